import { listMDefinition, SUGGESTED_M_VARIABLES } from '@pmac/language';

/** A motor's I-variables, by the last two digits of their numbers. A value may come with its own comment. */
export type MotorSettings = Readonly<Record<number, number | string | readonly [number | string, string]>>;

const COMMENT_COLUMN = 18;

const COMMENTS: Readonly<Record<number, string>> = {
  0: 'Activate the motor',
  1: 'The card commutates it',
  11: 'Fatal following error, in 1/16 count',
  12: 'Warning following error, in 1/16 count',
  15: 'Deceleration on an abort or a limit, counts/ms^2',
  16: 'Top speed in programs, counts/ms',
  17: 'Top acceleration in programs, counts/ms^2',
  19: 'Top acceleration in jogs and homing, counts/ms^2',
  22: 'Jog speed, counts/ms',
  23: 'Homing speed and direction, counts/ms',
  30: 'Proportional gain',
  31: 'Derivative gain',
  32: 'Velocity feedforward',
  33: 'Integral gain',
  35: 'Acceleration feedforward',
  64: 'No gain inside the deadband, so that it does not hunt at rest',
  65: 'Deadband of half a count, in 1/16 count',
  68: 'Friction feedforward, DAC bits',
  69: 'Output limit, DAC bits',
  70: 'One electrical cycle...',
  71: '...in this many counts',
  72: 'Three phases, 85/256 of a cycle apart',
  80: 'Close the loop at power-up',
};

/** What every ready motor has: it is on, closes its loop at power-up and holds still. */
export const STEADY: MotorSettings = { 0: 1, 64: -16, 65: 8, 80: 1 };

export function commented(code: string, comment: string): string {
  return `${code.padEnd(COMMENT_COLUMN - 1)} ; ${comment}`;
}

export function motorSetUp(motor: number, title: string, settings: MotorSettings): string {
  const lines = Object.entries(settings).map(([digits, setting]) => {
    const [value, comment] = typeof setting === 'object' ? setting : [setting, COMMENTS[Number(digits)]];
    return commented(`I${100 * motor + Number(digits)}=${value}`, comment);
  });
  return [`; Motor ${motor}: ${title}`, ...lines].join('\n');
}

/** Coordinate system 1. Each definition is given as its command and a comment. */
export function systemSetUp(...definitions: readonly (readonly [string, string])[]): string {
  return [
    '; Coordinate system 1',
    '&1',
    ...definitions.map(([definition, comment]) => commented(definition, comment)),
    commented('I187=100', 'Acceleration time where a program gives no TA, ms'),
    commented('I188=20', 'S-curve time where a program gives no TS, ms'),
    commented('I189=25', 'Feedrate where a program gives no F, units/s'),
  ].join('\n');
}

/** Homes the motor whose flags are on this channel by its home switch, and not by the index. */
export function homeOnSwitch(channel: number): string {
  return commented(`I${902 + 5 * (channel - 1)}=2`, `Home on the rising edge of HMFL${channel}`);
}

/** Joins the sections of a set-up file, and ends it with the suggested M-variables. */
export function setUpFile(...sections: readonly string[]): string {
  const variables = SUGGESTED_M_VARIABLES.map(({ number, definition, name }) =>
    commented(`M${number}->${listMDefinition(definition)}`, name),
  );
  const suggested = [
    '; Suggested M-variables: the hundreds digit is the channel, motor or coordinate system',
    ...variables,
  ];
  return `${[...sections, suggested.join('\n')].join('\n\n')}\n`;
}
