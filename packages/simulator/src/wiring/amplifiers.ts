import type { Pins } from '@pmac/controller';
import { wakeAxis, type Axis } from '@pmac/plant';
import { flagChannel } from '../description/axis';
import { FULL_SCALE_VOLTS } from '../description/io';
import type { MachineDescription } from '../description/machine';
import { paceOf } from '../plant';

/** Bits of a DAC or an A/D converter in a volt. */
export const BITS_PER_VOLT = 32768 / FULL_SCALE_VOLTS;
const VOLTS_PER_BIT = FULL_SCALE_VOLTS / 32768;

/** How one amplifier is connected. Channels count from 0. */
export interface AmplifierWiring {
  readonly dac: number;
  readonly flagChannel: number;
  readonly takesTwoPhases: boolean;
  readonly obeysEnable: boolean;
  readonly signAndMagnitude: boolean;
  readonly atPhaseRate: boolean;
  readonly onBeam: boolean;
  reversed: boolean;
  faulted: boolean;
  /** Neither a fault nor the emergency stop has shut it down. */
  ready: boolean;
}

export function createAmplifierWiring(machine: MachineDescription, index: number): AmplifierWiring {
  const spec = machine.axes[index];
  const { dac, enable, reversed } = spec.wiring;
  const { group, atPhaseRate } = paceOf(machine, index);
  return {
    dac: dac - 1,
    flagChannel: flagChannel(spec),
    takesTwoPhases: spec.amplifier.type === 'sinusoidal',
    obeysEnable: enable === 'aena',
    signAndMagnitude: enable === 'signAndMagnitude',
    atPhaseRate,
    onBeam: group.length > 1,
    reversed,
    faulted: false,
    ready: true,
  };
}

/** Carries the DAC and enable lines to the amplifier. */
export function commandAmplifier(wiring: AmplifierWiring, pins: Pins, axis: Axis): void {
  const { terminals } = axis;
  const { dac, reversed } = wiring;
  const aena = pins.aena[wiring.flagChannel] === 1;
  let first = pins.dac[dac];
  let second = 0;
  if (wiring.takesTwoPhases) {
    // Phase A is the even-numbered DAC of the pair.
    second = reversed ? pins.dac[dac + 1] : first;
    if (!reversed) first = pins.dac[dac + 1];
  } else if (reversed !== (wiring.signAndMagnitude && aena)) {
    first = 0 - first;
  }
  if (first * VOLTS_PER_BIT !== terminals.command || second * VOLTS_PER_BIT !== terminals.secondCommand) {
    terminals.command = first * VOLTS_PER_BIT;
    terminals.secondCommand = second * VOLTS_PER_BIT;
    axis.asleep = false;
  }
  const powered = wiring.ready && (aena || !wiring.obeysEnable);
  if (powered === terminals.powered) return;
  terminals.powered = powered;
  wakeAxis(axis);
}
