import { formatValue } from '@pmac/language';
import { GAIN_NAMES, type Gains, type Scales, variableName } from '@pmac/tuning';
import type { Client } from '../client';
import { readValues } from '../queries';

const I10_PER_MICROSECOND = 2 ** 23 / 1000;

export interface MotorTuning {
  readonly gains: Gains;
  readonly scales: Scales;
}

export async function readTuning(client: Client, motor: number): Promise<MotorTuning> {
  const names = ['ix08', 'ix09', 'ix60', ...GAIN_NAMES] as const;
  const query = names.map((name) => variableName(motor, name)).join(' ');
  const [i10, ix08, ix09, ix60, ...values] = await readValues(client, `I10 ${query}`);
  const gains = Object.fromEntries(GAIN_NAMES.map((name, k) => [name, values[k]])) as Gains;
  return { gains, scales: { i10, ix08, ix09, ix60 } };
}

/** Such as `I130=40000`, in the order of `GAIN_NAMES`. */
export function gainCommands(motor: number, gains: Partial<Gains>): string[] {
  return GAIN_NAMES.flatMap((name) => {
    const value = gains[name];
    return value === undefined ? [] : [`${variableName(motor, name)}=${formatValue(value)}`];
  });
}

/** On one line, so that the loop never runs with a filter that is half changed. */
export async function applyGains(client: Client, motor: number, gains: Partial<Gains>): Promise<void> {
  await client.ask(gainCommands(motor, gains).join(' '));
}

/** A file that sets the gains. The output bias and the limits belong to the machine, and are left out. */
export function gainsFile(motor: number, { gains, scales }: MotorTuning, remarks: readonly string[] = []): string {
  const { i10, ix08, ix09, ix60 } = scales;
  const period = (i10 / I10_PER_MICROSECOND).toFixed(1);
  return [
    `; Servo gains of motor ${motor}.`,
    `; They hold only for I10=${i10} (${period} us), I${motor}08=${ix08}, I${motor}09=${ix09} and I${motor}60=${ix60}.`,
    ...remarks.map((remark) => `; ${remark}`),
    ...gainCommands(motor, { ...gains, ix11: undefined, ix29: undefined, ix69: undefined }),
    '',
  ].join('\n');
}
