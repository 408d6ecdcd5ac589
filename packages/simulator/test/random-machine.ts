import { createNoise, uniform, type Noise } from '@pmac/maths';
import { machineJsonSchema, MachineError, parseMachine } from '../src';

const pick = (noise: Noise, items) => items[Math.floor(uniform(noise) * items.length)];

/** Either end of the range, the default, or anywhere in it on a logarithmic scale. */
function drawNumber(noise: Noise, { minimum, maximum, multipleOf, default: usual }) {
  const kind = uniform(noise);
  if (kind < 0.25) return kind < 0.125 ? minimum : maximum;
  if (kind < 0.45 && usual !== undefined) return usual;
  if (multipleOf) return minimum + multipleOf * Math.floor(((maximum - minimum) / multipleOf) * uniform(noise) ** 3);
  const least = minimum > 0 ? minimum : maximum * 1e-7;
  const size = Math.min(maximum, least * (maximum / least) ** uniform(noise));
  return minimum < 0 && uniform(noise) < 0.5 ? -size : size;
}

function draw(noise: Noise, schema) {
  if (schema.oneOf) return draw(noise, pick(noise, schema.oneOf));
  if (schema.enum) return pick(noise, schema.enum);
  if ('const' in schema) return schema.const;
  if (schema.type === 'number') return drawNumber(noise, schema);
  if (schema.type === 'boolean') return uniform(noise) < 0.5;
  if (schema.type === 'string') return 'rack';
  if (schema.type === 'array') return Array.from({ length: pick(noise, [0, 1, 2]) }, () => draw(noise, schema.items));
  const fields = Object.entries(schema.properties).filter(
    ([key]) => schema.required?.includes(key) || uniform(noise) < 0.7,
  );
  return Object.fromEntries(fields.map(([key, field]) => [key, draw(noise, field)]));
}

/** Draws from the whole range of every field of the format, until the machine is one that is accepted. */
export function* randomMachines(seed: number, amplifierType: string) {
  const noise = createNoise(seed);
  const { axes, card, beams } = machineJsonSchema().properties as Record<string, never>;
  const axisSchema = axes['items'] as { properties: Record<string, never> };
  const amplifiers = axisSchema.properties.amplifier['oneOf'] as never[];
  const amplifier = amplifiers.find((variant) => variant['properties']['type']['const'] === amplifierType);
  for (;;) {
    const axis = { ...draw(noise, axisSchema), amplifier: draw(noise, amplifier) };
    axis.wiring = { ...axis.wiring, dac: 1, flags: 1 };
    const twin = { ...axis, sensors: [], wiring: { dac: 3, flags: 3 } };
    const gantry = { axes: [axis, twin], beams: [{ ...draw(noise, beams['items']), first: 1, second: 2 }] };
    try {
      yield parseMachine({
        formatVersion: 1,
        name: 'random',
        card: { ...draw(noise, card), channels: 16 },
        io: { boards: [{ type: 'acc14', name: 'rack' }] },
        ...(uniform(noise) < 0.2 ? gantry : { axes: [axis] }),
      });
    } catch (error) {
      if (!(error instanceof MachineError)) throw error;
    }
  }
}
