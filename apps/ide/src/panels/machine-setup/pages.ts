import { fieldName, itemsOf, type Path, type Schema, textOf, valueAt } from './schema';

/** One page of the form: some or all of the fields of one object. */
export interface Page {
  readonly id: string;
  readonly title: string;
  readonly schema: Schema;
  readonly path: Path;
  readonly only?: readonly string[];
  /** Its place in `axes`, if it is an axis. */
  readonly axis?: number;
}

export const SET_UP_PAGE = 'setup';
export const axisPageId = (index: number): string => `axis${index}`;

export function pagesOf(schema: Schema, draft: unknown): Page[] {
  const { axes = {}, card = {}, io = {} } = schema.properties ?? {};
  const top = (id: string, title: string, ...only: string[]): Page => ({ id, title, schema, path: [], only });
  const wired = (id: string, title: string, ...only: string[]): Page => ({ id, title, schema: io, path: ['io'], only });
  return [
    top('general', 'General', 'name', 'summary', 'seed', 'refinement'),
    { id: 'card', title: 'Card', schema: card, path: ['card'] },
    ...itemsOf(valueAt(draft, ['axes'])).map((axis, index) => ({
      id: axisPageId(index),
      title: `Axis ${index + 1}: ${textOf(valueAt(axis, ['name']))}`,
      schema: axes.items ?? {},
      path: ['axes', index],
      axis: index,
    })),
    top('beams', 'Gantries and masters', 'beams', 'masters'),
    wired('boards', 'Boards', 'boards'),
    wired('points', 'Inputs and outputs', 'points', 'analogInputs'),
    wired('panel', 'Control panel', 'emergencyStopFaults', 'selector', 'handwheel', 'wiper'),
    top(SET_UP_PAGE, 'Set-up text', 'setup'),
  ];
}

export function holdsField({ path, only }: Page, field: string): boolean {
  const starts = only?.map((name) => fieldName([...path, name])) ?? [fieldName(path)];
  return starts.some((start) => field === start || field.startsWith(`${start}.`) || field.startsWith(`${start}[`));
}
