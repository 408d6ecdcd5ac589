import { parseLine, type BufferMode, type ParsedItem } from '@pmac/language';
import { expect, test } from 'vitest';
import { testRig, type TestRig } from '../test-rig';
import { recording } from './helpers';

export type Cases = Record<string, (card: TestRig) => void>;

function itemsOf(lines: string[]): ParsedItem[] {
  let mode: BufferMode = 'none';
  return lines.flatMap((line) => {
    const parsed = parseLine(line, mode);
    mode = parsed.mode;
    return parsed.items;
  });
}

/** One test for each entry of a catalogue. It fails if the entry has no case, or its case never uses it or checks nothing. */
export function walk(
  catalogue: object,
  cases: Cases,
  uses: (name: string, items: ParsedItem[], sent: string[]) => boolean,
) {
  test.each(Object.keys(catalogue))('%s', (name) => {
    expect(cases[name], `${name} has no behavioural test`).toBeDefined();
    const sent: string[] = [];
    const before = expect.getState().assertionCalls;
    cases[name](recording(testRig(), sent));
    expect(expect.getState().assertionCalls, `the case for ${name} checks nothing`).toBeGreaterThan(before);
    expect(uses(name, itemsOf(sent), sent), `the case for ${name} never sends it`).toBe(true);
  });
}
