/** Something about the machine that the user can operate. */
export interface MachineInput {
  readonly name: string;
  readonly summary: string;
  /** A switch and a fault are 0 or 1. A fault is something wrong with the machine. */
  readonly kind: 'switch' | 'fault' | 'whole' | 'number';
  readonly units: string;
  readonly least: number;
  readonly most: number;
  readonly value: number;
}

export interface Control extends MachineInput {
  readonly set: (value: number) => void;
}

export function onOff(
  kind: 'switch' | 'fault',
  name: string,
  summary: string,
  isOn: boolean,
  set: (on: boolean) => void,
): Control {
  return { name, summary, kind, units: '', least: 0, most: 1, value: Number(isOn), set: (value) => set(value === 1) };
}

/** The range of a quantity that can have either sign. */
export function bipolar(most: number, units: string): Pick<Control, 'kind' | 'units' | 'least' | 'most'> {
  return { kind: 'number', units, least: -most, most };
}

export function upTo(most: number): Pick<Control, 'kind' | 'units' | 'least' | 'most'> {
  return { kind: 'whole', units: '', least: 0, most };
}
