/** A stream of random numbers. Copying it copies the rest of the stream. */
export interface Noise {
  /** One 32-bit counter. A typed array keeps it from being boxed. */
  readonly counter: Int32Array;
}

/** 2^32 divided by the golden ratio: odd, so the counter visits every value. */
const STRIDE = 0x9e3779b9 | 0;

/** A one-to-one scramble in which each input bit affects every output bit. */
function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** Streams with the same seed and different `stream` numbers are unrelated. */
export function createNoise(seed: number, stream = 0): Noise {
  return { counter: Int32Array.of(scramble(scramble(seed) + stream)) };
}

/** Evenly spread from 0 up to 1. */
export function uniform(noise: Noise): number {
  noise.counter[0] += STRIDE;
  return (scramble(noise.counter[0]) >>> 0) / 2 ** 32;
}

/** Mean 0 and standard deviation 1. It is a sum of four draws, so nearly normal and never beyond 3.47. */
export function gaussian(noise: Noise): number {
  return (uniform(noise) + uniform(noise) + uniform(noise) + uniform(noise) - 2) * Math.sqrt(3);
}
