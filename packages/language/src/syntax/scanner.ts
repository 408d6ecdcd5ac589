import type { NumberRange } from './expression-tree';
import { MAX_INPUT } from './numbers';

export interface SyntaxProblem {
  /** The card's error code. */
  readonly code: 3 | 4 | 5;
  /** Offsets into the line. */
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

export class SyntaxFailure extends Error {
  readonly problem: SyntaxProblem;

  constructor(problem: SyntaxProblem) {
    super(problem.message);
    this.problem = problem;
  }
}

// A point followed by another belongs to a range, not to the number.
const UNSIGNED = /\d+(?:\.(?!\.)\d*)?|\.\d+|\$[\dA-F]+/y;
const TOKEN = /[\w.$]+|\S/y;

/** A cursor in one line. It ignores case, and spaces between words and symbols. */
export class Scanner {
  readonly source: string;
  /** The line in upper case, with the same offsets. */
  readonly text: string;
  /** Whether L-variables and their fields may be used. */
  compiled = false;
  /** Whether spaces may also stand inside a keyword or a symbol, as in `GO TO` and `! =`. */
  spacedOut = false;
  at = 0;

  constructor(source: string) {
    this.source = source;
    this.text = source.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  }

  /** Where the next character that is not a space stands. */
  next(): number {
    let at = this.at;
    while (this.text[at] === ' ' || this.text[at] === '\t') at++;
    return at;
  }

  /** That character; empty at the end of the line or at a comment. */
  peek(): string {
    const character = this.text.charAt(this.next());
    return character === ';' ? '' : character;
  }

  /** Moves past `words` if they come next. A space in them stands for any number of spaces, or none. */
  take(words: string): boolean {
    let at = this.next();
    for (let index = 0; index < words.length; index++) {
      if (words[index] === ' ' || this.spacedOut) while (this.text[at] === ' ') at++;
      if (words[index] !== ' ' && this.text[at++] !== words[index]) return false;
    }
    this.at = at;
    return true;
  }

  sees(words: string): boolean {
    const at = this.at;
    const seen = this.take(words);
    this.at = at;
    return seen;
  }

  takeOneOf<Choice extends string>(choices: readonly Choice[]): Choice | undefined {
    return choices.find((choice) => this.take(choice));
  }

  expect(words: string): void {
    if (!this.take(words)) this.expected(`"${words}"`);
  }

  /** The word or symbol that comes next, as it was typed. */
  token(): string {
    if (this.peek() === '') return '';
    TOKEN.lastIndex = this.next();
    return this.source.slice(this.next(), TOKEN.test(this.text) ? TOKEN.lastIndex : this.next() + 1);
  }

  expected(what: string): never {
    const found = this.token();
    const start = this.next();
    const message = `Expected ${what}, but ${found === '' ? 'the line ends' : `found "${found}"`}.`;
    throw new SyntaxFailure({ code: 3, start, end: start + found.length, message });
  }

  /** Rejects the text from `start` to the cursor. */
  fail(message: string, start: number): never {
    throw new SyntaxFailure({ code: 3, start, end: Math.max(this.at, start + 1), message });
  }

  unsigned(limit = MAX_INPUT): number | undefined {
    const start = this.next();
    UNSIGNED.lastIndex = start;
    if (!UNSIGNED.test(this.text)) return undefined;
    this.at = UNSIGNED.lastIndex;
    const digits = this.text.slice(start, this.at);
    return Math.min(digits[0] === '$' ? parseInt(digits.slice(1), 16) : Number(digits), limit);
  }

  signed(limit = MAX_INPUT): number | undefined {
    const at = this.at;
    const negative = this.take('-');
    if (!negative) this.take('+');
    const size = this.unsigned(limit);
    if (size === undefined) this.at = at;
    return negative && size ? -size : size;
  }

  optionalInteger(what: string, least: number, most: number): number | undefined {
    const start = this.next();
    const value = this.unsigned();
    if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return value;
    const typed = this.source.slice(start, this.at);
    return this.fail(`Expected ${what} from ${least} to ${most}, but found ${typed}.`, start);
  }

  integer(what: string, least: number, most: number): number {
    return this.optionalInteger(what, least, most) ?? this.expected(what);
  }

  seesDigit(): boolean {
    const character = this.peek();
    return character >= '0' && character <= '9';
  }

  /** `n` or `n..m`. */
  range(what: string, least: number, most: number): NumberRange {
    const first = this.integer(what, least, most);
    return { first, last: this.take('..') ? this.integer(what, first, most) : first };
  }

  /** One or more items with commas between them. */
  list<Item>(readItem: () => Item): Item[] {
    const items = [readItem()];
    while (this.take(',')) items.push(readItem());
    return items;
  }

  /** Text in double quotes, with its case kept. */
  quoted(): string {
    const start = this.next();
    if (!this.take('"')) this.expected('text in double quotes');
    const close = this.text.indexOf('"', this.at);
    this.at = close < 0 ? this.text.length : close + 1;
    if (close < 0) this.fail('The text has no closing quote.', start);
    return this.source.slice(start + 1, close);
  }
}
