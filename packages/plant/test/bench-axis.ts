import { createNoise } from '@pmac/maths';
import { advanceAxis, axisSpec, checkAxis, createAxis, ON_LOAD, stepsNeeded, wakeAxis, type Axis } from '../src';

export const PERIOD = 0.0005;
export const RAD = Math.PI / 180;

/** A direct-drive rotary axis: 0.001 kg·m², and 0.5 N·m for each volt. */
export const DIRECT = {
  kind: 'rotary',
  travelPerRev: 360,
  amplifier: { type: 'torque' },
  motor: { type: 'brush', torqueConstant: 0.5, inertia: 0.001 },
};

/** A powered axis with no controller. */
export function benchAxis(changes = {}, { period = PERIOD, encoders = [], switches = [] } = {}) {
  const spec = axisSpec.parse({ ...DIRECT, ...changes });
  const misfits = checkAxis(spec);
  if (misfits.length > 0) throw new Error(JSON.stringify(misfits));
  const axis = createAxis(
    spec,
    { encoders, switches, noise: createNoise(1), period },
    period,
    stepsNeeded(spec, period),
  );
  axis.terminals.powered = true;
  wakeAxis(axis);
  return axis;
}

export const load = (axis: Axis) => axis.sensors.shafts[ON_LOAD];

/** Holds a command for some seconds. */
export function drive(axis: Axis, volts: number, seconds: number, afterEach?: (time: number) => void) {
  axis.terminals.command = volts;
  wakeAxis(axis);
  for (let k = 1; k <= Math.round(seconds / PERIOD); k++) {
    advanceAxis(axis);
    afterEach?.(k * PERIOD);
  }
}

export function record(axis: Axis, volts: number, seconds: number, read: () => number) {
  const samples: number[] = [];
  drive(axis, volts, seconds, () => samples.push(read()));
  return samples;
}

/** Frequency in Hz and damping ratio of a signal that rings about zero. */
export function ringing(samples: number[], period = PERIOD) {
  const rises = samples.flatMap((now, k) => (samples[k - 1] < 0 && now >= 0 ? [k - now / (now - samples[k - 1])] : []));
  const cycles = rises.length - 1;
  const size = (cycle: number) => Math.hypot(...samples.slice(Math.ceil(rises[cycle]), Math.ceil(rises[cycle + 1])));
  return {
    hertz: cycles / ((rises[cycles] - rises[0]) * period),
    damping: Math.log(size(0) / size(cycles - 1)) / (2 * Math.PI * (cycles - 1)),
  };
}
