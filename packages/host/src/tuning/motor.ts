import type { Scales } from '@pmac/tuning';
import type { Client } from '../client';
import { fieldsOf, readValues } from '../queries';
import { fixed48 } from '../words';

/** Motor 1's registers in the servo block. */
export const COMMANDED = 0x0028;
export const ACTUAL = 0x002b;
export const MASTER = 0x002d;
/** Commanded plus master, as the servo law last saw it. */
export const NET_DESIRED = 0x002f;
export const VELOCITY = 0x0033;
export const OUTPUT = 0x0045;
/** In the block that a motor shares with the coordinate system of its number. */
export const FOLLOWING_ERROR = 0x0840;
export const WORD_PER_DAC_BIT = 256;
export const SUBCOUNTS = 32;
/** Ix11 is in sixteenths of a count. */
export const SIXTEENTHS = 16;

export const servoAddress = (motor: number, register: number): number => register + 0x3c * (motor - 1);
export const blockAddress = (owner: number, register: number): number => register + 0xc0 * (owner - 1);
export const unitsPerCount = ({ ix08 }: Scales): number => SUBCOUNTS * ix08;

/** A test that was not started, or could not be finished. The message says why, and what to do. */
export class TuningError extends Error {
  constructor(message: string) {
    super(message);
    this.name = 'TuningError';
  }
}

/** Bits of the second status word. The particular causes come first, because they set the general bits too. */
const FAULTS = [
  [6, 'an integrated following error'],
  [5, 'an I²T fault'],
  [2, 'a fatal following error'],
  [3, 'an amplifier fault'],
  [8, 'a failed phasing search'],
] as const;

export interface MotorStatus {
  readonly activated: boolean;
  readonly enabled: boolean;
  readonly loopClosed: boolean;
  readonly commutated: boolean;
  readonly following: boolean;
  readonly moving: boolean;
  readonly onPositiveLimit: boolean;
  readonly onNegativeLimit: boolean;
  /** 0 if it is in none. */
  readonly system: number;
  readonly fault?: string;
}

export async function readMotorStatus(client: Client, motor: number): Promise<MotorStatus> {
  const [digits] = await client.ask(`#${motor}?`);
  const words = [parseInt(digits.slice(0, 6), 16), parseInt(digits.slice(6), 16)];
  const first = (bit: number): boolean => ((words[0] >> bit) & 1) === 1;
  const second = (bit: number): boolean => ((words[1] >> bit) & 1) === 1;
  const loopClosed = !first(18);
  const [timerActive, homing, velocityZero] = [first(17), first(10), first(13)];
  return {
    activated: first(23),
    onNegativeLimit: first(22),
    onPositiveLimit: first(21),
    following: first(20),
    commutated: first(19),
    enabled: second(14),
    loopClosed,
    moving: loopClosed && (timerActive || homing || !velocityZero),
    system: second(23) ? ((words[1] >> 20) & 7) + 1 : 0,
    fault: FAULTS.find(([bit]) => second(bit))?.[1],
  };
}

/** A position register of the servo block, in its own units. */
export async function readPosition(client: Client, motor: number, register: number): Promise<number> {
  const address = servoAddress(motor, register);
  const [high, low] = fieldsOf(await client.ask(`RHX:${address} RHY:${address}`)).map((word) => parseInt(word, 16));
  return fixed48(high, low);
}

/** What stands in the way of going so many counts from here, if anything does. */
export async function limitInTheWay(
  client: Client,
  motor: number,
  scales: Scales,
  counts: number,
): Promise<string | undefined> {
  if (counts === 0) return undefined;
  const status = await readMotorStatus(client, motor);
  const [side, variable, isOn] =
    counts > 0
      ? ['positive', `I${motor}13`, status.onPositiveLimit]
      : ['negative', `I${motor}14`, status.onNegativeLimit];
  if (isOn) return `Motor ${motor} is on its ${side} limit. Jog it away, or check the wiring and I${motor}25.`;
  const [limit] = await readValues(client, variable);
  const end = (await readPosition(client, motor, ACTUAL)) / unitsPerCount(scales) + counts;
  if (limit === 0 || (end - limit) * counts <= 0) return undefined;
  return (
    `The test would take motor ${motor} to ${end.toFixed(0)} counts, past its ${side} software limit of ${limit} ` +
    `(${variable}). Make the test smaller, or jog away from the limit.`
  );
}
