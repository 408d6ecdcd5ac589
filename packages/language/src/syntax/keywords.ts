import { COMMANDS } from '../catalogue/commands';
import { STATEMENTS } from '../catalogue/statements';
import type { Command } from './command-tree';
import { COMMAND_READERS } from './parse-command';
import { STATEMENT_READERS } from './parse-statement';
import { SyntaxFailure, type Scanner, type SyntaxProblem } from './scanner';
import type { Statement } from './statement-tree';

type Reader = (scanner: Scanner, keyword: string) => object | undefined;

interface Keyword {
  readonly kind: string;
  readonly spelling: string;
  readonly read: Reader | undefined;
}

/** How far one reading of the text got, and what it found there. */
export type Reading<Tree> = { readonly end: number } & ({ readonly tree: Tree } | { readonly problem: SyntaxProblem });

function indexByFirstCharacter(
  catalogue: Record<string, { spellings: readonly string[] }>,
  readers: Partial<Record<string, Reader>>,
): Map<string, Keyword[]> {
  const index = new Map<string, Keyword[]>();
  for (const [kind, { spellings }] of Object.entries(catalogue)) {
    // A bare constant has no keyword, only the characters that a number can start with.
    const starts = spellings.length > 0 ? spellings.map((spelling) => spelling[0]) : [...'0123456789.+-$'];
    starts.forEach((first, at) => {
      index.set(first, [...(index.get(first) ?? []), { kind, spelling: spellings.at(at) ?? '', read: readers[kind] }]);
    });
  }
  return index;
}

const COMMAND_KEYWORDS = indexByFirstCharacter(COMMANDS, COMMAND_READERS);
const STATEMENT_KEYWORDS = indexByFirstCharacter(STATEMENTS, STATEMENT_READERS);

/** Commands run together with no separator, so the reading that takes the most text is the right one. */
function longestReading<Tree>(scanner: Scanner, index: Map<string, Keyword[]>): Reading<Tree> | undefined {
  const start = scanner.at;
  let best: Reading<Tree> | undefined;
  for (const { kind, spelling, read } of index.get(scanner.peek()) ?? []) {
    scanner.at = start;
    if (!scanner.take(spelling)) continue;
    let reading: Reading<Tree>;
    try {
      const parts = read ? read(scanner, spelling) : {};
      if (!parts) continue;
      // The reader tables are typed by kind, so the kind and its arguments belong together.
      reading = { end: scanner.at, tree: { kind, ...parts } as Tree };
    } catch (error) {
      if (!(error instanceof SyntaxFailure)) throw error;
      reading = { end: Math.max(scanner.at, error.problem.start), problem: error.problem };
    }
    if (!best || reading.end > best.end || (reading.end === best.end && 'problem' in best)) best = reading;
  }
  scanner.at = start;
  return best;
}

export function readCommand(scanner: Scanner): Reading<Command> | undefined {
  return longestReading(scanner, COMMAND_KEYWORDS);
}

export function readStatement(scanner: Scanner): Reading<Statement> | undefined {
  return longestReading(scanner, STATEMENT_KEYWORDS);
}
