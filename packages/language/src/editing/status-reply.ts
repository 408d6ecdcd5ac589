import { decodeStatus, type DecodedStatusBit, type StatusKind } from '../catalogue/status-bits';
import { MOTOR_COUNT, oneTo } from '../catalogue/layout';
import { parseLine } from '../syntax/parse-line';

/** The status words of one motor or coordinate system, or of the card. */
export interface StatusReply {
  /** `#1`, `&2` or `Card`. */
  readonly subject: string;
  /** The bits that are set. */
  readonly bits: readonly DecodedStatusBit[];
}

type Query = readonly [kind: StatusKind, subject: string];

const GLOBAL: Query = ['global', 'Card'];
const CONTROL_QUERIES: Partial<Record<string, readonly Query[]>> = {
  '^B': oneTo(MOTOR_COUNT).map((motor) => ['motor', `#${motor}`]),
  '^C': oneTo(MOTOR_COUNT).map((system) => ['system', `&${system}`]),
  '^G': [GLOBAL],
};

function queriesIn(line: string, addressed: { motor: number; system: number }): Query[] {
  let { motor, system } = addressed;
  const queries: Query[] = [];
  for (const item of parseLine(line, 'none').items) {
    if (!('command' in item)) continue;
    const { command } = item;
    if ('motor' in command) motor = command.motor ?? motor;
    else if (command.kind === 'addressSystem') system = command.system ?? system;
    else if (command.kind === 'motorStatus') queries.push(['motor', `#${motor}`]);
    else if (command.kind === 'systemStatus') queries.push(['system', `&${system}`]);
    else if (command.kind === 'globalStatus') queries.push(GLOBAL);
  }
  return queries;
}

/**
 * Names the set bits in the reply to `?`, `??`, `???`, `^B`, `^C` or `^G`. `addressed` is as it was before the line.
 * Gives nothing if other data in the reply could be taken for status words.
 */
export function decodeStatusReply(
  line: string,
  reply: readonly string[],
  addressed: { motor: number; system: number },
): StatusReply[] {
  const queries = CONTROL_QUERIES[line.trim().toUpperCase()] ?? (line.includes('?') ? queriesIn(line, addressed) : []);
  if (queries.length === 0) return [];
  const words = reply.flatMap((text) => text.split(' ')).filter((word) => /^[\dA-F]{12}$/.test(word));
  if (words.length !== queries.length) return [];
  return queries.map(([kind, subject], index) => ({
    subject,
    bits: decodeStatus(kind, words[index]).filter(({ value }) => value !== 0),
  }));
}
