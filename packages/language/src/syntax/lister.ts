import { STATEMENTS } from '../catalogue/statements';
import type { AxisDefinition } from './command-tree';
import type { Condition, Expression, MDefinition, NumberRange } from './expression-tree';
import { formatHex, formatValue } from './numbers';
import type { BufferMode, Statement, StatementKind } from './statement-tree';

export function listExpression(expression: Expression): string {
  switch (expression.kind) {
    case 'constant':
      return formatValue(expression.value);
    case 'variable':
      return `${expression.type}${expression.number}`;
    case 'field':
      return `[${listMDefinition(expression.field)}]`;
    case 'indirect':
      return `${expression.type}(${listExpression(expression.index)})`;
    case 'function':
      return `${expression.name}(${listExpression(expression.argument)})`;
    case 'negate':
      return `-${listExpression(expression.operand)}`;
    case 'group':
      return `(${listExpression(expression.inner)})`;
    case 'binary':
      return listExpression(expression.left) + expression.operator + listExpression(expression.right);
  }
}

/** With its parentheses. */
export function listCondition(condition: Condition): string {
  const groups = condition.map((group) =>
    group.map(({ left, comparator, right }) => listExpression(left) + comparator + listExpression(right)).join('AND'),
  );
  return `(${groups.join('OR')})`;
}

export function listMDefinition(definition: MDefinition): string {
  switch (definition.type) {
    case '*':
      return '*';
    case 'X':
    case 'Y': {
      const { type, address, offset, width, format } = definition;
      const bits = width === 24 ? '24' : width === 1 ? `${offset}` : `${offset},${width}`;
      return `${type}:$${formatHex(address)},${bits}${format === 'U' ? '' : `,${format}`}`;
    }
    case 'TWS':
      return `TWS:${definition.address}`;
    case 'TWR':
      return `TWR:${definition.address},${definition.offset}`;
    case 'TWB':
    case 'TWD': {
      const { type, address, offset, size, decimals, signed } = definition;
      return `${type}:${address},${offset},${size}${decimals > 0 ? `.${decimals}` : ''}${signed ? ',S' : ''}`;
    }
    default:
      return `${definition.type}:$${formatHex(definition.address)}`;
  }
}

export function listAxisDefinition({ terms, offset }: AxisDefinition): string {
  const parts = terms.map(({ axis, scale }) => formatValue(scale).replace(/^(-?)1$/, '$1') + axis);
  if (offset !== 0) parts.push(formatValue(offset));
  return parts.join('+').replaceAll('+-', '-');
}

function listRanges(list: readonly NumberRange[]): string {
  return list.map(({ first, last }) => (first === last ? `${first}` : `${first}..${last}`)).join(',');
}

function listArguments(statement: Statement): string {
  if ('data' in statement) return listExpression(statement.data);
  if ('condition' in statement) return listCondition(statement.condition);
  if ('list' in statement) return listRanges(statement.list);
  if ('control' in statement) return statement.control ? `^${statement.text}` : `"${statement.text}"`;
  switch (statement.kind) {
    case 'absolute':
    case 'incremental':
    case 'feedrateAxes':
      return statement.axes ? `(${statement.axes.join(',')})` : '';
    case 'read':
      return `(${statement.letters.join(',')})`;
    case 'label':
      return `${statement.number}`;
    case 'prelude1':
      return statement.call + formatValue(statement.value);
    case 'address': {
      const { motor, system } = statement;
      return (motor ? `#${listExpression(motor)}` : '') + (system ? `&${listExpression(system)}` : '');
    }
    case 'display':
      if ('text' in statement) return `${statement.cell ?? ''}"${statement.text}"`;
      return `${statement.cell},${statement.width}.${statement.decimals},${listExpression(statement.variable)}`;
    default:
      return '';
  }
}

/** `long` is bit 0 of I9: keywords in full. */
export function listStatement(statement: Statement, long: boolean): string {
  switch (statement.kind) {
    case 'word': {
      const { letter, data, velocity, trigger } = statement;
      const second = velocity ? `:${listExpression(velocity)}` : trigger ? `^${listExpression(trigger)}` : '';
      return letter + listExpression(data) + second;
    }
    case 'assign':
      return `${listExpression(statement.target)}=${listExpression(statement.value)}`;
    case 'synchronous':
      return `M${statement.number}${statement.operator}=${listExpression(statement.value)}`;
    default: {
      const { spellings, short } = STATEMENTS[statement.kind];
      // Of the spaces in a spelling, a long listing keeps only the one before PLC.
      const full = spellings[0].replace(/ (?!PLC)/, '');
      return (long ? full : (short ?? full)) + listArguments(statement);
    }
  }
}

/** The statements of one line, run together as the card lists them. */
export function listStatements(statements: readonly Statement[], long: boolean): string {
  return statements
    .map((statement) => listStatement(statement, long))
    .reduce((line, next) => line + (line.endsWith('ENDI') && next.startsWith('F') ? ' ' : '') + next, '');
}

const OWN_LINE_IN_PLC: readonly StatementKind[] = ['if', 'else', 'endIf', 'while', 'endWhile', 'and', 'or'];

/** The lines that one entered line is listed as. A PLC gives each statement of its structure a line to itself. */
export function listedLines(statements: readonly Statement[], mode: BufferMode): Statement[][] {
  const lines: Statement[][] = [];
  let joinable = false;
  for (const statement of statements) {
    const alone = (mode === 'plc' || mode === 'plcc') && OWN_LINE_IN_PLC.includes(statement.kind);
    if (joinable && !alone) lines[lines.length - 1].push(statement);
    else lines.push([statement]);
    joinable = !alone;
  }
  return lines;
}
