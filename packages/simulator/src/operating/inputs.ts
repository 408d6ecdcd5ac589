import { closestName } from '@pmac/language';
import { pointsByName } from '../description/points';
import type { Rig } from '../rig';
import { refreshWiring } from '../wiring/wiring';
import { axisControls, masterControls } from './axis-controls';
import type { Control, MachineInput } from './control';
import { ioControls } from './io-controls';

function controlsOf(rig: Rig): Control[] {
  return [
    ...rig.plant.axes.flatMap((_, index) => axisControls(rig, index)),
    ...masterControls(rig),
    ...ioControls(rig),
  ];
}

/** Everything that `setMachineInput` can operate on this machine, as it stands now. */
export function machineInputs(rig: Rig): MachineInput[] {
  return controlsOf(rig).map(({ name, summary, kind, units, least, most, value }) => {
    return { name, summary, kind, units, least, most, value };
  });
}

function explainUnknown(rig: Rig, name: string, names: readonly string[]): string {
  const { description } = rig;
  const wanted = name.toLowerCase();
  const points = [...pointsByName(description.io)];
  if (points.some(([known, { isOutput }]) => isOutput && known.toLowerCase() === wanted)) {
    return `"${name}" is an output, which only the card can set.`;
  }
  const unknown = `The machine has no input "${name}".`;
  const axes = description.axes.length;
  if (Number(/^motor(\d+)/.exec(wanted)?.[1]) > axes)
    return `${unknown} It has ${axes} ${axes === 1 ? 'axis' : 'axes'}.`;
  const closest = closestName(name, names);
  if (closest !== undefined) return `${unknown} Did you mean "${closest}"?`;
  const family = names.filter((known) => known.toLowerCase().startsWith(`${wanted.split('.')[0]}.`));
  const examples = family.length > 0 ? family : new Set(names.map((known) => known.replace(/\..*/, '.*')));
  return `${unknown} It has ${[...examples].join(', ')}.`;
}

function allowedValues({ kind, least, most, units }: MachineInput): string {
  if (kind === 'switch' || kind === 'fault') return '0 or 1';
  return `${kind === 'whole' ? 'a whole number' : 'a number'} from ${least} to ${most} ${units}`.trimEnd();
}

/** Operates the machine. Case does not matter in the name. A wrong name or value throws, and changes nothing. */
export function setMachineInput(rig: Rig, name: string, value: number): void {
  const controls = controlsOf(rig);
  const control = controls.find((known) => known.name.toLowerCase() === name.toLowerCase());
  if (!control) {
    const names = controls.map((known) => known.name);
    throw new Error(explainUnknown(rig, name, names));
  }
  const inRange = value >= control.least && value <= control.most;
  if (!inRange || (control.kind !== 'number' && !Number.isInteger(value))) {
    throw new Error(`${control.name} must be ${allowedValues(control)}, not ${value}.`);
  }
  control.set(value);
  refreshWiring(rig);
}
