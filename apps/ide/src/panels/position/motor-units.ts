import { useCard } from '../../card/values';
import { useProject, windowState, type WindowState } from '../../project/store';
import { axisUnitName } from '../../project/units';

/** The user's own units for a motor. A scale of 0 leaves them to the axis definition, and a rollover of 0 is none. */
export const NO_OWN_UNITS = { name: '', countsPerUnit: 0, decimals: -1, rollover: 0 };

export const MOST_DECIMALS = 9;

export function ownUnits(motor: number): WindowState<typeof NO_OWN_UNITS> {
  return windowState(`position.motor${motor}`, NO_OWN_UNITS);
}

export interface MotorUnits {
  readonly name: string;
  readonly countsPerUnit: number;
  /** In counts. */
  readonly offset: number;
  readonly decimals: number;
  /** In these units. */
  readonly rollover: number;
}

const COUNTS: MotorUnits = { name: 'cts', countsPerUnit: 1, offset: 0, decimals: 1, rollover: 0 };

/** Enough to show a tenth of a count. */
const decimalsFor = (countsPerUnit: number): number => Math.max(0, Math.ceil(Math.log10(Math.abs(countsPerUnit) * 10)));

/** The user's own units if there are any, or else the axis definition's, or else counts. */
export function useMotorUnits(motor: number, inCounts: boolean): MotorUnits {
  const own = ownUnits(motor).use();
  const axis = useCard('axis', motor)?.scale;
  const machine = useProject((project) => project.machine);
  if (inCounts) return COUNTS;
  const { countsPerUnit, offset } = own.countsPerUnit === 0 ? (axis ?? COUNTS) : { ...own, offset: 0 };
  return {
    name: own.name || axisUnitName(machine, motor, countsPerUnit),
    countsPerUnit,
    offset,
    decimals: Math.min(MOST_DECIMALS, own.decimals < 0 ? decimalsFor(countsPerUnit) : own.decimals),
    rollover: own.rollover,
  };
}
