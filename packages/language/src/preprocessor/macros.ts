import { SOURCE_LIMITS, SourceRefusal, overLimit } from './limits';
import type { Replacement, SourcePlace } from './source';

/** A `#define`, placed at its name. A predefined macro has no file. */
export interface Macro extends SourcePlace {
  readonly name: string;
  readonly text: string;
}

export interface MacroUse extends SourcePlace {
  readonly name: string;
}

export type Macros = ReadonlyMap<string, Macro>;

export interface Expansion {
  readonly text: string;
  readonly replacements?: readonly Replacement[];
}

/** What the Executive defines for a card like ours. `_TURBO_` and `_PMAC2_` stay undefined. */
export const PREDEFINED_MACROS: Macros = new Map(
  Object.entries({ _DPRAMBASE_: '$D000', _DPRAMSIZE_: '$1000', _DPRAMMAX_: '$DFFF', _DPRAMUSERBASE_: '$D240' }).map(
    ([name, text]) => [name, { name, text, file: '', line: 0, column: 0, endColumn: 0 }],
  ),
);

/** The record of a name's place takes about as much memory as this many characters. */
const RECORD_COST = 32;

/** The macros in force. Each is expanded when it is used, so the order of definitions does not matter. */
export class MacroTable {
  readonly macros: Map<string, Macro>;
  /** The length of every name ever defined, for finding names inside longer words. */
  readonly nameLengths = new Set<number>();
  /** The first two characters of every name ever defined. */
  private readonly nameStarts = new Set<number>();
  private readonly expanded = new Map<string, string>();
  private readonly expanding: string[] = [];
  private charactersLeft: number = SOURCE_LIMITS.totalCharacters;

  constructor(macros: Macros) {
    this.macros = new Map();
    for (const macro of macros.values()) this.define(macro);
  }

  define(macro: Macro): void {
    this.macros.set(macro.name, macro);
    this.nameLengths.add(macro.name.length);
    this.nameStarts.add(macro.name.length > 1 ? pairAt(macro.name, 0) : macro.name.charCodeAt(0));
    this.expanded.clear();
  }

  undefine(name: string): void {
    this.macros.delete(name);
    this.expanded.clear();
  }

  /** A quick test that spares most lines of a backup from any search for names. */
  mayBeNamedIn(text: string): boolean {
    for (let at = 0; at < text.length; at++) {
      if (this.nameStarts.has(pairAt(text, at)) || this.nameStarts.has(text.charCodeAt(at))) return true;
    }
    return false;
  }

  /** Counts work against the one limit on all of it. */
  spend(characters: number): void {
    this.charactersLeft -= characters;
    if (this.charactersLeft < 0) {
      const what = 'The text, with its includes and macros,';
      throw new SourceRefusal(overLimit(what, SOURCE_LIMITS.totalCharacters, 'characters'));
    }
  }

  spendOnRecords(count: number): void {
    this.spend(count * RECORD_COST);
  }

  /** Replaces each word that is a macro's name, in strings too, and squeezes spaces outside strings. */
  expand(source: string): Expansion {
    let replacements: Replacement[] | undefined;
    let text = '';
    let copied = 0;
    let inString = false;
    for (let at = 0, end; at < source.length; at = end) {
      end = tokenEnd(source, at);
      const token = source.slice(at, end);
      if (token === '"') inString = !inString;
      // `#define DONE SEND"DONE"` means the word, and is no cycle.
      const isMacro = this.macros.has(token) && !(inString && token === this.expanding.at(-1));
      if (!isMacro && (inString || !token.startsWith('  '))) continue;

      text += source.slice(copied, at);
      const start = text.length;
      text += isMacro ? this.textOf(token) : ' ';
      copied = end;
      replacements ??= [];
      replacements.push({
        start,
        end: text.length,
        sourceStart: at,
        sourceEnd: end,
        macro: isMacro ? token : undefined,
      });
      if (isMacro && text.length > SOURCE_LIMITS.lineCharacters) {
        const what = `The text that macro ${this.expanding[0] ?? token} grows to`;
        throw new SourceRefusal(overLimit(what, SOURCE_LIMITS.lineCharacters, 'characters'));
      }
    }
    if (replacements === undefined) return { text: source };
    this.spend(text.length);
    this.spendOnRecords(replacements.length);
    return { text: text + source.slice(copied), replacements };
  }

  /** A macro's text, with the macros in it expanded. */
  textOf(name: string): string {
    const known = this.expanded.get(name);
    if (known !== undefined) return known;
    if (this.expanding.includes(name)) {
      const cycle = [...this.expanding.slice(this.expanding.indexOf(name)), name];
      throw new SourceRefusal(`Macro ${name} is defined in terms of itself: ${cycle.join(' -> ')}.`);
    }
    if (this.expanding.length >= SOURCE_LIMITS.macroDepth) {
      throw new SourceRefusal(
        overLimit(`The nesting of macro ${this.expanding[0]}`, SOURCE_LIMITS.macroDepth, 'levels'),
      );
    }
    const source = this.macros.get(name)?.text ?? '';
    this.spend(source.length);
    this.expanding.push(name);
    try {
      const { text } = this.expand(source);
      this.expanded.set(name, text);
      return text;
    } finally {
      this.expanding.pop();
    }
  }
}

/** One line with its macros expanded, as for the terminal. Throws an Error for a cycle or runaway growth. */
export function expandMacros(text: string, macros: Macros): string {
  return new MacroTable(macros).expand(text).text;
}

/** Two characters as one number. */
function pairAt(text: string, at: number): number {
  return (text.charCodeAt(at) << 8) | text.charCodeAt(at + 1);
}

function isWordCharacter(character: string): boolean {
  return (
    (character >= '0' && character <= '9') ||
    (character >= 'A' && character <= 'Z') ||
    (character >= 'a' && character <= 'z') ||
    character === '_'
  );
}

/** A token is a word, a run of spaces or one other character. */
function tokenEnd(source: string, start: number): number {
  let end = start + 1;
  if (source[start] === ' ') {
    while (source[end] === ' ') end++;
  } else if (isWordCharacter(source[start])) {
    while (end < source.length && isWordCharacter(source[end])) end++;
  }
  return end;
}
