import { machineReadings, parseMachine } from '@pmac/simulator';
import { testRig, type TestRig } from '../test-rig';

export const SERVO_PERIOD_MS = 3713707 / 2 ** 23;
/** Position units in a count, at the factory Ix08. */
export const UNITS = 32 * 96;

/** The usual M-variables of motor, channel and coordinate system 1, and a few others. */
const NAMES = `
  M101->X:$C001,0,24,S M102->Y:$C003,8,16,S M103->X:$C003,0,24,S M106->Y:$C000,0,24,U
  M110->X:$C000,10 M111->X:$C000,11 M112->X:$C000,12 M113->X:$C000,13 M114->X:$C000,14
  M116->X:$C000,16 M117->X:$C000,17 M118->X:$C000,18 M119->X:$C000,19 M120->X:$C000,20
  M130->Y:$0814,11 M131->X:$003D,21 M132->X:$003D,22 M133->X:$003D,13 M138->X:$003D,18 M139->Y:$0814,14
  M140->Y:$0814,0 M141->Y:$0814,1 M142->Y:$0814,2 M143->Y:$0814,3 M144->Y:$0814,4 M145->Y:$0814,10
  M146->Y:$0814,6 M147->Y:$0814,5 M148->Y:$0814,8
  M161->D:$0028 M162->D:$002B M164->D:$0813 M166->X:$0033,0,24,S M167->D:$002D M168->X:$0045,8,16,S
  M169->D:$0046 M171->X:$0041,0,24,S M173->Y:$0815,0,24,S M174->Y:$082A,0,24,S M175->D:$0840
  M180->X:$0818,0 M187->Y:$0817,17 M188->Y:$0817,18 M189->Y:$0817,19 M190->Y:$0817,20
  M201->X:$C005,0,24,S M202->Y:$C002,8,16,S M239->Y:$08D4,14 M261->D:$0064 M262->D:$0067 M339->Y:$0994,14
  M70->X:$07F0,0,24,S M71->X:$07F1,0,24,S M72->Y:$07F0,0,24,S`;

export function nameRegisters(card: TestRig): TestRig {
  card.run(NAMES);
  return card;
}

export function machine(name: string): TestRig {
  return nameRegisters(testRig(name));
}

/** A card with only what `parts` describes wired to it, so that a test can work the other pins itself. */
export function bareCard(parts: object = {}): TestRig {
  const card = testRig(parseMachine({ formatVersion: 1, name: 'bare card', ...parts }));
  card.run('I125=$12C000');
  return nameRegisters(card);
}

/** Motor 1 of a bare card in closed loop, with M70 as its feedback in 1/32 count. */
export function loopOnMemory(settings = ''): TestRig {
  const card = bareCard();
  card.run(`I103=$7F0 I104=$7F0 I111=0 ${settings}\n#1J/\n;@wait 20`);
  return card;
}

/** Sends a line and lets one servo cycle act on it. */
export function tick(card: TestRig, line: string): void {
  card.run(line);
  card.cycles(1);
}

/** An expression's value after each of the next cycles. */
export function record(card: TestRig, expression: string, cycles: number): number[] {
  return Array.from({ length: cycles }, () => {
    card.cycles(1);
    return card.value(expression);
  });
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function reading(card: TestRig, name: string): number {
  return machineReadings(card.rig)[name];
}

export function position(card: TestRig, motor = 1): number {
  return Number(card.run(`#${motor}P`)[0]);
}

export function trips(card: TestRig) {
  return card.events().filter((event) => event.kind === 'trip');
}

/** Well-damped gains for a motor of the ideal machine, with quick jogs. */
export function tuned(motor = 1): string {
  const i = `I${motor}`;
  return `${i}00=1 ${i}30=80000 ${i}31=2600 ${i}32=2600 ${i}35=22000 ${i}19=1 ${i}20=20 ${i}21=0 ${i}15=1`;
}
