import { parseLine } from '@pmac/language';
import type { Client } from '../client';
import { readDefinedBuffers } from '../directory';
import { keepingAddress, readAxisAssignments, readValues, readWords, type AxisAssignment } from '../queries';
import type { Capture, Channel, ChannelAxis } from './capture';
import { decodeGatherListing, wordsPerSample } from './listing';
import { decodeSource, encodeSource, findSource, scaleOfSource, type NamedSource } from './sources';

const I10_PER_MS = 2 ** 23;
/** In Y: where the next sample goes. */
const STORAGE_POINTER = 0x0f20;
const WRAP_AROUND = 1;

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
  const { label, units, divisor } = scaleOfSource(motor, quantity, { i10, ix08, ix09, ix60 });
  const axis = singleAxis(assignments.find((assignment) => assignment.motor === motor));
  return { name, label, units, values: values.map((value) => value / divisor), motor, quantity, axis };
}

/** The card gathers whole words. One that was asked for as a variable or a field takes that name and those bits. */
function asAskedFor(gathered: NamedSource, words: Float64Array, name: string | undefined): Channel | undefined {
  const found = name === undefined ? undefined : findSource(name);
  if (name === undefined || found === undefined || found.motor !== undefined) return undefined;
  if (encodeSource(name) !== encodeSource(gathered.name)) return undefined;
  const named = { name, label: name.replace(/\s*->.*/, ''), units: '', values: words };
  if (!('width' in found.definition)) return named;
  const { offset, width, format } = found.definition;
  const [above, below] = [32 - offset - width, 32 - width];
  return {
    ...named,
    values: words.map((word) => (format === 'S' ? (word << above) >> below : (word << above) >>> below)),
  };
}

function rotated(values: Float64Array, oldest: number): Float64Array {
  return values.map((_, sample) => values[(oldest + sample) % values.length]);
}

/**
 * Reads the gather buffer with `LIST GATHER`, and names and scales it by the card's own I19-I45.
 * `askedFor` is what `setUpGather` was given, if that set it up.
 */
export async function uploadGather(client: Client, askedFor: readonly string[] = []): Promise<Capture> {
  const { gather } = await readDefinedBuffers(client);
  if (gather.words === 0) throw new Error('There is no gather buffer. Set I19-I44, then DEFINE GATHER and GATHER.');
  const [i10, period, mask, ...slots] = await readValues(client, 'I10 I19..44');
  const sources = slots.filter((_, slot) => (mask >> slot) & 1).map(decodeSource);
  if (sources.length === 0) throw new Error('I20 is 0, so it selects nothing to gather.');

  const columns = decodeGatherListing(await client.ask('LIST GATHER'), sources);
  const [i45] = await readValues(client, 'I45');
  const [pointer] = await readWords(client, 'Y', STORAGE_POINTER, 1);
  const wraps = (i45 & WRAP_AROUND) !== 0;
  const oldest = wraps ? Math.floor(Math.max(0, pointer - gather.address) / wordsPerSample(sources)) : 0;
  const assignments = await keepingAddress(client, () => readAxisAssignments(client));
  const channels: Channel[] = [];
  for (const [index, source] of sources.entries()) {
    const values = rotated(columns[index], oldest);
    const renamed = asAskedFor(source, values, askedFor.at(index));
    channels.push(renamed ?? (await scaleChannel(client, source, values, assignments)));
  }
  const periodMs = (period * i10) / I10_PER_MS;
  const timeMs = columns[0].map((_, sample) => sample * periodMs);
  return { periodMs, timeMs, channels, full: !wraps && (timeMs.length + 1) * wordsPerSample(sources) > gather.words };
}
