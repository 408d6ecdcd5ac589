import { sin } from '@pmac/maths';
import type { Card } from '../card';
import { readIx } from '../memory/ix-variables';
import { writeOutput } from '../servo/output-stage';
import { OUTPUT_ADDRESS, OUTPUT_BIAS, PHASE_ANGLE, SECOND_BIAS } from '../servo/registers';

/** Steps in a commutation cycle: the unit of Ix72. */
const SINE_STEPS = 256;
const STEP_MASK = SINE_STEPS - 1;
const QUARTER = SINE_STEPS / 4;
const SINES = Float64Array.from({ length: SINE_STEPS }, (_, step) => sin((2 * Math.PI * step) / SINE_STEPS));

/**
 * Writes the two phase currents for an angle in whole steps. `torque` is the quadrature current and `field` the
 * direct one, both in whole DAC bits.
 */
export function sendPhaseCurrents(card: Card, motor: number, angle: number, torque: number, field: number): void {
  const target = readIx(card, motor, OUTPUT_ADDRESS) | 0;
  const second = angle + (readIx(card, motor, PHASE_ANGLE) | 0);
  writeOutput(card, target, 0, current(angle, torque, field) + (readIx(card, motor, OUTPUT_BIAS) | 0));
  writeOutput(card, target, 1, current(second, torque, field) + (readIx(card, motor, SECOND_BIAS) | 0));
}

function current(angle: number, torque: number, field: number): number {
  return Math.floor(torque * SINES[(angle + QUARTER) & STEP_MASK] + field * SINES[angle & STEP_MASK] + 0.5) | 0;
}

/** The nearest whole step to an angle in commutation cycles. */
export function toSteps(cycles: number): number {
  return Math.floor(cycles * SINE_STEPS + 0.5) & STEP_MASK;
}
