import { askSettings, askStatus, askValue, askWords, type Sender, type Status } from '../operating/look';
import { signed24 } from '../words';

export const ADDRESS_MASK = 0xffff;

/** The last two digits of a motor's I-variables. */
export const IX = {
  output: 2,
  feedback: 3,
  velocityFeedback: 4,
  master: 5,
  masterScale: 7,
  positionScale: 8,
  fatalError: 11,
  positiveLimit: 13,
  negativeLimit: 14,
  jogSpeed: 22,
  homingSpeed: 23,
  flags: 25,
  gain: 30,
  outputLimit: 69,
  slipGain: 78,
} as const;

const FILTER_RESULT = 0x3a;
const SERVO_BLOCK = 0x3c;
const DAC_SHIFT = 8;

export interface MotorFacts {
  readonly motor: number;
  readonly status: Status;
  /** Its I-variables, by `IX`. */
  readonly ix: readonly number[];
  /** The word that Ix25 points to. */
  readonly flags: number;
  /** In counts, and counts a servo cycle. */
  readonly position: number;
  readonly velocity: number;
  readonly followingError: number;
  /** In DAC bits. */
  readonly output: number;
}

export async function readMotorFacts(card: Sender, motor: number): Promise<MotorFacts> {
  const ix = await askSettings(card, motor);
  const [flags] = await askWords(card, 'X', ix[IX.flags] & ADDRESS_MASK);
  const [output] = await askWords(card, 'X', FILTER_RESULT + SERVO_BLOCK * (motor - 1));
  return {
    motor,
    ix,
    flags,
    status: await askStatus(card, 'motor', motor),
    position: await askValue(card, `#${motor}P`),
    velocity: await askValue(card, `#${motor}V`),
    followingError: await askValue(card, `#${motor}F`),
    output: signed24(output) >> DAC_SHIFT,
  };
}

/** The name of one of the motor's I-variables: `I130`. */
export function variable({ motor }: MotorFacts, digits: number): string {
  return `I${100 * motor + digits}`;
}
