import { SOURCE_LIMITS } from '../preprocessor/limits';
import type { Problem } from '../preprocessor/source';
import type { Command } from '../syntax/command-tree';
import type { Comparison, Expression, MDefinition } from '../syntax/expression-tree';
import { listExpression } from '../syntax/lister';
import { parseLine } from '../syntax/parse-line';
import type { Statement } from '../syntax/statement-tree';
import { bufferName, warning, type BufferText, type Entry } from './buffer';

/** From here up, Y words are the input ports, which no command can change. */
const PORTS = 0xffc0;
const MESSAGE_KEYWORDS: Partial<Record<Statement['kind'], string>> = {
  command: 'CMD',
  send: 'SEND',
  sendSerial: 'SENDS',
  sendBus: 'SENDP',
};

/** An IF or WHILE, with the AND and OR lines that continue its condition. */
interface Block {
  readonly comparisons: Comparison[];
  readonly outer?: Block;
  readonly outermost?: Block;
}

export interface Surroundings {
  /** The variables, such as `P1`, that some program changes. */
  readonly changed: ReadonlySet<string>;
  /** By number. */
  readonly definitions: readonly (MDefinition | undefined)[];
}

function queuedCommands(statement: Statement): Command[] {
  if (statement.kind !== 'command' || statement.control) return [];
  return parseLine(statement.text, 'none').items.flatMap((item) => ('command' in item ? [item.command] : []));
}

export function changedVariables(buffers: readonly BufferText[]): Set<string> {
  const changed = new Set<string>();
  const texts = new Set<string>();
  for (const { statement } of buffers.flatMap(({ entries }) => entries)) {
    if (statement.kind === 'assign') changed.add(listExpression(statement.target));
    if (statement.kind === 'synchronous') changed.add(`M${statement.number}`);
    if (statement.kind !== 'command' || !statement.text.includes('=') || texts.has(statement.text)) continue;
    texts.add(statement.text);
    for (const command of queuedCommands(statement)) {
      if (command.kind !== 'assignVariable') continue;
      for (let number = command.first; number <= command.last; number++) changed.add(`${command.type}${number}`);
    }
  }
  return changed;
}

/** Whether a statement may keep this PLC from another whole scan. */
function stopsPlc(statement: Statement, { number = -1 }: BufferText): boolean {
  if (statement.kind === 'return' || (statement.kind === 'command' && statement.control && statement.text === 'D'))
    return true;
  if (statement.kind === 'assign') return listExpression(statement.target) === 'I5';
  const queued =
    statement.kind === 'command' && /PLC|I *0*5|\$\$\$/i.test(statement.text) ? queuedCommands(statement) : [];
  return [statement, ...queued].some((action) => {
    if (action.kind === 'assignVariable') return action.type === 'I' && action.first === 5;
    if (action.kind !== 'disablePlc' && action.kind !== 'disablePlcc' && action.kind !== 'pausePlc')
      return action.kind === 'reset';
    return action.list.some(({ first, last }) => first <= number && number <= last);
  });
}

/** Whether a value stays as it is after the message is sent. A command may change a status bit, but SEND cannot. */
function isSteady(value: Expression, hasCommands: boolean, { changed, definitions }: Surroundings): boolean {
  if (value.kind === 'constant') return true;
  if (value.kind !== 'variable' || value.type === 'L' || changed.has(listExpression(value))) return false;
  if (value.type !== 'M') return true;
  const definition = definitions[value.number];
  if (definition?.type !== 'X' && definition?.type !== 'Y') return false;
  return (definition.type === 'Y' && definition.address >= PORTS) || (!hasCommands && definition.width === 1);
}

/** Each message with the block that it stands in, and each loop. */
function outline({ entries }: BufferText): { messages: { entry: Entry; block?: Block }[]; loops: Block[] } {
  const messages = [];
  const loops = [];
  let block: Block | undefined;
  for (const entry of entries) {
    const { statement } = entry;
    if (statement.kind === 'if' || statement.kind === 'while') {
      block = { comparisons: statement.condition.flat(), outer: block, outermost: block?.outermost ?? block };
      if (statement.kind === 'while') loops.push(block);
    } else if (statement.kind === 'and' || statement.kind === 'or') {
      block?.comparisons.push(...statement.condition.flat());
    } else if (statement.kind === 'endIf' || statement.kind === 'endWhile') {
      block = block?.outer;
    } else if (statement.kind in MESSAGE_KEYWORDS) {
      messages.push({ entry, block });
    }
  }
  return { messages, loops };
}

function enclosing(innermost: Block | undefined): Block[] {
  const blocks = [];
  for (let block = innermost; block; block = block.outer) blocks.push(block);
  return blocks;
}

/**
 * Finds each CMD or SEND that a PLC repeats on every scan, which fills the card's queue. It keeps quiet if anything
 * could be a latch: a variable in the conditions that changes, a loop that waits, or a PLC that stops itself.
 */
export function messagesOnEveryScan(buffer: BufferText, surroundings: Surroundings): Problem[] {
  if ((buffer.mode !== 'plc' && buffer.mode !== 'plcc') || buffer.incomplete) return [];
  if (buffer.entries.some(({ statement }) => stopsPlc(statement, buffer))) return [];
  const { messages, loops } = outline(buffer);
  const hasCommands = messages.some(({ entry }) => entry.statement.kind === 'command');

  return messages.slice(0, SOURCE_LIMITS.problems).flatMap(({ entry: { statement, place }, block }) => {
    const blocks = enclosing(block);
    const waits = (loop: Block): boolean =>
      !blocks.includes(loop) && (!block || !loop.outer || loop.outermost === blocks.at(-1));
    const steady = (value: Expression): boolean => isSteady(value, hasCommands, surroundings);
    if (
      loops.some(waits) ||
      !blocks.every(({ comparisons }) => comparisons.every(({ left, right }) => steady(left) && steady(right)))
    )
      return [];

    const what = `${bufferName(buffer)} repeats this ${MESSAGE_KEYWORDS[statement.kind]} on every scan`;
    const message = block
      ? `${what} for as long as the condition lasts. Latch it with a variable, so that it is sent once.`
      : `${what}. Put it under a latched condition, or let the PLC disable itself.`;
    return [warning(place, message)];
  });
}
