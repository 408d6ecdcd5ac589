import { fieldsOf } from '../queries';
import { fixed48, float48, signed24 } from '../words';
import type { Register } from './sources';

const GROUP = /^[\dA-F]{12}$/i;
const WORD_DIGITS = 6;

const isLong = ({ type }: Register): boolean => type === 'D' || type === 'L';

/** The 48-bit words of buffer that one sample takes. The servo counter pads an odd half. */
export function wordsPerSample(sources: readonly Register[]): number {
  return Math.ceil(sources.reduce((halves, source) => halves + (isLong(source) ? 2 : 1), 0) / 2);
}

/** Each group of twelve digits has the earlier 24-bit word on the right. */
function halvesOf(lines: readonly string[]): number[] {
  return fieldsOf(lines).flatMap((group) => {
    if (!GROUP.test(group)) throw new Error(`LIST GATHER gave "${group}", which is not twelve hex digits.`);
    return [parseInt(group.slice(WORD_DIGITS), 16), parseInt(group.slice(0, WORD_DIGITS), 16)];
  });
}

/** Turns a `LIST GATHER` reply into one column of register values for each source. */
export function decodeGatherListing(lines: readonly string[], sources: readonly Register[]): Float64Array[] {
  if (sources.length === 0) return [];
  const halves = halvesOf(lines);
  const stride = 2 * wordsPerSample(sources);
  const length = Math.floor(halves.length / stride);
  let offset = 0;
  return sources.map((source) => {
    const first = offset;
    offset += isLong(source) ? 2 : 1;
    return Float64Array.from({ length }, (_, sample) => {
      const at = sample * stride + first;
      if (!isLong(source)) return signed24(halves[at]);
      return (source.type === 'D' ? fixed48 : float48)(halves[at + 1], halves[at]);
    });
  });
}
