import { driveRate, MOTORS_FOR_AMPLIFIER } from '../drives/drive';
import type { AxisSpec } from './axis';
import { TURN } from './reflect';

/** A field whose value does not fit the rest. */
export interface Misfit {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/** In Hz. Beyond any real drive, and the cost of a run grows with it. */
const FASTEST_DRIVE = 5000;
/** A speed loop is well damped only if it integrates well below its current loop. */
const INTEGRAL_MARGIN = 4;
const LIGHTEST_SPRUNG_LOAD = 1e-7;

/** The least inertia, to two figures, that brings the drive's rate within range. */
function leastInertia(spec: AxisSpec): number {
  let { inertia } = spec.motor;
  while (driveRate({ ...spec, motor: { ...spec.motor, inertia } }) > TURN * FASTEST_DRIVE) {
    inertia = Number((inertia * 1.1).toPrecision(2));
  }
  return inertia;
}

/** What the ranges of single fields cannot catch. */
export function checkAxis(spec: AxisSpec): Misfit[] {
  const { kind, amplifier, motor, load, coupling, hardStops, startPosition } = spec;
  const misfits: Misfit[] = [];
  const refuse = (field: string, message: string): number => misfits.push({ path: field.split('.'), message });

  const motors = MOTORS_FOR_AMPLIFIER[amplifier.type];
  if (!motors.includes(motor.type)) {
    refuse('motor.type', `must be "${motors.join('" or "')}" for a ${amplifier.type} amplifier`);
  } else if (motor.type === 'cylinder' && kind !== 'linear') {
    refuse('kind', 'must be "linear" for a cylinder');
  } else if (driveRate(spec) > TURN * FASTEST_DRIVE) {
    const units = motor.type === 'cylinder' ? 'kg' : 'kg·m²';
    const reason = `or this drive would respond faster than ${FASTEST_DRIVE} Hz`;
    refuse('motor.inertia', `must be at least ${leastInertia(spec)} ${units}, ${reason}`);
  }
  if (amplifier.type === 'velocity' && amplifier.integralCorner * INTEGRAL_MARGIN > (amplifier.bandwidth ?? Infinity)) {
    const most = (amplifier.bandwidth ?? 0) / INTEGRAL_MARGIN;
    refuse('amplifier.integralCorner', `must be from 0 to ${most} Hz, a quarter of the amplifier's bandwidth`);
  }
  if (coupling && load.inertia < LIGHTEST_SPRUNG_LOAD) {
    refuse('load.inertia', `must be at least ${LIGHTEST_SPRUNG_LOAD} when there is a coupling`);
  }
  if (kind === 'rotary' && load.incline !== 0) refuse('load.incline', 'must be 0 on a rotary axis');
  if (hardStops && hardStops.positive <= hardStops.negative) {
    refuse('hardStops.positive', `must be above the negative stop, ${hardStops.negative}`);
  } else if (hardStops && (startPosition < hardStops.negative || startPosition > hardStops.positive)) {
    refuse('startPosition', `must be from ${hardStops.negative} to ${hardStops.positive}, between the hard stops`);
  }
  return misfits;
}
