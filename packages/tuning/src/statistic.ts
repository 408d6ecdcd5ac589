/** A place on the plot: a time, and a value of position or of following error. */
export interface Mark {
  readonly timeMs: number;
  readonly counts: number;
}

export type Reading =
  { readonly value: number; readonly marks?: readonly Mark[] } | { readonly value: null; readonly why: string };

export interface Described {
  readonly label: string;
  readonly units: string;
  readonly definition: string;
}

export type Statistic = Described & Reading;

export const undefinedBecause = (why: string): Reading => ({ value: null, why });

export function describe<Name extends string>(
  descriptions: Record<Name, Described>,
  read: (name: Name) => Reading,
): Record<Name, Statistic> {
  const entries = (Object.keys(descriptions) as Name[]).map((name) => [name, { ...descriptions[name], ...read(name) }]);
  return Object.fromEntries(entries) as Record<Name, Statistic>;
}

/** Three significant figures, for a sentence. */
export const figure = (value: number): string => String(Number(value.toPrecision(3)));
