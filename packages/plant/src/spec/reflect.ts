import type { AxisSpec } from './axis';

export const TURN = 2 * Math.PI;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/**
 * An axis seen from its load. The plant works in the axis's own units: mm and N, or degrees and N·m, and seconds.
 * So an inertia here is a force for each unit/s².
 */
export interface Reflected {
  /** Metres in a mm, or radians in a degree. */
  readonly siPerUnit: number;
  readonly radiansPerUnit: number;
  readonly forcePerTorque: number;
  readonly motorInertia: number;
  readonly loadInertia: number;
  readonly totalInertia: number;
  /** What the motor has to move at once: the load too, unless a spring comes between. */
  readonly drivenInertia: number;
}

export function reflect({ kind, travelPerRev, motor, load, coupling }: AxisSpec): Reflected {
  const siPerUnit = kind === 'linear' ? 1e-3 : RADIANS_PER_DEGREE;
  const radiansPerUnit = TURN / travelPerRev;
  const forcePerTorque = radiansPerUnit / siPerUnit;
  const motorInertia = motor.inertia * (motor.type === 'cylinder' ? siPerUnit : radiansPerUnit * forcePerTorque);
  const loadInertia = load.inertia * siPerUnit;
  const totalInertia = motorInertia + loadInertia;
  const drivenInertia = coupling ? motorInertia : totalInertia;
  return { siPerUnit, radiansPerUnit, forcePerTorque, motorInertia, loadInertia, totalInertia, drivenInertia };
}
