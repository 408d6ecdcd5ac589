import { useRig } from '../../card/values';
import { useLastKnown } from '../../kit/use-last-known';
import type { Axis } from './arrangement';

const FAULTS = {
  blocked: 'Jammed',
  ampFault: 'Amplifier fault',
  phasesSwapped: 'Leads crossed',
  limitsOpen: 'Limits open',
  limitsSwapped: 'Limits swapped',
  encoderReversed: 'Encoder reversed',
  encoderLost: 'Encoder lost',
  scaleReversed: 'Scale reversed',
  scaleLost: 'Scale lost',
  pulsesReversed: 'Pulses reversed',
  pulsesLost: 'Pulses lost',
  brakeReleased: 'Brake released',
};

/** An axis as it truly is just now. */
export interface LiveAxis extends Axis {
  readonly position: number;
  readonly motorPosition: number;
  readonly readings: Partial<Record<string, number>>;
  readonly isPowered: boolean;
  readonly push: number;
  readonly faults: readonly string[];
}

/** The faults that are switched on in a part, such as `motor1`, in words. */
export function faultsOf(operated: Partial<Record<string, number>> | undefined, part: string): string[] {
  return Object.entries(FAULTS).flatMap(([name, words]) => (operated?.[`${part}.${name}`] === 1 ? words : []));
}

export function useAxis(axis: Axis): LiveAxis {
  const part = `motor${axis.number}`;
  const readings = useLastKnown(useRig('readings', part)) ?? {};
  const operated = useRig('operated');
  const { position = axis.spec.startPosition, motorPosition = position, powered } = readings;
  const push = operated?.[`${part}.force`] ?? 0;
  return {
    ...axis,
    position,
    motorPosition,
    readings,
    isPowered: powered !== 0,
    push,
    faults: faultsOf(operated, part),
  };
}
