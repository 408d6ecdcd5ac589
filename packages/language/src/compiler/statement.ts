import { nodesOf } from '../checks/expressions';
import type { Comparator, Expression, Field } from '../syntax/expression-tree';
import { listExpression } from '../syntax/lister';
import { MAX_LINE_LENGTH } from '../syntax/parse-line';
import type { Statement } from '../syntax/statement-tree';
import type { CompileError } from './compile-error';

export type LVariables = ReadonlyMap<number, Field>;
type Fault = Pick<CompileError, 'kind' | 'message'>;

const WORD_BITS = 24;
const INTEGER_LIMIT = 2 ** (WORD_BITS - 1);
const L_VARIABLE = /L *(\d+)/gi;

/** The least program memory that each step can take, so that nothing is refused that a card would hold. */
const WORDS = { operator: 1, operand: 2, narrowRead: 5, narrowWrite: 10, statement: 2 };

/** An assignment or one comparison: the unit that is either all integer or all floating point. */
interface Calculation {
  readonly nodes: readonly Expression[];
  readonly comparator?: Comparator;
}

function calculationsOf(statement: Statement): Calculation[] {
  if (statement.kind === 'assign') return [{ nodes: [statement.target, ...nodesOf(statement.value)] }];
  if (!('condition' in statement)) return [];
  return statement.condition
    .flat()
    .map(({ left, comparator, right }) => ({ nodes: [left, right].flatMap(nodesOf), comparator }));
}

function isInteger(node: Expression): boolean {
  return node.kind === 'field' || (node.kind === 'variable' && node.type === 'L');
}

function illegal(message: string): Fault {
  return { kind: 'illegalCommand', message };
}

function constantFault(value: number, text: string, isObjectCode: boolean): Fault | undefined {
  if (!Number.isInteger(value))
    return illegal(`${value} is not a whole number, so it cannot be used with L-variables.`);
  // A mask such as $FFFFFF is a bit pattern, and may use the sign bit. The card lists it in decimal.
  const isMask =
    isObjectCode || [...text.matchAll(/\$([\dA-F]+)/gi)].some(([, digits]) => parseInt(digits, 16) === value);
  if (value >= -INTEGER_LIMIT && value < (isMask ? 2 * INTEGER_LIMIT : INTEGER_LIMIT)) return undefined;
  return {
    kind: 'integerRange',
    message: `${value} is outside the range of L-variable arithmetic, -8388608 to 8388607.`,
  };
}

function integerFault({ nodes, comparator }: Calculation, text: string): Fault | undefined {
  if (!nodes.some(isInteger)) return undefined;
  if (comparator?.endsWith('~')) return illegal(`L-variables cannot be compared with ${comparator}. Use = or !=.`);
  const isObjectCode = nodes.some(({ kind }) => kind === 'field');
  for (const node of nodes) {
    if (node.kind === 'function') return illegal(`${node.name} cannot be used with L-variables.`);
    if ((node.kind === 'variable' || node.kind === 'indirect') && !isInteger(node)) {
      return illegal(
        `${listExpression(node)} cannot be mixed with L-variables. Point an M-variable at the same register instead.`,
      );
    }
    const fault = node.kind === 'constant' ? constantFault(node.value, text, isObjectCode) : undefined;
    if (fault) return fault;
  }
  return undefined;
}

/** An estimate of the DSP program memory that a statement compiles to. */
export function programWords(statement: Statement, variables: LVariables): number {
  const nodes = calculationsOf(statement).flatMap((calculation) => calculation.nodes);
  const words = nodes.map((node, index) => {
    if (node.kind === 'group') return 0;
    if (node.kind !== 'variable') return WORDS.operator;
    const width = node.type === 'L' ? variables.get(node.number)?.width : WORD_BITS;
    if (width === WORD_BITS) return WORDS.operand;
    return statement.kind === 'assign' && index === 0 ? WORDS.narrowWrite : WORDS.narrowRead;
  });
  return words.reduce(
    (sum, more) => sum + more,
    nodes.length === 0 && statement.kind !== 'endIf' ? WORDS.statement : 0,
  );
}

/** The statement's `text`, which starts at `start` in its line, with each L-variable replaced by its field. */
export function compileStatement(
  statement: Statement,
  text: string,
  start: number,
  variables: LVariables,
): string | CompileError {
  const whole = { start, end: start + text.length };
  if ('variable' in statement && isInteger(statement.variable)) {
    return { ...whole, ...illegal('DISPLAY cannot show an L-variable. Point an M-variable at the same register.') };
  }
  const calculations = calculationsOf(statement);
  if (calculations.length === 0) return text;
  for (const calculation of calculations) {
    const fault = integerFault(calculation, text);
    if (fault) return { ...whole, ...fault };
  }

  // The text is edited, not listed again, so that floating-point constants keep every digit.
  let compiled = '';
  let copied = 0;
  for (const { 0: name, 1: number, index } of text.matchAll(L_VARIABLE)) {
    const field = variables.get(Number(number));
    if (!field) {
      const message = `L${number} has no address. Define it once above this line, as in L${number}->X:$07F0,0,24,S.`;
      return { kind: 'undefinedVariable', message, start: start + index, end: start + index + name.length };
    }
    compiled += text.slice(copied, index) + listExpression({ kind: 'field', field });
    copied = index + name.length;
  }
  compiled += text.slice(copied);
  if (compiled.length <= MAX_LINE_LENGTH) return compiled;
  return { ...whole, kind: 'tooLong', message: 'The statement has too many L-variables. Split it in two.' };
}
