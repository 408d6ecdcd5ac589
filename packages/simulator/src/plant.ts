import type { CardOptions } from '@pmac/controller';
import { createNoise } from '@pmac/maths';
import { createAxis, createBeam, createMaster, stepsNeeded } from '@pmac/plant';
import type { Axis, Beam, Master, SensorsSpec } from '@pmac/plant';
import type { MasterSpec } from './description/io';
import type { MachineDescription } from './description/machine';
import { axisMounting, DEGREES_PER_TURN, masterMounting, type Mounting } from './wiring/mounting';

/** Everything that moves. */
export interface Plant {
  readonly axes: Axis[];
  /** `first` and `second` are places in `axes`. */
  readonly beams: { readonly beam: Beam; readonly first: number; readonly second: number }[];
  /** In the order of `mastersOf`. */
  readonly masters: Master[];
}

/** Degrees a second in one rpm. */
export const RPM = DEGREES_PER_TURN / 60;

/** The wiper's converter is modelled as a master that turns once a second, or 60 rpm, for each volt. */
export const WIPER_RPM_PER_VOLT = 60;
const WIPER_HERTZ_PER_VOLT = 25000;

/** The master encoders, the handwheel and the wiper, each with the name that its inputs and readings start with. */
export function mastersOf({ masters, io }: MachineDescription): (MasterSpec & { readonly label: string })[] {
  const all = masters.map((master, k) => ({ ...master, label: `master${k + 1}` }));
  if (io.handwheel) all.push({ ...io.handwheel, name: 'Handwheel', label: 'handwheel', speed: 0 });
  if (io.wiper) {
    const speed = io.wiper.start * WIPER_RPM_PER_VOLT;
    all.push({ channel: io.wiper.channel, countsPerRev: WIPER_HERTZ_PER_VOLT, name: 'Wiper', label: 'wiper', speed });
  }
  return all;
}

/** How an axis is stepped. The two sides of a gantry go together. */
export function paceOf({ axes, beams }: MachineDescription, index: number): { group: number[]; atPhaseRate: boolean } {
  const beam = beams.find(({ first, second }) => first === index + 1 || second === index + 1);
  const group = beam ? [beam.first - 1, beam.second - 1] : [index];
  return { group, atPhaseRate: group.some((k) => axes[k].amplifier.type === 'sinusoidal') };
}

export function createPlant(machine: MachineDescription, options: CardOptions): Plant {
  const servoPeriod = options.servoPeriodMs / 1000;
  const sensors = (mounting: Mounting, stream: number): SensorsSpec => ({
    ...mounting,
    noise: createNoise(machine.seed, stream),
    period: servoPeriod,
  });
  const axes = machine.axes.map((spec, index) => {
    const { group, atPhaseRate } = paceOf(machine, index);
    const period = atPhaseRate ? servoPeriod / options.phasesPerServoCycle : servoPeriod;
    const beamRate = 2 * Math.PI * (machine.beams.find(({ first }) => first === group[0] + 1)?.resonance ?? 0);
    const steps = Math.max(...group.map((k) => stepsNeeded(machine.axes[k], period, beamRate)));
    return createAxis(spec, sensors(axisMounting(spec), index + 1), period, steps * machine.refinement);
  });
  const beams = machine.beams.map((spec) => {
    const [first, second] = [spec.first - 1, spec.second - 1];
    return { beam: createBeam(spec, axes[first], axes[second]), first, second };
  });
  const masters = mastersOf(machine).map((spec) =>
    createMaster(sensors(masterMounting(spec), 0), spec.speed * RPM, (spec.acceleration ?? Infinity) * RPM),
  );
  return { axes, beams, masters };
}
