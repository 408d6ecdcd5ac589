import type { ReactElement } from 'react';
import { useCard } from '../card/values';
import { NumberToggles } from './number-toggles';
import { OWNERS } from './owners';

interface OwnerChoiceProps {
  kind: 'motor' | 'system';
  value: number;
  onChange: (owner: number) => void;
}

/** Picks one of the eight motors or coordinate systems. */
export function OwnerChoice({ kind, value, onChange }: OwnerChoiceProps): ReactElement {
  const active = useCard('activeMotors') ?? [];
  const isMotor = kind === 'motor';
  const noun = isMotor ? 'Motor' : 'Coordinate system';
  const marked = isMotor ? { numbers: active, meaning: 'is activated' } : undefined;
  return (
    <div className="field">
      <span aria-hidden>{isMotor ? 'Motor' : 'System'}</span>
      <NumberToggles noun={noun} count={OWNERS.length} chosen={[value]} marked={marked} onPress={onChange} />
    </div>
  );
}
