// A frame is the value of everything subscribed to, at one servo cycle: a line of "key, tab, JSON" for each.
// In the shared buffer it follows a sequence counter, which is odd while the worker is writing.

const SEQUENCE = 0;
const LENGTH = 1;
const HEADER_WORDS = 2;
const HEADER_BYTES = HEADER_WORDS * Int32Array.BYTES_PER_ELEMENT;

export const FRAME_BUFFER_BYTES = 2 ** 20;

export function encodeFrame(values: readonly (readonly [key: string, value: unknown])[]): string {
  return values.map(([key, value]) => `${key}\t${JSON.stringify(value ?? null)}`).join('\n');
}

/** Gives each value as JSON text, so that one which has not changed need not be parsed. */
export function decodeFrame(text: string): [key: string, json: string][] {
  return text === '' ? [] : text.split('\n').map((line) => line.split('\t') as [string, string]);
}

/** The function returns false, and writes nothing, if the frame is too large. */
export function frameWriter(buffer: SharedArrayBuffer): (text: string) => boolean {
  const header = new Int32Array(buffer, 0, HEADER_WORDS);
  const body = new Uint8Array(buffer, HEADER_BYTES);
  const encoder = new TextEncoder();
  return (text) => {
    const bytes = encoder.encode(text);
    if (bytes.length > body.length) return false;
    Atomics.add(header, SEQUENCE, 1);
    body.set(bytes);
    Atomics.store(header, LENGTH, bytes.length);
    Atomics.add(header, SEQUENCE, 1);
    return true;
  };
}

/** The function gives each frame at most once, and nothing while one is half written. */
export function frameReader(buffer: SharedArrayBuffer): () => string | undefined {
  const header = new Int32Array(buffer, 0, HEADER_WORDS);
  const body = new Uint8Array(buffer, HEADER_BYTES);
  const decoder = new TextDecoder();
  let seen = 0;
  return () => {
    const sequence = Atomics.load(header, SEQUENCE);
    if (sequence === seen || sequence % 2 !== 0) return undefined;
    const bytes = body.slice(0, Atomics.load(header, LENGTH));
    if (Atomics.load(header, SEQUENCE) !== sequence) return undefined;
    seen = sequence;
    return decoder.decode(bytes);
  };
}
