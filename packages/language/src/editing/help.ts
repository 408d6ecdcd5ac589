import { COMMANDS } from '../catalogue/commands';
import { CONTROL_CHARACTERS, type ControlLetter } from '../catalogue/control-characters';
import { LETTER_WORDS, STATEMENTS } from '../catalogue/statements';
import { readDirective } from '../preprocessor/directives';
import { MacroTable, type Macros } from '../preprocessor/macros';
import { sourceOffset } from '../preprocessor/source';
import { parseExpression } from '../syntax/parse-fragment';
import { parseLine, type ParsedItem } from '../syntax/parse-line';
import type { BufferMode } from '../syntax/statement-tree';
import { codeLines, expandLeniently } from './code-lines';
import { addressMeaning, variableMeaning, type Meaning } from './variable-help';
import { DIRECTIVES, FUNCTION_SUMMARIES, keywordsFor, TEST_LINES } from './vocabulary';

/** A meaning, and the offsets of the text that has it. */
export interface Help extends Meaning {
  readonly start: number;
  readonly end: number;
}

/** A place in a line, with what decides how the line is read. */
export interface Caret {
  readonly line: string;
  readonly offset: number;
  readonly mode: BufferMode;
  readonly macros: Macros;
}

const ADDRESS = /[XYDL]:\$?[\dA-F]+(?:,\d+){0,2}(?:,[US])?/gi;
const VARIABLE = /(?<![A-Z_$]|\$[\dA-F]+)[IPQML]\d+(?![\d_])/gi;
const FUNCTION = /[A-Z]+2?(?= *\()/gi;

/** The help for the match that touches the offset. */
function matchAt(
  pattern: RegExp,
  code: string,
  offset: number,
  meaningOf: (text: string) => Meaning | undefined,
): Help | undefined {
  const match = [...code.matchAll(pattern)].findLast(({ index }) => index <= offset);
  if (!match || offset > match.index + match[0].length) return undefined;
  const meaning = meaningOf(match[0]);
  return meaning && { ...meaning, start: match.index, end: match.index + match[0].length };
}

function macroMeaning(name: string, macros: Macros): Meaning | undefined {
  const macro = macros.get(name);
  if (macro === undefined) return undefined;
  const { text } = expandLeniently(new MacroTable(macros), name);
  const code = `#define ${name} ${macro.text}`.trimEnd();
  const origin = macro.file === '' ? 'Predefined.' : `Defined at ${macro.file}:${macro.line}.`;
  const target = variableMeaning(text) ?? addressMeaning(text);
  const summary = [text !== macro.text && `Stands for ${text}.`, target?.summary, origin].filter(Boolean).join(' ');
  if (target) return { ...target, code, summary };
  const parsed = parseExpression(text);
  return { code, summary, expression: 'value' in parsed && parsed.value.kind !== 'constant' ? text : undefined };
}

function itemMeaning(item: ParsedItem): Meaning {
  let info: { syntax: string; summary: string };
  if ('command' in item) info = COMMANDS[item.command.kind];
  else if (item.statement.kind !== 'word') info = STATEMENTS[item.statement.kind];
  else if (item.statement.velocity) info = LETTER_WORDS.axisVelocity;
  else if (item.statement.trigger) info = LETTER_WORDS.axisTrigger;
  else {
    const { letter } = item.statement;
    info = Object.values(LETTER_WORDS).find(({ letters }) => letters.includes(letter)) ?? STATEMENTS.word;
  }
  return { code: info.syntax, summary: info.summary };
}

/** The last keyword that starts before the offset, for a line that is not finished. */
function unfinishedHelp(code: string, offset: number, mode: BufferMode): Help | undefined {
  const spellings = keywordsFor(mode).flatMap((keyword) =>
    keyword.spellings.map((spelling) => ({ keyword, spelling })),
  );
  const found = spellings.flatMap(({ keyword, spelling }) => {
    const pattern = new RegExp(
      `(?<![A-Z_])${spelling.replace(/[$*?+^]/g, '\\$&').replaceAll(' ', ' *')}(?![A-Z_])`,
      'gi',
    );
    const match = [...code.matchAll(pattern)].findLast(({ index }) => index <= offset);
    if (!match) return [];
    return [{ code: keyword.syntax, summary: keyword.summary, start: match.index, end: match.index + match[0].length }];
  });
  return found.sort((a, b) => b.end - a.end || a.start - b.start).at(0);
}

function itemHelp(code: string, { offset, mode, macros }: Caret): (Help & { item?: ParsedItem }) | undefined {
  const { text, replacements = [] } = expandLeniently(new MacroTable(macros), code);
  const { items, problem } = parseLine(text, mode);
  const placed = items.map((item) => ({
    item,
    start: sourceOffset(replacements, item.start, false),
    end: sourceOffset(replacements, item.end, true),
  }));
  const found = placed.findLast(({ start }) => start <= offset);
  if (found && offset <= found.end) return { ...itemMeaning(found.item), ...found };
  return problem ? unfinishedHelp(code, offset, mode) : undefined;
}

function controlMeaning(text: string): Meaning | undefined {
  const letter = text.trim().slice(1).toUpperCase();
  if (!(letter in CONTROL_CHARACTERS)) return undefined;
  const { name, summary } = CONTROL_CHARACTERS[letter as ControlLetter];
  return { code: `^${letter}`, name, summary };
}

function tableMeaning(table: typeof DIRECTIVES): (text: string) => Meaning | undefined {
  return (text) => {
    const found = table.find(({ label }) => label === text.replaceAll(' ', '').toLowerCase());
    return found && { code: found.syntax, summary: found.summary };
  };
}

function functionMeaning(text: string): Meaning | undefined {
  const summary = Object.entries(FUNCTION_SUMMARIES).find(([name]) => name === text.toUpperCase())?.[1];
  return summary === undefined ? undefined : { code: `${text.toUpperCase()}({expression})`, summary };
}

function valueHelp(code: string, { offset, macros }: Caret): Help | undefined {
  return (
    matchAt(/\w+/g, code, offset, (word) => macroMeaning(word, macros)) ??
    matchAt(ADDRESS, code, offset, addressMeaning) ??
    matchAt(VARIABLE, code, offset, variableMeaning)
  );
}

/** What the text at a place means: a macro, register, variable, function, command or statement. */
export function helpAt(caret: Caret): Help | undefined {
  const { line, offset, macros } = caret;
  const [{ code, semicolon }] = codeLines(line);
  if (semicolon >= 0 && offset > semicolon) {
    if (!line.startsWith(';@', semicolon)) return undefined;
    return matchAt(/;@ *[a-z]+/gi, line, offset, tableMeaning(TEST_LINES)) ?? valueHelp(line, caret);
  }
  const value = valueHelp(code, caret);
  if (readDirective(code.trim())) return value ?? matchAt(/# *[a-z]+/gi, code, offset, tableMeaning(DIRECTIVES));
  if (value && macros.has(code.slice(value.start, value.end))) return value;

  const { item, ...found } = itemHelp(code, caret) ?? {};
  const whole = 'code' in found ? found : undefined;
  // In a program `I5` is an arc's vector and `M3` an M-code, and `ABS(X)` is a statement.
  const leads = (help: Help | undefined): boolean => help !== undefined && help.start === whole?.start;
  if (leads(value) && item && 'statement' in item && item.statement.kind === 'word') return whole;
  const called = matchAt(FUNCTION, code, offset, functionMeaning);
  return (
    value ?? matchAt(/^ *\^[a-z] *$/gi, code, offset, controlMeaning) ?? (leads(called) ? whole : (called ?? whole))
  );
}
