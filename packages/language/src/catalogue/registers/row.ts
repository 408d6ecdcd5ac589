/**
 * `live`: the card acts on what the register holds, so a write has its effect. `output`: the card keeps it up to
 * date, and a write is lost. `notEmulated`: it is plain memory or reads 0, and the card never uses it.
 */
export type RegisterSupport = 'live' | 'output' | 'notEmulated';

/** An X or Y word, or both together as a 48-bit integer (D) or float (L). */
export type RegisterType = 'X' | 'Y' | 'D' | 'L';

export interface Row {
  readonly type: RegisterType;
  readonly address: number;
  readonly name: string;
  readonly summary: string;
  readonly support: RegisterSupport;
  /** Empty for a pure number or a set of bits. */
  readonly units: string;
  /** How many consecutive addresses it covers. */
  readonly length: number;
}

type Details = Partial<Pick<Row, 'units' | 'length'>>;
type RowMaker = (type: RegisterType, address: number, name: string, summary: string, details?: Details) => Row;

function rowMaker(support: RegisterSupport): RowMaker {
  return (type, address, name, summary, details) => ({
    type,
    address,
    name,
    summary,
    support,
    units: '',
    length: 1,
    ...details,
  });
}

export const live = rowMaker('live');
export const output = rowMaker('output');
export const notEmulated = rowMaker('notEmulated');

/** The same row for the X words and the Y words. */
export function inBoth(make: (type: 'X' | 'Y') => Row): Row[] {
  return [make('X'), make('Y')];
}
