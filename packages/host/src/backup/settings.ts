import {
  formatHex,
  formatValue,
  I_VARIABLES,
  listAxisDefinition,
  listedLines,
  listMDefinition,
  locate,
  parseLine,
  wrapIVariable,
  type BufferMode,
  type Command,
  type Expression,
  type SourceLine,
  type SourcePlace,
  type Statement,
} from '@pmac/language';
import { bufferOpenedBy, bufferTitle, spellStatements } from '../buffers';
import { FLOAT_VARIABLES, VARIABLE_COUNT } from './variables';

/** Where Q0 of each coordinate system lies among the Q-variables of the first. */
const Q_BASES = [0, 512, 256, 768, 128, 640, 384, 896];
const WORD = 2 ** 24;
const WORD_DIGITS = 6;

/** What a file sets one thing to. A program or a table has many lines. */
export interface Setting {
  readonly lines: (string | number)[];
  readonly place: SourcePlace;
  /** A program, table, buffer or axis: something that a card may or may not have. */
  readonly optional: boolean;
}

export interface Settings {
  /** By the name under which it is reported: `I130`, `M5->`, `PROG 4`. */
  readonly items: Map<string, Setting>;
  /** The file starts from a card with no axes, as a whole backup does. */
  whole: boolean;
}

interface Reader extends Settings {
  motor: number;
  system: number;
  place: SourcePlace;
  buffer?: Setting;
  table?: Setting;
}

function constantOf(expression: Expression): number | undefined {
  if (expression.kind === 'constant') return expression.value;
  if (expression.kind === 'group') return constantOf(expression.inner);
  const operand = expression.kind === 'negate' ? constantOf(expression.operand) : undefined;
  return operand === undefined ? undefined : -operand;
}

function set(reader: Reader, name: string, lines: Setting['lines'], optional = false): Setting {
  const setting = { lines, place: reader.place, optional };
  reader.items.set(name, setting);
  return setting;
}

function iValue(number: number, value: number): string | number {
  const stored = wrapIVariable(number, value);
  if (I_VARIABLES[number].hex) return `$${formatHex(stored)}`;
  return I_VARIABLES[number].storage.kind === 'float' ? stored : formatValue(stored);
}

/** M-variables are left out: their values belong to the machine. So is anything that has to be calculated. */
function assign(reader: Reader, { type, first, last, value }: Command<'assignVariable'>): void {
  if (type === 'M') return;
  const constant = constantOf(value);
  for (let number = first; number <= last; number++) {
    const name = `${type}${type === 'Q' ? (number + Q_BASES[reader.system - 1]) % VARIABLE_COUNT : number}`;
    if (constant === undefined) reader.items.delete(name);
    else set(reader, name, [type === 'I' ? iValue(number, constant) : constant]);
  }
}

function writeMemory(reader: Reader, { space, address, values }: Command<'writeMemory'>): void {
  values.forEach((value, offset) => {
    const at = address + offset;
    const words = space === 'L' ? { X: Math.floor(value / WORD), Y: value } : { [space]: value };
    for (const [half, word] of Object.entries(words)) {
      set(reader, `${half}:$${formatHex(at, 4)}`, [`$${formatHex(Math.round(word), WORD_DIGITS)}`]);
    }
    for (const [type, base] of Object.entries(FLOAT_VARIABLES)) reader.items.delete(`${type}${at - base}`);
  });
}

function compHeading({ rows, columns, sources, target, spans }: Command<'defineComp'>, motor: number): string {
  const named = spans.map(
    (_, index) => `#${sources.at(index)?.motor ?? motor}${sources.at(index)?.desired ? 'D' : ''}`,
  );
  return [rows ? `${rows}.${columns}` : columns, ...named, `#${target ?? motor}`, ...spans].join(',');
}

function defineBuffer(reader: Reader, command: Command): void {
  const { motor, system } = reader;
  if (command.kind === 'defineComp') {
    reader.table = set(reader, `#${motor} COMP`, [compHeading(command, motor)], true);
  } else if (command.kind === 'defineBlcomp' || command.kind === 'defineTcomp') {
    const name = `#${motor} ${command.kind === 'defineBlcomp' ? 'BLCOMP' : 'TCOMP'}`;
    reader.table = set(reader, name, [`${command.entries},${command.span}`], true);
  } else if (command.kind === 'defineTbuf') {
    set(reader, 'TBUF', [command.count], true);
  } else if (command.kind === 'defineRotary') {
    set(reader, `&${system} ROTARY`, [command.words], true);
  } else if (command.kind === 'defineUbuffer' && command.words > 0) {
    set(reader, 'UBUFFER', [command.words], true);
  }
}

function readCommand(reader: Reader, command: Command): void {
  const opened = bufferOpenedBy(command);
  if (opened)
    reader.buffer = set(reader, bufferTitle(opened), reader.items.get(bufferTitle(opened))?.lines ?? [], true);
  switch (command.kind) {
    case 'addressMotor':
      reader.motor = command.motor ?? reader.motor;
      break;
    case 'addressSystem':
      reader.system = command.system ?? reader.system;
      break;
    case 'undefineAll':
      reader.whole = true;
      break;
    case 'defineAxis':
      reader.motor = command.motor;
      set(
        reader,
        `&${reader.system} #${command.motor}->`,
        command.definition ? [listAxisDefinition(command.definition)] : [],
        true,
      );
      break;
    case 'defineMVariable':
      for (let number = command.first; number <= command.last; number++) {
        set(reader, `M${number}->`, [listMDefinition(command.definition)]);
      }
      break;
    case 'assignVariable':
      return assign(reader, command);
    case 'writeMemory':
      return writeMemory(reader, command);
    case 'constant':
      reader.table?.lines.push(command.value);
      break;
    case 'clear':
      reader.buffer?.lines.splice(0);
      break;
    case 'close':
      reader.buffer = undefined;
      break;
    default:
      defineBuffer(reader, command);
  }
}

/** What a file would set, in a form that does not depend on how it is spelt. Nothing is sent. */
export function readSettings(lines: readonly SourceLine[]): Settings {
  const place = { file: '', line: 0, column: 0, endColumn: 0 };
  const reader: Reader = { items: new Map(), whole: false, motor: 1, system: 1, place };
  let mode: BufferMode = 'none';
  let bufferMode: BufferMode = 'none';
  const pending: Statement[] = [];
  const store = (): void => {
    if (pending.length > 0)
      reader.buffer?.lines.push(...listedLines(pending.splice(0), bufferMode).map(spellStatements));
  };
  for (const line of lines.filter(({ kind }) => kind === 'code')) {
    const parsed = parseLine(line.text, mode);
    reader.place = locate(line);
    for (const item of parsed.items) {
      if ('statement' in item) {
        pending.push(item.statement);
      } else {
        store();
        bufferMode = bufferOpenedBy(item.command)?.buffer ?? bufferMode;
        readCommand(reader, item.command);
      }
    }
    store();
    mode = parsed.mode;
  }
  return reader;
}
