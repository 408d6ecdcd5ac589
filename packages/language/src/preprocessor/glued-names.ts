import { MAX_LINE_LENGTH } from '../syntax/parse-line';
import type { Expansion, MacroTable } from './macros';
import { sourceOffset } from './source';
import { isValidAnywhere } from './validity';

/** A macro's name inside a longer word, at an offset into the expanded text. */
export interface GluedName {
  readonly name: string;
  readonly at: number;
  readonly word: string;
}

/** Every choice among a line's words is tried, so they must be few. */
const MOST_WORDS = 4;
/** Trying a line takes about as long as reading this many characters. */
const TRIAL_COST = 1000;

/** From left to right, and the longest name where several start together. */
function namesWithin(word: string, start: number, table: MacroTable): GluedName[] {
  const found: GluedName[] = [];
  for (let at = 0; at < word.length; at++) {
    let longest = 0;
    for (const length of table.nameLengths) {
      const fits = length > longest && length < word.length && at + length <= word.length;
      if (fits && table.macros.has(word.slice(at, at + length))) longest = length;
    }
    if (longest === 0) continue;
    found.push({ name: word.slice(at, at + longest), at: start + at, word });
    at += longest - 1;
  }
  table.spend(word.length + table.nameLengths.size);
  return found;
}

function replaceName({ text, replacements = [] }: Expansion, { name, at }: GluedName, value: string): Expansion {
  const growth = value.length - name.length;
  const moved = replacements.map((old) =>
    old.end <= at ? old : { ...old, start: old.start > at ? old.start + growth : old.start, end: old.end + growth },
  );
  if (!replacements.some(({ start, end }) => start <= at && at < end)) {
    const sourceStart = sourceOffset(replacements, at, false);
    moved.push({ start: at, end: at + value.length, sourceStart, sourceEnd: sourceStart + name.length, macro: name });
  }
  return {
    text: text.slice(0, at) + value + text.slice(at + name.length),
    replacements: moved.sort((a, b) => a.start - b.start),
  };
}

/** Every choice of one or more items, the smallest choices first. */
function subsets<Item>(items: readonly Item[]): Item[][] {
  return items
    .reduce<Item[][]>((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]])
    .sort((a, b) => a.length - b.length)
    .slice(1);
}

/**
 * Some files join a macro's name to other characters, as in `$PAGEF0`. Replacing every such name would wreck LINEAR
 * once NEAR was defined, so this changes as few words as turn an invalid line into a valid one, or none.
 */
export function expandGluedNames(
  expansion: Expansion,
  table: MacroTable,
): { expansion: Expansion; names: GluedName[] } | undefined {
  const { text } = expansion;
  if (text.length > MAX_LINE_LENGTH || !table.mayBeNamedIn(text)) return undefined;
  const words = [...text.matchAll(/\w+/g)]
    .filter(([word]) => table.mayBeNamedIn(word))
    .map((word) => namesWithin(word[0], word.index, table))
    .filter((names) => names.length > 0);
  if (words.length === 0 || isValidAnywhere(text)) return undefined;

  for (const chosen of words.length > MOST_WORDS ? [words] : subsets(words)) {
    const names = chosen.flat();
    const trial = names.reduceRight((line, glued) => replaceName(line, glued, table.textOf(glued.name)), expansion);
    table.spend(TRIAL_COST + trial.text.length);
    if (isValidAnywhere(trial.text)) return { expansion: trial, names };
  }
  return undefined;
}
