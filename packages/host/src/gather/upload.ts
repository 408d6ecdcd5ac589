import { parseLine } from '@pmac/language';
import type { Client } from '../client';
import { readDefinedBuffers } from '../directory';
import { keepingAddress, readAxisAssignments, readValues, type AxisAssignment } from '../queries';
import type { Capture, Channel, ChannelAxis } from './capture';
import { decodeGatherListing, wordsPerSample } from './listing';
import { decodeSource, MOTOR_QUANTITIES, type NamedSource } from './sources';

const I10_PER_MS = 2 ** 23;

function singleAxis(assignment: AxisAssignment | undefined): ChannelAxis | undefined {
  const item = assignment && parseLine(`#1->${assignment.definition}`, 'none').items.at(-1);
  const definition = item && 'command' in item && item.command.kind === 'defineAxis' && item.command.definition;
  if (!definition || definition.terms.length !== 1 || definition.terms[0].scale === 0) return undefined;
  return { letter: definition.terms[0].axis, countsPerUnit: definition.terms[0].scale, offset: definition.offset };
}

async function scaleChannel(
  client: Client,
  { name, motor, quantity }: NamedSource,
  values: Float64Array,
  assignments: readonly AxisAssignment[],
): Promise<Channel> {
  if (motor === undefined || quantity === undefined) return { name, label: name, units: '', values };
  const [i10, ix08, ix09, ix60] = await readValues(client, `I10 I${motor}08 I${motor}09 I${motor}60`);
  const info = MOTOR_QUANTITIES[quantity];
  const label = `Motor ${motor} ${info.label}`;
  const divisor = info.divisor({ i10, ix08, ix09, ix60 });
  if (divisor === 0) return { name, label, units: '', values, motor, quantity };
  const axis = singleAxis(assignments.find((assignment) => assignment.motor === motor));
  return { name, label, units: info.units, values: values.map((value) => value / divisor), motor, quantity, axis };
}

/** Reads the gather buffer with `LIST GATHER`, and names and scales it by the card's own I19-I44. */
export async function uploadGather(client: Client): Promise<Capture> {
  const { gather } = await readDefinedBuffers(client);
  if (gather.words === 0) throw new Error('There is no gather buffer. Set I19-I44, then DEFINE GATHER and GATHER.');
  const [i10, period, mask, ...slots] = await readValues(client, 'I10 I19..44');
  const sources = slots.filter((_, slot) => (mask >> slot) & 1).map(decodeSource);
  if (sources.length === 0) throw new Error('I20 is 0, so it selects nothing to gather.');

  const columns = decodeGatherListing(await client.ask('LIST GATHER'), sources);
  const assignments = await keepingAddress(client, () => readAxisAssignments(client));
  const channels: Channel[] = [];
  for (const [index, source] of sources.entries()) {
    channels.push(await scaleChannel(client, source, columns[index], assignments));
  }
  const periodMs = (period * i10) / I10_PER_MS;
  const timeMs = columns[0].map((_, sample) => sample * periodMs);
  return { periodMs, timeMs, channels, full: (timeMs.length + 1) * wordsPerSample(sources) > gather.words };
}
