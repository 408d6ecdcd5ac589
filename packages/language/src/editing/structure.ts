import { readDirective, type Directive } from '../preprocessor/directives';
import { MacroTable, type Macros } from '../preprocessor/macros';
import { createNesting, nestLine, type Nesting } from '../syntax/nesting';
import { parseLine, type ParsedItem } from '../syntax/parse-line';
import type { BufferMode, Statement } from '../syntax/statement-tree';
import { codeLines, expandLeniently, type CodeLine } from './code-lines';

/** Lines count from 1, and both ends belong to it. */
export interface LineRange {
  readonly first: number;
  last: number;
}

export interface OutlineItem extends LineRange {
  readonly kind: 'buffer' | 'label' | 'macro' | 'include';
  readonly name: string;
  /** A macro's text, or the comment on the line. */
  readonly detail: string;
  readonly children: OutlineItem[];
}

export interface Structure {
  /** For each line, the buffer that is open at its start. */
  readonly modes: BufferMode[];
  /** For each line, how many buffers and blocks it stands inside. */
  readonly depths: number[];
  readonly folds: LineRange[];
  readonly outline: OutlineItem[];
}

interface Reading extends Structure {
  mode: BufferMode;
  nesting: Nesting;
  buffer?: OutlineItem;
  /** The first line of each open IF, ELSE or WHILE, and of each open #ifdef or #else. */
  readonly blocks: number[];
  readonly conditionals: number[];
}

const SHAPES_OUTSIDE = /OPEN/i;
const SHAPES_INSIDE = /OPEN|CL|IF|ELSE|WHILE|END|\$\$\$|[NO] *\d/i;
const BUFFER_KEYWORDS = { openProgram: 'PROG', openPlc: 'PLC', openPlcc: 'PLCC' } as const;

function fold({ folds }: Reading, first: number | undefined, last: number): void {
  if (first !== undefined && last > first) folds.push({ first, last });
}

function outlineItem(kind: OutlineItem['kind'], name: string, detail: string, line: number): OutlineItem {
  return { kind, name, detail, first: line, last: line, children: [] };
}

function commentOn({ source, code }: CodeLine): string {
  return source.slice(code.trimEnd().length).replace(/^[\s;/*]+|[\s*/]+$/g, '');
}

function followDirective(reading: Reading, { keyword, argument }: Directive, line: number): void {
  const items = reading.buffer?.children ?? reading.outline;
  const name = /^\w+/.exec(argument)?.[0];
  if (keyword === 'define' && name) items.push(outlineItem('macro', name, argument.slice(name.length).trim(), line));
  if (keyword === 'include' && argument !== '') items.push(outlineItem('include', argument, '', line));
  if (keyword === 'else' || keyword === 'endif') fold(reading, reading.conditionals.pop(), line - 1);
  if (keyword === 'else' || keyword.startsWith('if')) reading.conditionals.push(line);
}

function closeBuffer(reading: Reading, last: number): void {
  if (reading.buffer) reading.buffer.last = last;
  fold(reading, reading.buffer?.first, last);
  reading.buffer = undefined;
  reading.blocks.length = 0;
  reading.nesting = createNesting();
}

function bufferOpened(item: ParsedItem): string | undefined {
  if (!('command' in item)) return undefined;
  const { command } = item;
  if (command.kind === 'openRotary') return 'Rotary buffer';
  const isFixed = command.kind === 'openProgram' || command.kind === 'openPlc' || command.kind === 'openPlcc';
  return isFixed ? `${BUFFER_KEYWORDS[command.kind]} ${command.number}` : undefined;
}

/** A condition with a mistake in it still opens its block, or the rest of the buffer would jump as it is typed. */
function intendedStatements(text: string): Statement[] {
  const keyword = /^(IF|WHILE) *\(/i.exec(text)?.[1].toUpperCase();
  return keyword === undefined ? [] : [{ kind: keyword === 'IF' ? 'if' : 'while', condition: [] }];
}

/** Gives the depth of the line within its buffer. */
function followBlocks(reading: Reading, statements: readonly Statement[], mode: BufferMode, line: number): number {
  const { blocks, nesting } = reading;
  const openBlocks = (): Nesting['blocks'] => nesting.blocks.filter(({ oneLine }) => !oneLine);
  const before = openBlocks();
  nestLine(nesting, statements, mode);
  const after = openBlocks();
  const kept = before.filter((block) => after.includes(block)).length;
  while (blocks.length > kept) fold(reading, blocks.pop(), line - 1);
  while (blocks.length < after.length) blocks.push(line);
  const goesOnWithCondition = statements.at(0)?.kind === 'and' || statements.at(0)?.kind === 'or';
  return goesOnWithCondition ? Math.max(0, kept - 1) : kept;
}

/** Gives the depth of the line. */
function followCode(reading: Reading, text: string, comment: string, line: number): number {
  const { items, problem, mode } = parseLine(text, reading.mode);
  const opened = items.map(bufferOpened).findLast((name) => name !== undefined);
  if (opened !== undefined) {
    closeBuffer(reading, line - 1);
    reading.buffer = outlineItem('buffer', opened, comment, line);
    reading.outline.push(reading.buffer);
  }
  const stored = items.flatMap((item) => ('statement' in item ? [item.statement] : []));
  for (const statement of stored) {
    if (statement.kind === 'label') {
      reading.buffer?.children.push(outlineItem('label', `N${statement.number}`, comment, line));
    }
  }
  const inside = mode === 'none' ? reading.mode : mode;
  const depth = followBlocks(reading, problem ? intendedStatements(text) : stored, inside, line);
  reading.mode = mode;
  if (mode === 'none') closeBuffer(reading, line);
  const onlyClears = items.length === 1 && 'command' in items[0] && items[0].command.kind === 'clear';
  return opened !== undefined || onlyClears || (mode === 'none' && stored.length === 0) ? 0 : depth + 1;
}

function foldComments(reading: Reading, lines: readonly CodeLine[]): void {
  let first: number | undefined;
  for (let index = 0; index <= lines.length; index++) {
    const line = lines.at(index);
    if (line && line.code.trim() === '' && (line.inComment || line.source.trim() !== '')) first ??= index + 1;
    else {
      fold(reading, first, index);
      first = undefined;
    }
  }
}

/** The buffers, blocks and labels of one file, by the card's own rules. It reads text with mistakes too. */
export function readStructure(text: string, macros: Macros): Structure {
  const table = new MacroTable(macros);
  const lines = codeLines(text);
  const structure: Structure = { modes: [], depths: [], folds: [], outline: [] };
  const reading: Reading = { ...structure, mode: 'none', nesting: createNesting(), blocks: [], conditionals: [] };
  lines.forEach((line, index) => {
    const { mode, blocks } = reading;
    const code = line.code.trim();
    const directive = readDirective(code);
    let depth = mode === 'none' ? 0 : blocks.length + 1;
    if (directive) followDirective(reading, directive, index + 1);
    else {
      const expanded = table.mayBeNamedIn(code) ? expandLeniently(table, code).text : code;
      const shapes = (mode === 'none' ? SHAPES_OUTSIDE : SHAPES_INSIDE).test(expanded) || /^(AND|OR)/i.test(expanded);
      if (shapes) depth = followCode(reading, expanded, commentOn(line), index + 1);
    }
    structure.modes.push(mode);
    structure.depths.push(depth);
  });
  closeBuffer(reading, lines.length);
  foldComments(reading, lines);
  return structure;
}
