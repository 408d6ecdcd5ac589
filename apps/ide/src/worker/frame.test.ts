import { expect, test } from 'vitest';
import { decodeFrame, encodeFrame, frameReader, frameWriter } from './frame';

test('keys and values that hold tabs and line ends come through whole', () => {
  const key = JSON.stringify(['card', 'expression', 'a\tb\nc']);
  const decoded = decodeFrame(
    encodeFrame([
      [key, { text: 'µ\t\n' }],
      ['other', undefined],
    ]),
  );
  expect(decoded.map(([name, json]) => [name, JSON.parse(json)])).toEqual([
    [key, { text: 'µ\t\n' }],
    ['other', null],
  ]);
  expect(decodeFrame(encodeFrame([]))).toEqual([]);
});

test('a reader gets the latest frame, once', () => {
  const buffer = new SharedArrayBuffer(64);
  const [write, read] = [frameWriter(buffer), frameReader(buffer)];
  expect(read()).toBeUndefined();
  write('a longer frame');
  write('é');
  expect([read(), read()]).toEqual(['é', undefined]);
});

test('a frame that is being written is not read', () => {
  const buffer = new SharedArrayBuffer(64);
  const sequence = new Int32Array(buffer, 0, 1);
  const read = frameReader(buffer);
  frameWriter(buffer)('whole');
  sequence[0]++;
  expect(read()).toBeUndefined();
  sequence[0]++;
  expect(read()).toBe('whole');
});

test('a frame that does not fit is refused, and the last one stays', () => {
  const buffer = new SharedArrayBuffer(16);
  const write = frameWriter(buffer);
  expect([write('12345678'), write('123456789')]).toEqual([true, false]);
  expect(frameReader(buffer)()).toBe('12345678');
});
