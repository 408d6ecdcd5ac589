import { expect, it } from 'vitest';
import { spellBytes } from './bytes';
import { controlKey } from './control-keys';

const NONE = { ctrlKey: false, altKey: false, shiftKey: false, metaKey: false };

it.each([
  [{ key: 'k', code: 'KeyK', ctrlKey: true }, false, 'K'],
  [{ key: 'л', code: 'KeyK', ctrlKey: true }, false, 'K'],
  [{ key: 'a', code: 'KeyQ', ctrlKey: true }, true, 'A'],
  [{ key: 'c', code: 'KeyC', ctrlKey: true }, false, 'C'],
  [{ key: 'c', code: 'KeyC', ctrlKey: true }, true, undefined],
  [{ key: 'v', code: 'KeyV', ctrlKey: true }, false, undefined],
  [{ key: '√', code: 'KeyV', altKey: true }, false, 'V'],
  [{ key: '@', code: 'KeyQ', ctrlKey: true, altKey: true }, false, undefined],
  [{ key: 'a', code: 'KeyA', metaKey: true }, false, undefined],
  [{ key: 'z', code: 'KeyZ', ctrlKey: true }, false, undefined],
])('reads %j with selection %s as %s', (keys, hasSelection, letter) => {
  expect(controlKey({ ...NONE, ...keys }, hasSelection)).toBe(letter);
});

it('names the bytes that cannot be seen, and keeps both ends of a long reply', () => {
  expect(spellBytes('7\r\x06\xb1')).toEqual({ text: '7<CR><ACK><$B1>', hex: '37 0D 06 B1' });
  expect(spellBytes(`\n${'x'.repeat(5000)}\x07`).text).toMatch(/^<LF>x{127} … x{127}<BEL>$/);
});
