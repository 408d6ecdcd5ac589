import { isNumbers, isObject } from './copy';

/** Two 32-bit lanes, and room to see the bits of a double. */
interface Hasher {
  readonly lanes: Int32Array;
  readonly bits: DataView;
}

function mixWord({ lanes }: Hasher, word: number): void {
  const first = Math.imul(lanes[0] ^ word, 0x85ebca6b);
  const second = Math.imul(lanes[1] + word + 1, 0xc2b2ae35) ^ first;
  lanes[0] = first ^ (first >>> 15);
  lanes[1] = (second << 13) | (second >>> 19);
}

function mixNumber(hasher: Hasher, value: number): void {
  // Engines differ in the bits that they give NaN.
  if (Number.isNaN(value)) return mixWord(hasher, -1);
  hasher.bits.setFloat64(0, value);
  mixWord(hasher, hasher.bits.getInt32(0));
  mixWord(hasher, hasher.bits.getInt32(4));
}

function mixText(hasher: Hasher, text: string): void {
  mixWord(hasher, text.length);
  for (let k = 0; k < text.length; k++) mixWord(hasher, text.charCodeAt(k));
}

function mix(hasher: Hasher, value: unknown): void {
  if (typeof value === 'number') return mixNumber(hasher, value);
  if (!isObject(value)) return mixText(hasher, `${typeof value}:${String(value)}`);
  if (isNumbers(value)) {
    const mixItem = value instanceof Int32Array ? mixWord : mixNumber;
    mixWord(hasher, value.length);
    for (let k = 0; k < value.length; k++) mixItem(hasher, value[k]);
    return;
  }
  const isList = Array.isArray(value) || value instanceof Map || value instanceof Set;
  const items: unknown[] = isList ? [...value] : Object.entries(value).flat();
  mixWord(hasher, items.length);
  for (const item of items) mix(hasher, item);
}

/** 16 hex digits that depend on every bit of some plain data, and are the same in every engine. */
export function hashData(value: unknown): string {
  const hasher = { lanes: Int32Array.of(1, 2), bits: new DataView(new ArrayBuffer(8)) };
  mix(hasher, value);
  return [...hasher.lanes].map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
}
