import { type Fields, fieldsOf, itemsOf, type Schema, textOf, valueAt } from './schema';

/** Values for fields that have no default, so that a new part works as it stands. */
const USUAL: Fields = {
  countsPerRev: 4000,
  countsPerUnit: 1000,
  voltsPerUnit: 0.1,
  bits: 24,
  resonance: 100,
  negative: -500,
  positive: 500,
  amplitude: 0.01,
  wavelength: 100,
  every: 100000,
  width: 2000,
  second: 2,
  output: 'mo1',
};
const MULTIPLEXER_STEP = 8;

/** Every value that the draft gives to one of these fields, at any depth. */
function valuesOf(draft: unknown, names: readonly string[]): unknown[] {
  return Object.entries(fieldsOf(draft)).flatMap(([name, value]) =>
    names.includes(name) ? [value] : valuesOf(value, names),
  );
}

function firstFree<T>(taken: readonly unknown[], candidate: (count: number) => T): T {
  let count = 1;
  while (taken.includes(candidate(count))) count++;
  return candidate(count);
}

function freeChannel(draft: unknown): number {
  const pairs = itemsOf(valueAt(draft, ['axes'])).filter(
    (axis) => valueAt(axis, ['amplifier', 'type']) === 'sinusoidal',
  );
  const seconds = pairs.map((axis) => Number(valueAt(axis, ['wiring', 'dac'])) + 1);
  return firstFree([...valuesOf(draft, ['channel', 'dac', 'flags']), ...seconds], (channel) => channel);
}

/** A value that no other part has, for the fields that parts cannot share. */
function unshared(draft: unknown, name: string, noun: string): unknown {
  const taken = valuesOf(draft, [name]);
  if (name === 'channel' || name === 'dac') return freeChannel(draft);
  if (name === 'name') return firstFree(taken, (count) => `${noun}_${count}`);
  if (name === 'point') return firstFree(taken, (count) => `mi${count}`);
  if (name === 'address') return firstFree(taken, (count) => (count - 1) * MULTIPLEXER_STEP);
  if (name === 'number') return firstFree(taken, (count) => count);
  if (name !== 'board') return undefined;
  return textOf(
    fieldsOf(itemsOf(valueAt(draft, ['io', 'boards'])).find((board) => fieldsOf(board).type === 'acc14')).name,
  );
}

/** A new part, or one value, for a place in the draft. `noun` starts its name, if it needs one. */
export function newPart(schema: Schema, draft: unknown, noun: string): unknown {
  if (schema.oneOf) return newPart(schema.oneOf[0], draft, noun);
  if (schema.type === 'array') return [];
  if (!schema.properties)
    return schema.const ?? schema.enum?.[0] ?? (schema.type === 'number' ? Math.max(schema.minimum ?? 0, 0) : '');
  const fields = Object.entries(schema.properties).map(([name, field]) => {
    const isRequired = schema.required?.includes(name) ?? false;
    if (!isRequired && field.default === undefined) return [name, undefined];
    return [name, unshared(draft, name, noun) ?? field.default ?? USUAL[name] ?? newPart(field, draft, noun)];
  });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** Another type of the same part. It keeps the values that mean the same in both. */
export function retyped(part: unknown, from: Schema, to: Schema, draft: unknown, noun: string): Fields {
  const kept = Object.entries(fieldsOf(part)).filter(([name]) => {
    const [before, after] = [from.properties?.[name], to.properties?.[name]];
    return name !== 'type' && after !== undefined && after.units === before?.units;
  });
  return { ...fieldsOf(newPart(to, draft, noun)), ...Object.fromEntries(kept) };
}

/** A slide like those of the ready machines, on the first free channel. */
export function newAxis(draft: unknown): Fields {
  const channel = freeChannel(draft);
  const number = itemsOf(valueAt(draft, ['axes'])).length;
  return {
    name: firstFree(valuesOf(draft, ['name']), (count) => `Slide ${number + count}`),
    kind: 'linear',
    travelPerRev: 5,
    amplifier: { type: 'torque', ampsPerVolt: 1.5, bandwidth: 1000, currentLimit: 15, voltageLimit: 80 },
    motor: { type: 'brush', torqueConstant: 0.16, resistance: 1.2, inductance: 1.5, inertia: 3e-5 },
    load: { inertia: 30, dryFriction: 10, viscousFriction: 50 },
    wiring: { dac: channel },
    sensors: [{ type: 'encoder', channel, countsPerRev: 5000, indexAt: 2500 }],
    limitSwitches: { negative: -500, positive: 500 },
    homeSwitch: { from: 10 },
  };
}

/** Beams and inputs name axes by number, so later numbers move down, and what depended on the axis goes. */
export function withoutAxis(draft: unknown, index: number): Fields {
  const removed = index + 1;
  const renumbered = (axis: unknown): unknown => (typeof axis === 'number' && axis > removed ? axis - 1 : axis);
  const { axes, beams, io } = fieldsOf(draft);
  const points = itemsOf(fieldsOf(io).points).map((point) => {
    const follows = fieldsOf(fieldsOf(point).follows);
    if (follows.type !== 'position') return point;
    return {
      ...fieldsOf(point),
      follows: follows.axis === removed ? undefined : { ...follows, axis: renumbered(follows.axis) },
    };
  });
  return {
    ...fieldsOf(draft),
    axes: itemsOf(axes).toSpliced(index, 1),
    beams: itemsOf(beams)
      .map(fieldsOf)
      .filter(({ first, second }) => first !== removed && second !== removed)
      .map((beam) => ({ ...beam, first: renumbered(beam.first), second: renumbered(beam.second) })),
    io: { ...fieldsOf(io), points },
  };
}
