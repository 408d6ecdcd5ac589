/** The part of JSON Schema that the machine's format uses. */
export interface Schema {
  readonly type?: string;
  readonly description?: string;
  readonly units?: string;
  readonly default?: unknown;
  readonly const?: unknown;
  readonly enum?: readonly (string | number)[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly maxItems?: number;
  readonly maxLength?: number;
  readonly items?: Schema;
  readonly oneOf?: readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
}

export type Path = readonly (string | number)[];
export type Fields = Readonly<Record<string, unknown>>;

// A draft may hold anything, since it is checked only as a whole.
export const fieldsOf = (value: unknown): Fields =>
  typeof value === 'object' && value !== null ? (value as Fields) : {};
export const itemsOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);
export const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce<unknown>((value, key) => fieldsOf(value)[key], root);

/** A copy with one value replaced. Undefined takes a field, or an item of a list, away. */
export function withValue(root: unknown, path: Path, value: unknown): unknown {
  if (path.length === 0) return value;
  const [key, ...rest] = path;
  const inner = withValue(fieldsOf(root)[key], rest, value);
  if (typeof key === 'number') return itemsOf(root).toSpliced(key, 1, ...(inner === undefined ? [] : [inner]));
  return { ...fieldsOf(root), [key]: inner };
}

/** As a refusal names it: `axes[0].wiring.dac`. */
export const fieldName = (path: Path): string =>
  path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
    .join('')
    .slice(1);

export const typeOfVariant = (variant: Schema): string => textOf(variant.properties?.type.const);

export function variantFor({ oneOf = [] }: Schema, value: unknown): Schema {
  return oneOf.find((variant) => typeOfVariant(variant) === fieldsOf(value).type) ?? oneOf[0];
}

const WORDS: Partial<Record<string, string>> = {
  cpuMHz: 'Processor',
  dac: 'DAC',
  dualPortedRam: 'Dual-ported RAM',
  io: 'Inputs and outputs',
  setup: 'Set-up text',
  aena: 'AENA',
  acc14: 'ACC-14',
  acc18: 'ACC-18',
  acc34: 'ACC-34',
  halls: 'Hall sensors',
};

/** `travelPerRev` is "Travel per rev". */
export function wordsFor(name: string): string {
  const spaced = name.replace(/(?<=.)[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return WORDS[name] ?? spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** Units such as "mm or deg" are for a linear axis, then for a rotary one. */
export function unitsFor({ units = '' }: Schema, kind: unknown): string {
  const [linear, rotary = linear] = units.split(' or ');
  return kind === 'linear' ? linear : kind === 'rotary' ? rotary : units;
}
