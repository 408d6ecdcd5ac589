import { CONTROL_CHARACTERS } from '../catalogue/control-characters';
import { I_VARIABLES } from '../catalogue/i-variables';
import { SUGGESTED_M_VARIABLES } from '../catalogue/suggested-m-variables';
import { readDirective } from '../preprocessor/directives';
import type { Macros } from '../preprocessor/macros';
import { listMDefinition } from '../syntax/lister';
import { codeLines } from './code-lines';
import type { Caret } from './help';
import { ownedName } from './variable-help';
import { DIRECTIVES, FUNCTION_SUMMARIES, keywordsFor, TEST_LINES, type Term } from './vocabulary';

export interface Completion {
  readonly kind: 'keyword' | 'macro' | 'variable' | 'function' | 'file';
  /** It replaces the text from `start` up to the caret. */
  readonly label: string;
  readonly start: number;
  /** The syntax, a macro's text or a variable's name. */
  readonly detail: string;
  readonly summary: string;
}

export interface CompletionOptions {
  /** The files that #include may name. */
  readonly paths?: readonly string[];
  /** The user asked for the list. It is then given for an empty word too, and finds variables by their names. */
  readonly asked?: boolean;
}

type Candidate = Omit<Completion, 'start'>;

const SHORTEST_SEARCH = 3;

const keyword = ({ label, syntax, summary }: Term): Candidate => ({ kind: 'keyword', label, detail: syntax, summary });

function macroCandidates(macros: Macros): Candidate[] {
  return [...macros.values()].map(({ name, text, file, line }) => {
    return { kind: 'macro', label: name, detail: text, summary: file === '' ? 'Predefined.' : `${file}:${line}` };
  });
}

function functionCandidates(): Candidate[] {
  return Object.entries(FUNCTION_SUMMARIES).map(([label, summary]) => {
    return { kind: 'function', label, detail: `${label}({expression})`, summary };
  });
}

function variableCandidates(): Candidate[] {
  const settings = I_VARIABLES.filter(({ category }) => category !== 'Reserved').map((info) => {
    return { label: `I${info.number}`, detail: ownedName(info), summary: info.summary };
  });
  const pointers = SUGGESTED_M_VARIABLES.map(({ number, name, definition }) => {
    return {
      label: `M${number}`,
      detail: name,
      summary: `If it has its usual definition, ${listMDefinition(definition)}.`,
    };
  });
  return [...settings, ...pointers].map((variable) => ({ kind: 'variable', ...variable }));
}

function controlCandidates(): Candidate[] {
  return Object.entries(CONTROL_CHARACTERS).map(([letter, { name, summary }]) => {
    return { kind: 'keyword', label: `^${letter}`, detail: name, summary };
  });
}

/** The spaces in a keyword may be left out. */
function matching(candidates: readonly Candidate[], before: string, start: number): Completion[] {
  const typed = before.slice(start).toUpperCase().replace(/ +/g, ' ');
  return candidates
    .filter(({ label }) => [label, label.replaceAll(' ', '')].some((form) => form.toUpperCase().startsWith(typed)))
    .map((candidate) => ({ ...candidate, start }));
}

/** Commands run together, so the word may start at any letter that follows no other. The earliest that fits is taken. */
function byStart(before: string, words: readonly Candidate[]): Completion[] {
  for (const { index } of before.matchAll(/(?<![A-Z_$])[A-Z_$]/gi)) {
    const isVariable = /^[IM]\d+$/i.test(before.slice(index));
    const found = matching(isVariable ? [...words, ...variableCandidates()] : words, before, index);
    if (found.length > 0) return found;
  }
  return [];
}

/** The variables whose names hold the last words typed, such as `jog speed`. */
function byName(before: string): Completion[] {
  const sought = /[A-Z][A-Z ]*$/i.exec(before);
  if (!sought || sought[0].length < SHORTEST_SEARCH) return [];
  const parts = sought[0].toLowerCase().split(' ');
  return variableCandidates()
    .filter(({ detail }) => parts.every((part) => ` ${detail}`.toLowerCase().includes(` ${part}`)))
    .map((variable) => ({ ...variable, start: sought.index }));
}

function completeWord(before: string, words: readonly Candidate[], asked: boolean): Completion[] {
  const started = byStart(before, words);
  if (!asked) return started;
  if (!/\w$/.test(before) && started.length === 0) return matching(words, before, before.length);
  const named = byName(before);
  return named.length > 0 && named[0].start < (started.at(0)?.start ?? Infinity) ? named : started;
}

/** What the text before the caret may be the start of. */
export function completionsAt(caret: Caret, { paths = [], asked = false }: CompletionOptions = {}): Completion[] {
  const before = caret.line.slice(0, caret.offset);
  const [{ code, semicolon }] = codeLines(before);
  const macros = macroCandidates(caret.macros);
  const values = [...macros, ...functionCandidates()];
  if (semicolon >= 0 && before.startsWith(';@', semicolon)) {
    const tests = matching(TEST_LINES.map(keyword), before, semicolon);
    return tests.length > 0 ? tests : completeWord(before, values, false);
  }
  if (code.length < before.length) return [];

  const indent = before.length - before.trimStart().length;
  const whole = /^ *#[a-z]*$/i.test(code) ? DIRECTIVES.map(keyword) : /^ *\^[a-z]?$/i.test(code) && controlCandidates();
  const wholeLines = whole ? matching(whole, before, indent) : [];
  if (wholeLines.length > 0) return wholeLines;

  const directive = readDirective(code.trimStart());
  if (directive?.keyword === 'include') {
    const files = paths.map((label): Candidate => ({ kind: 'file', label, detail: '', summary: '' }));
    return /^"[^"]*$/.test(directive.argument) ? matching(files, before, before.indexOf('"') + 1) : [];
  }
  if (directive?.keyword === 'define' && !directive.argument.includes(' ')) return [];
  if (directive) return completeWord(code, directive.keyword === 'define' ? values : macros, asked);

  const inString = code.split('"').length % 2 === 0;
  if (inString && !/(?:CMD|COMMAND) *"[^"]*$/i.test(code)) return [];
  const inExpression = /[-=+*/(<>|~] *\w*$/.test(code) && !/J *[-+/=] *\w*$/i.test(code);
  const keywords = keywordsFor(inString ? 'none' : caret.mode).map(keyword);
  return completeWord(code, inExpression ? values : [...macros, ...keywords], asked);
}
