import { COMMANDS } from '../catalogue/commands';
import { STATEMENTS } from '../catalogue/statements';
import type { FunctionName } from '../syntax/expression-tree';
import type { BufferMode } from '../syntax/statement-tree';

export interface Term {
  /** The text that completion puts in. */
  readonly label: string;
  readonly syntax: string;
  readonly summary: string;
}

export const FUNCTION_SUMMARIES: Readonly<Record<FunctionName, string>> = {
  SIN: 'Sine. Angles are in degrees, or with I15=1 in radians.',
  COS: 'Cosine. Angles are in degrees, or with I15=1 in radians.',
  TAN: 'Tangent. Angles are in degrees, or with I15=1 in radians.',
  ASIN: 'The angle with this sine.',
  ACOS: 'The angle with this cosine.',
  ATAN: 'The angle with this tangent.',
  ATAN2: 'The angle in any quadrant, with the argument as its sine side and Q0 as its cosine side.',
  SQRT: 'Square root.',
  LN: 'Natural logarithm.',
  EXP: 'e to this power.',
  ABS: 'The value without its sign.',
  INT: 'The nearest whole number that is not greater.',
};

function term(syntax: string, summary: string): Term {
  return { label: syntax.split(' ')[0], syntax, summary };
}

export const DIRECTIVES: readonly Term[] = [
  term('#define {name} {text}', 'Replace the name with the text wherever it stands as a word.'),
  term('#include "{path}"', 'Read another file here.'),
  term('#undef {name}', 'Forget a macro.'),
  term('#ifdef {name}', 'Keep the lines up to #else or #endif only if the macro is defined.'),
  term('#ifndef {name}', 'Keep the lines up to #else or #endif only if the macro is not defined.'),
  term('#else', 'Keep the lines up to #endif only if those before were skipped.'),
  term('#endif', 'End an #ifdef or #ifndef.'),
  term('#error {text}', 'Refuse the file with this message.'),
];

export const TEST_LINES: readonly Term[] = [
  term(';@wait {ms}', 'Let so much card time pass before the next line.'),
  term(';@until ({condition}) [{ms}]', 'Wait until the condition holds, and fail if the time runs out.'),
  term(';@expect ({condition})', 'Fail, showing the values, unless the condition holds.'),
  term(';@set {input} {value}', 'Operate the machine, as in ;@set mi1 1.'),
];

/** The commands that belong inside a buffer. Any other there is carried out at once, which is seldom meant. */
const BUFFER_COMMANDS = [COMMANDS.clear, COMMANDS.close, COMMANDS.list, COMMANDS.learn];

/** What may be written while a buffer of this kind is open, apart from single letters and variables. */
export function keywordsFor(mode: BufferMode): (Term & { readonly spellings: readonly string[] })[] {
  const statements = Object.values(STATEMENTS).filter(({ buffers }) => buffers.includes(mode));
  const known = mode === 'none' ? Object.values(COMMANDS) : [...statements, ...BUFFER_COMMANDS];
  return known.flatMap(({ spellings, syntax, summary }) => {
    const label = /^[^{[("]*/.exec(syntax)?.[0].trim() ?? '';
    const words = spellings.filter((spelling) => spelling.length > 1);
    return label.length > 1 && words.length > 0 ? [{ label, syntax, summary, spellings: words }] : [];
  });
}
