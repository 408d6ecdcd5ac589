import { formatValue, parseExpression, parseMDefinition, type Field } from '@pmac/language';
import { writeCommand } from '../backup/floats';
import { floatWords } from '../words';
import { ask, askWords, type Sender } from './look';

const WORD = 2 ** 24;
const WORD_BITS = 24;

/** What the text of a watch stands for. */
export type Watched =
  | { readonly kind: 'expression'; readonly text: string; readonly system?: number }
  | { readonly kind: 'field'; readonly field: Field }
  | { readonly kind: 'long'; readonly type: 'D' | 'L' | 'DP' | 'F'; readonly address: number }
  | { readonly kind: 'motor'; readonly motor: number; readonly query: string };

const ADDRESS = /^(X|Y|D|L|DP|F):/i;
/** In an M-variable definition, an address alone would be bit 0. */
const WHOLE_WORD = /^[XY]:[^,]*$/i;

/**
 * Besides an expression, a watch may be an address as an M-variable would have it, a motor's `#1P`, `#1V` or `#1F`,
 * or an expression after the `&2` whose Q-variables it means. Throws what is wrong with an address.
 */
export function parseWatch(written: string): Watched {
  const text = written.trim();
  const motor = /^#([1-8])\s*([PVF])$/i.exec(text);
  if (motor) return { kind: 'motor', motor: Number(motor[1]), query: motor[2].toUpperCase() };
  const system = /^&([1-8])\s*(\D.*)$/.exec(text);
  if (system) return { kind: 'expression', text: system[2], system: Number(system[1]) };
  if (!ADDRESS.test(text)) return { kind: 'expression', text };
  const parsed = parseMDefinition(WHOLE_WORD.test(text) ? `${text},0,${WORD_BITS}` : text);
  if ('problem' in parsed) throw new Error(`Cannot read "${text}": ${parsed.problem.message}`);
  const { value } = parsed;
  if ('width' in value) return { kind: 'field', field: value };
  if (value.type === '*' || 'size' in value) return { kind: 'expression', text };
  return { kind: 'long', type: value.type, address: value.address };
}

/** Whether `writeWatch` can give it a value: it is one variable, or memory that holds a plain number. */
export function isWritable(watched: Watched): boolean {
  if (watched.kind === 'motor') return false;
  if (watched.kind === 'long') return watched.type === 'D' || watched.type === 'L';
  if (watched.kind === 'field') return watched.field.format === 'U' || watched.field.format === 'S';
  const parsed = parseExpression(watched.text);
  return 'value' in parsed && parsed.value.kind === 'variable';
}

const modulo = (value: number, range: number): number => ((value % range) + range) % range;

function requireFit(value: number, bits: number): number {
  const whole = Math.round(value);
  if (whole < -(2 ** (bits - 1)) || whole >= 2 ** bits) throw new Error(`${whole} does not fit in ${bits} bits.`);
  return whole;
}

async function commandFor(card: Sender, watched: Watched, value: number, system: number): Promise<string> {
  if (watched.kind === 'expression') {
    const address = /^Q/i.test(watched.text) ? `&${watched.system ?? system} ` : '';
    return `${address}${watched.text}=${formatValue(value)}`;
  }
  if (watched.kind === 'field') {
    const { type, address, offset, width } = watched.field;
    const bits = modulo(requireFit(value, width), 2 ** width);
    const [word] = await askWords(card, type, address);
    return writeCommand(type, address, (word & ~((2 ** width - 1) << offset)) | (bits << offset));
  }
  if (watched.kind === 'motor') throw new Error('A motor query has no value to set.');
  const whole = watched.type === 'D' ? requireFit(value, 2 * WORD_BITS) : 0;
  const [high, low] =
    watched.type === 'D' ? [modulo(Math.floor(whole / WORD), WORD), modulo(whole, WORD)] : floatWords(value);
  return `${writeCommand('X', watched.address, high)} ${writeCommand('Y', watched.address, low)}`;
}

/** Sets what is watched, leaving the other bits of a word as they are. `system` is whose Q-variables are meant. */
export async function writeWatch(card: Sender, watched: Watched, value: number, system: number): Promise<void> {
  if (!isWritable(watched)) throw new Error('Only a variable or an X, Y, D or L address can be given a value.');
  await ask(card, await commandFor(card, watched, value, system));
}
