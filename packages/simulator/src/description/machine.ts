import { dampingRatio, list, part, quantity, whole } from '@pmac/plant';
import * as z from 'zod';
import { wiredAxisSpec } from './axis';
import { cardSpec } from './card';
import { axisNumber, MAX_AXES, text } from './common';
import { ioSpec, masterSpec } from './io';

const beamSpec = part('The bridge of a gantry: a spring between two loads, slack when their positions are equal', {
  first: axisNumber('One axis, counting from 1'),
  second: axisNumber('The other'),
  resonance: quantity('Frequency at which the two sides rack against each other', 'Hz', 0.1, 1000),
  dampingRatio,
});

export const machineSpec = part('A card and the machine that is wired to it', {
  formatVersion: z
    .literal(1, { error: 'must be 1; a higher number needs a newer PMAC Workbench' })
    .meta({ description: 'The version of this format' }),
  name: text('What people call it', 80),
  summary: text('A line or two about it', 500).default(''),
  card: cardSpec.prefault({}),
  axes: list('The axes; the first is motor1 in the names of inputs and readings', wiredAxisSpec, MAX_AXES),
  beams: list('Gantry bridges', beamSpec, MAX_AXES / 2),
  masters: list('Master encoders; the first is master1', masterSpec, MAX_AXES),
  io: ioSpec.prefault({}),
  seed: whole('Picks the noise of the sensors', '', 0, 2 ** 31 - 1).default(1),
  refinement: whole('Divides the integration step, to show that a result does not depend on it', '', 1, 16).default(1),
  setup: text('PMAC commands that are sent and saved when the machine is first loaded', 1e7).default(''),
});

/** A machine as `parseMachine` gives it: checked, frozen, and with every default filled in. */
export type MachineDescription = z.output<typeof machineSpec>;

/** A machine as people write it. */
export type MachineSource = z.input<typeof machineSpec>;

/** The format as a JSON Schema, in which each field has its range, default, `description` and `units`. */
export function machineJsonSchema(): z.core.JSONSchema.JSONSchema {
  return z.toJSONSchema(machineSpec, { io: 'input' });
}
