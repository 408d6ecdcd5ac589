import * as z from 'zod';

/** Units that depend on the axis are written for a linear axis, then for a rotary one. */
export const LENGTH = 'mm or deg';
export const FORCE = 'N or N·m';

/** A number with a range. The description and units go into the JSON Schema, for forms and reference pages. */
export function quantity(description: string, units: string, least: number, most: number): z.ZodNumber {
  const error = `must be a number from ${least} to ${most} ${units}`.trimEnd();
  return z.number({ error }).min(least, { error }).max(most, { error }).meta({ description, units });
}

/** A whole number with a range, in steps of `step`. */
export function whole(description: string, units: string, least: number, most: number, step = 1): z.ZodNumber {
  const kind = step === 1 ? 'a whole number' : `a multiple of ${step}`;
  const error = `must be ${kind} from ${least} to ${most} ${units}`.trimEnd();
  return z
    .number({ error })
    .min(least, { error })
    .max(most, { error })
    .multipleOf(step, { error })
    .meta({ description, units });
}

/** A setting that is off unless given. */
export function toggle(description: string): z.ZodDefault<z.ZodBoolean> {
  return z.boolean({ error: 'must be true or false' }).meta({ description }).default(false);
}

export function choice<const T extends readonly (string | number)[]>(
  description: string,
  values: T,
  units = '',
): z.ZodLiteral<T[number]> {
  const error = `must be one of ${values.map((value) => JSON.stringify(value)).join(', ')}`;
  return z.literal(values, { error }).meta({ description, units });
}

/** An object that refuses fields it does not know. */
export function part<T extends z.ZodRawShape>(description: string, shape: T): z.ZodObject<T, z.core.$strict> {
  const error = (issue: z.core.$ZodRawIssue): string =>
    issue.code === 'unrecognized_keys'
      ? `is not a field here; the fields are ${Object.keys(shape).join(', ')}`
      : 'must be an object';
  return z.strictObject(shape, { error }).meta({ description });
}

type Variant = z.ZodObject<{ type: z.ZodLiteral<string> }, z.core.$strict>;

/** One of several parts, told apart by their `type`. */
export function variants<const T extends readonly [Variant, ...Variant[]]>(
  options: T,
): z.ZodDiscriminatedUnion<T, 'type'> {
  const types = options.map((option) => `"${option.shape.type.value}"`).join(', ');
  const error = (issue: z.core.$ZodRawIssue): string =>
    issue.code === 'invalid_union' ? `must be one of ${types}` : `must be an object whose type is one of ${types}`;
  return z.discriminatedUnion('type', options, { error });
}

/** A list that is empty unless given. */
export function list<T extends z.ZodType>(description: string, item: T, most: number): z.ZodDefault<z.ZodArray<T>> {
  const error = `must be a list of at most ${most}`;
  return z
    .array(item, { error })
    .max(most, { error })
    .meta({ description })
    .default(() => []);
}

export function position(description: string): z.ZodNumber {
  return quantity(description, LENGTH, -1e6, 1e6);
}
