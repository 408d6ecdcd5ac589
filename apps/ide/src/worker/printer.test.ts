import { expect, test } from 'vitest';
import { createPrinter } from './printer';

function printed(entries) {
  const batches = [];
  const printer = createPrinter((batch) => batches.push(batch));
  entries.forEach((entry) => printer.print(entry));
  printer.flush();
  return batches.flat();
}

test('a flood of messages is cut short and counted, and a trip behind it is still shown', () => {
  const flood = Array.from({ length: 1000 }, () => ({ kind: 'message', text: 'again' }));
  const shown = printed([...flood, { kind: 'fault', text: 'trip' }]);
  const messages = shown.filter(({ kind }) => kind === 'message').length;
  expect(messages).toBeLessThan(100);
  expect(shown).toContainEqual({ kind: 'fault', text: 'trip' });
  expect(shown.at(-1).text).toContain(`${1000 - messages} more message lines`);
});

test('no reply is dropped', () => {
  const lines = Array.from({ length: 500 }, (_, index) => String(index));
  expect(printed(lines.map((text) => ({ kind: 'reply', text })))).toEqual([{ kind: 'reply', text: lines.join('\n') }]);
});
