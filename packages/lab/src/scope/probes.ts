import { axisDefinition, type Card, peekRegister, peekValue, readI } from '@pmac/controller';
import { type Channel, type ChannelAxis, findSource, scaleOfSource } from '@pmac/host';
import { machineGauges, type Rig } from '@pmac/simulator';
import { compileText } from '../peek';

/** Before the name of one of the machine's readings. */
const MACHINE = 'machine.';

/** One thing that a scope can record. Reading it changes nothing. */
export interface Probe {
  readonly channel: Omit<Channel, 'values'>;
  readonly read: () => number;
}

/** The true values of this machine, under the names that a scope takes. */
export function machineSources(rig: Rig): { name: string; units: string }[] {
  return machineGauges(rig).map(({ name, units }) => ({ name: MACHINE + name, units }));
}

function machineProbe(rig: Rig, name: string): Probe {
  const gauge = machineGauges(rig).find((other) => (MACHINE + other.name).toLowerCase() === name.toLowerCase());
  if (!gauge) throw new Error(`This machine has no reading "${name.slice(MACHINE.length)}".`);
  return { channel: { name, label: `True ${gauge.name}`, units: gauge.units }, read: gauge.read };
}

function singleAxis(card: Card, motor: number): ChannelAxis | undefined {
  const definition = axisDefinition(card, motor)?.definition;
  if (definition?.terms.length !== 1 || definition.terms[0].scale === 0) return undefined;
  return { letter: definition.terms[0].axis, countsPerUnit: definition.terms[0].scale, offset: definition.offset };
}

/** Takes what the card can gather, a machine's reading, or an expression or condition. Throws the cause otherwise. */
export function createProbe(rig: Rig, text: string, system: number): Probe {
  const { card } = rig;
  const name = text.trim();
  if (name.toLowerCase().startsWith(MACHINE)) return machineProbe(rig, name);
  const plain = { name, label: name, units: '' };
  const source = /^[PQ]\d+$/i.test(name) ? undefined : findSource(name);
  if (source === undefined) {
    const peek = compileText(name);
    return { channel: plain, read: () => peekValue(card, peek, system) };
  }
  const { definition, motor, quantity } = source;
  if (motor === undefined || quantity === undefined)
    return { channel: plain, read: () => peekRegister(card, definition) };
  const [ix08, ix09, ix60] = [8, 9, 60].map((number) => readI(card, motor * 100 + number));
  const { divisor, ...named } = scaleOfSource(motor, quantity, { i10: readI(card, 10), ix08, ix09, ix60 });
  return {
    channel: { name, ...named, motor, quantity, axis: singleAxis(card, motor) },
    read: () => peekRegister(card, definition) / divisor,
  };
}

/** Throws the reason if a scope could not record it. */
export function checkScopeSource(rig: Rig, text: string): void {
  createProbe(rig, text, 1);
}
