import type { BufferMode, Statement } from './statement-tree';

interface Block {
  readonly kind: 'IF' | 'ELSE' | 'WHILE';
  /** Its action is on its own line, so it has no ENDIF or ENDWHILE. */
  readonly oneLine: boolean;
}

/** The IF and WHILE blocks that are open at some line of a buffer. */
export interface Nesting {
  blocks: Block[];
  /** Whether an AND or OR line may come next. */
  inCondition: boolean;
}

/** A line's statements with every block closed explicitly, and with the place where the line ends. */
export type Step = Statement | { readonly kind: 'endOfLine' };

export function createNesting(): Nesting {
  return { blocks: [], inCondition: false };
}

function closer(block: Block): Step {
  return { kind: block.kind === 'WHILE' ? 'endWhile' : 'endIf' };
}

/** Closes the innermost one-line blocks for as long as `more` says so. */
function closeOneLiners(blocks: Block[], more: (innermost: Block) => boolean = () => true): Step[] {
  const steps: Step[] = [];
  for (let top = blocks.at(-1); top?.oneLine && more(top); top = blocks.at(-1)) {
    steps.push(closer(top));
    blocks.pop();
  }
  return steps;
}

function inOneLineLoop(blocks: readonly Block[]): boolean {
  return blocks.slice(blocks.findLastIndex(({ oneLine }) => !oneLine) + 1).some(({ kind }) => kind === 'WHILE');
}

function closeProblem(keyword: 'ENDIF' | 'ENDWHILE', top: Block | undefined): string | undefined {
  const opener = keyword === 'ENDIF' ? 'IF' : 'WHILE';
  if (!top) return `${keyword} has no ${opener} to end. One with its action on the same line needs no ${keyword}.`;
  if (top.oneLine) return `${top.kind} has its action on the same line, so it takes no ${keyword}.`;
  if ((top.kind === 'WHILE') === (opener === 'WHILE')) return undefined;
  return `${keyword} comes while the inner ${top.kind} is still open.`;
}

/** Applies one statement to the open blocks; gives the cause if it does not fit. */
function nestStatement(nesting: Nesting, { kind }: Statement, oneLine: boolean, mode: BufferMode): string | undefined {
  const { blocks, inCondition } = nesting;
  nesting.inCondition = kind === 'if' || kind === 'while' || kind === 'and' || kind === 'or';
  switch (kind) {
    case 'if':
    case 'while':
      blocks.push({ kind: kind === 'if' ? 'IF' : 'WHILE', oneLine });
      return mode === 'rotary' && !oneLine ? 'In a rotary buffer the action must be on the same line.' : undefined;
    case 'else':
      if (blocks.pop()?.kind !== 'IF') return 'ELSE has no IF to belong to.';
      blocks.push({ kind: 'ELSE', oneLine });
      return undefined;
    case 'endIf':
      return closeProblem('ENDIF', blocks.pop());
    case 'endWhile':
      return closeProblem('ENDWHILE', blocks.pop());
    case 'and':
    case 'or':
      return inCondition ? undefined : `${kind.toUpperCase()} must directly follow an IF, WHILE, AND or OR line.`;
    default:
      return undefined;
  }
}

/** Takes in one line. If it breaks the structure, this gives the cause and changes nothing. */
export function structureLine(nesting: Nesting, statements: readonly Statement[], mode: BufferMode): Step[] | string {
  const after: Nesting = { blocks: [...nesting.blocks], inCondition: nesting.inCondition };
  const { blocks } = after;
  const steps: Step[] = [];
  for (const [index, statement] of statements.entries()) {
    // A one-line IF stays open into the next line, in case that starts with its ELSE.
    if (statement.kind === 'else') steps.push(...closeOneLiners(blocks, ({ kind }) => kind !== 'IF'));
    else if (index === 0) steps.push(...closeOneLiners(blocks));

    const next = statements.at(index + 1);
    const hasAction = next !== undefined && next.kind !== 'endIf' && next.kind !== 'endWhile';
    const cause = nestStatement(after, statement, hasAction && (mode === 'program' || mode === 'rotary'), mode);
    if (cause) return cause;
    steps.push(statement);
  }
  steps.push({ kind: 'endOfLine' }, ...closeOneLiners(blocks, () => mode === 'rotary' || inOneLineLoop(blocks)));
  Object.assign(nesting, after);
  return steps;
}

/** As `structureLine`, for those who want only the cause of an ERR009. */
export function nestLine(nesting: Nesting, statements: readonly Statement[], mode: BufferMode): string | undefined {
  const result = structureLine(nesting, statements, mode);
  return typeof result === 'string' ? result : undefined;
}

/** What closes the one-line blocks of the last line. */
export function finalSteps(nesting: Nesting): Step[] {
  return closeOneLiners([...nesting.blocks]);
}

/** The innermost block that still lacks its ENDIF or ENDWHILE. */
export function unclosedBlock(nesting: Nesting): 'IF' | 'WHILE' | undefined {
  const kind = nesting.blocks.findLast(({ oneLine }) => !oneLine)?.kind;
  return kind === 'ELSE' ? 'IF' : kind;
}
