import type { MachineDescription } from '@pmac/simulator';

export type AxisSpec = MachineDescription['axes'][number];
export type MasterSpec = MachineDescription['masters'][number];

export interface Axis {
  /** N in `motorN`. */
  readonly number: number;
  readonly spec: AxisSpec;
}

export interface Wheel {
  /** What its inputs and readings start with. */
  readonly id: string;
  readonly name: string;
}

/** A bridge that one or two axes carry, and the slide across it. */
export interface Table {
  readonly x: readonly Axis[];
  readonly y?: Axis;
}

export interface Web {
  readonly wheel: Wheel;
  readonly master: MasterSpec;
  readonly carriage: Axis;
  readonly knife?: Axis;
}

/** Which figures draw a machine. A description has no geometry, so names, slopes, beams and marks decide. */
export interface Arrangement {
  readonly tables: readonly Table[];
  readonly web?: Web;
  readonly slides: readonly Axis[];
  readonly lifts: readonly Axis[];
  readonly rotors: readonly Axis[];
  /** The axes whose motors are driven by phase currents. */
  readonly fields: readonly Axis[];
  readonly wheels: readonly Wheel[];
}

const STEEP = 45;
const isKnife = ({ spec }: Axis): boolean => /knife|blade|shear|punch/i.test(spec.name);
const isCalled = (letter: string, { spec }: Axis): boolean => new RegExp(`^${letter}(?![a-z])`, 'i').test(spec.name);
const isUpright = (axis: Axis): boolean =>
  Math.abs(axis.spec.load.incline) >= STEEP || isCalled('z', axis) || isKnife(axis);

function tablesOf({ beams }: MachineDescription, level: readonly Axis[]): Table[] {
  const bridges = beams
    .map(({ first, second }) => level.filter(({ number }) => number === first || number === second))
    .filter((ends) => ends.length === 2);
  const free = level.filter((axis) => !bridges.flat().includes(axis));
  const across = bridges.length > 0 && isCalled('y', bridges[0][0]) ? 'x' : 'y';
  const y = free.find((axis) => isCalled(across, axis));
  if (bridges.length > 0) return bridges.map((x, index) => (index === 0 ? { x, y } : { x }));
  const x = free.find((axis) => isCalled('x', axis));
  return x && y ? [{ x: [x], y }] : [];
}

export function arrangementOf(machine: MachineDescription): Arrangement {
  const axes = machine.axes.map((spec, index) => ({ number: index + 1, spec }));
  const linear = axes.filter(({ spec }) => spec.kind === 'linear');
  const lifts = linear.filter(isUpright);
  const level = linear.filter((axis) => !isUpright(axis));
  const tables = tablesOf(machine, level);
  const slides = level.filter((axis) => !tables.some(({ x, y }) => x.includes(axis) || y === axis));
  const masters = machine.masters.map(({ name }, index) => ({ id: `master${index + 1}`, name }));
  const marked = machine.masters.findIndex(({ marks }) => marks !== undefined);
  const web =
    marked >= 0 && slides.length > 0
      ? { wheel: masters[marked], master: machine.masters[marked], carriage: slides[0], knife: lifts.find(isKnife) }
      : undefined;
  const handwheels = machine.io.handwheel ? [{ id: 'handwheel', name: 'Handwheel' }] : [];
  return {
    tables,
    web,
    slides: slides.filter((axis) => axis !== web?.carriage),
    lifts,
    rotors: axes.filter(({ spec }) => spec.kind === 'rotary'),
    fields: axes.filter(({ spec }) => ['sinusoidal', 'pulseAndDirection'].includes(spec.amplifier.type)),
    wheels: [...masters.filter((wheel) => wheel !== web?.wheel), ...handwheels],
  };
}
