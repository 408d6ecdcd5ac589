import type { TestRun } from '@pmac/host';
import { followingError, rateOfChange } from '@pmac/tuning';

export const QUANTITIES = {
  position: { label: 'Position', units: 'ct' },
  velocity: { label: 'Velocity', units: 'ct/s' },
  acceleration: { label: 'Acceleration', units: 'ct/s²' },
  error: { label: 'Following error', units: 'ct' },
  output: { label: 'Output', units: 'DAC bits' },
};

export type Quantity = keyof typeof QUANTITIES;

/** Rates are taken across about this long, or the encoder's counts would drown them. */
const SMOOTHING_MS = 1;

export function traceOf(
  { recording }: TestRun,
  quantity: Quantity,
  of: 'actual' | 'commanded' = 'actual',
): Float64Array {
  if (quantity === 'error') return followingError(recording);
  if (quantity === 'output') return recording.output;
  if (quantity === 'position') return recording[of];
  const reach = Math.ceil(SMOOTHING_MS / recording.periodMs);
  const velocity = rateOfChange(recording[of], recording.periodMs, reach);
  return quantity === 'velocity' ? velocity : rateOfChange(velocity, recording.periodMs, reach);
}

/** When the move began, which is time 0 on a plot so that runs line up. */
export function originMs({ spec, recording: { commanded, periodMs } }: TestRun): number {
  const first = commanded.findIndex((position) => position !== commanded[0]);
  return spec.kind === 'openLoop' ? 0 : Math.max(0, first) * periodMs;
}

export function timesOf(run: TestRun): Float64Array {
  const origin = originMs(run);
  return run.recording.commanded.map((_, k) => k * run.recording.periodMs - origin);
}

/** A run's trace at another run's times. */
export function resampled(run: TestRun, quantity: Quantity, times: Float64Array): (number | null)[] {
  const [values, origin] = [traceOf(run, quantity), originMs(run)];
  return Array.from(times, (ms) => values[Math.round((ms + origin) / run.recording.periodMs)] ?? null);
}
