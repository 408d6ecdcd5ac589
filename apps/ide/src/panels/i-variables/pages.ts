import { counterpart } from '@pmac/host';
import { I_VARIABLES, type IVariableInfo, type Owner } from '@pmac/language';
import { matcher } from '../../kit/search-input';

export interface Page {
  readonly kind: Owner['kind'];
  readonly label: string;
  /** What each set of variables belongs to, and how it is written short. */
  readonly noun: string;
  readonly prefix: string;
  /** How many there are of those. */
  readonly count: number;
}

export const PAGES: readonly Page[] = [
  { kind: 'global', label: 'Global', noun: 'Card', prefix: '', count: 0 },
  { kind: 'motor', label: 'Motor', noun: 'Motor', prefix: '#', count: 8 },
  { kind: 'system', label: 'Coordinate system', noun: 'System', prefix: '&', count: 8 },
  { kind: 'channel', label: 'Encoder', noun: 'Encoder', prefix: 'Encoder ', count: 16 },
];

export const RESERVED = 'Reserved';

/** A category's heading, or one variable of each owner that is shown. */
export type Line = string | readonly IVariableInfo[];

export function variablesOf({ kind, count }: Page, index: number): IVariableInfo[] {
  return I_VARIABLES.filter(({ owner }) => owner.kind === kind && owner.index === Math.min(index, count));
}

export function categoriesOf(page: Page): string[] {
  const categories = new Set(variablesOf(page, 1).map(({ category }) => category));
  return [...categories].sort((a, b) => Number(a === RESERVED) - Number(b === RESERVED));
}

export interface Listing {
  readonly page: Page;
  /** The owners whose variables are shown. */
  readonly indexes: readonly number[];
  /** Empty for every category that is in use. */
  readonly category: string;
  readonly search: string;
  /** With one, every variable of the card that passes is listed, unless owners stand side by side. */
  readonly keep?: (info: IVariableInfo) => boolean;
  readonly sideBySide: boolean;
}

/** `I130`, or a range: `I130..135` or `130-135`. One that is half typed stands for its first. */
const NUMBERS = /^i?(\d+)(?:\s*(?:\.\.?|-)\s*i?(\d*))?$/i;

function headingOf({ owner, category }: IVariableInfo, withOwner: boolean): string {
  const page = PAGES.find(({ kind }) => kind === owner.kind);
  return withOwner && page && page.count > 0 ? `${page.noun} ${owner.index}: ${category}` : category;
}

/** A search looks through all four pages, and a number finds that variable whatever it belongs to. */
function candidates({ page, indexes, category, search, keep, sideBySide }: Listing): IVariableInfo[] {
  const numbers = NUMBERS.exec(search);
  if (numbers !== null) {
    const [first, last] = [Number(numbers[1]), Number(numbers.at(2) ?? 0)];
    const found = I_VARIABLES.slice(first, Math.max(first, last) + 1);
    return sideBySide ? found.filter(({ owner }) => owner.kind === page.kind) : found;
  }
  const matches = matcher(search);
  const pages = search === '' || sideBySide ? [page] : [page, ...PAGES.filter((other) => other !== page)];
  const pool = keep && !sideBySide ? I_VARIABLES : pages.flatMap((shown) => variablesOf(shown, indexes[0]));
  return pool.filter((info) => {
    const { generic, name, summary } = info;
    if (search !== '') return matches(`${generic} ${name} ${summary} ${info.category}`);
    if (keep && !sideBySide) return true;
    return category === '' ? info.category !== RESERVED : info.category === category;
  });
}

export function listLines(listing: Listing): Line[] {
  const { indexes, search, keep, sideBySide } = listing;
  const rows = candidates(listing)
    .map((info) => (sideBySide ? indexes.map((index) => counterpart(info, index)) : [info]))
    .filter((row) => keep === undefined || row.some(keep));
  const withOwner = !sideBySide && (search !== '' || keep !== undefined);
  const groups = Map.groupBy(rows, ([info]) => headingOf(info, withOwner));
  return [...groups].flatMap(([heading, group]) => [heading, ...group]);
}
