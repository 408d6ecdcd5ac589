import type { AxisDefinition } from './command-tree';
import { AXES, type Axis, type Field, type MDefinition, type ThumbwheelDefinition } from './expression-tree';
import type { Scanner } from './scanner';

export function readAddress(scanner: Scanner): number {
  scanner.take(':');
  return scanner.integer('an address', 0, 0xffff);
}

/** `X:address,offset[,width[,format]]`, or the same in Y. */
export function readField(scanner: Scanner): Field {
  const type = scanner.takeOneOf(['X', 'Y']) ?? scanner.expected('X or Y');
  const address = readAddress(scanner);
  if (!scanner.take(',')) scanner.expected('a comma and a bit number, or ",24" for the whole word');
  const start = scanner.next();
  const first = scanner.integer('a bit number', 0, 24);
  let more = scanner.take(',');
  const offset = first === 24 ? 0 : first;
  let width = first === 24 ? 24 : 1;
  if (more && scanner.seesDigit()) {
    width = scanner.integer('a width', 1, 24);
    more = scanner.take(',');
  }
  const format = more ? (scanner.takeOneOf(['U', 'S', 'D', 'C']) ?? scanner.expected('a format: U, S, D or C')) : 'U';
  if (width === 1) return { type, address, offset, width, format: 'U' };
  if (width % 4 !== 0) scanner.fail('A field is 1, 4, 8, 12, 16, 20 or 24 bits wide.', start);
  if (offset % 4 !== 0) scanner.fail('A field wider than one bit starts at bit 0, 4, 8, 12, 16 or 20.', start);
  if (offset + width > 24) scanner.fail(`${width} bits from bit ${offset} run past the end of the 24-bit word.`, start);
  return { type, address, offset, width, format };
}

function readThumbwheel(scanner: Scanner, type: ThumbwheelDefinition['type']): ThumbwheelDefinition {
  scanner.take(':');
  const start = scanner.next();
  const address = scanner.integer('a multiplexer address', 0, 255);
  const plain = { type, address, offset: 0, size: 0, decimals: 0, signed: false };
  if (type === 'TWS') return plain;
  scanner.expect(',');
  const offset = scanner.integer('an offset', 0, 7);
  if (type === 'TWR') {
    if (address % 2 !== 0) scanner.fail('A resolver board has an even multiplexer address.', start);
    return { ...plain, offset };
  }
  if (type === 'TWD' && offset % 4 !== 0) scanner.fail('A BCD value starts at offset 0 or 4.', start);
  scanner.expect(',');
  const [size, decimals] =
    type === 'TWB'
      ? [scanner.integer('a number of bits', 1, 32), 0]
      : readPointPair(scanner, ['a number of digits', 1, 12], ['a number of decimals', 0, 8]);
  const signed = scanner.take(',') && (scanner.takeOneOf(['U', 'S']) ?? scanner.expected('U or S')) === 'S';
  return { type, address, offset, size, decimals: decimals ?? 0, signed };
}

type Bounds = readonly [what: string, least: number, most: number];

/** `a[.b]`: two whole numbers that only look like a fraction, so that 4.1 and 4.10 differ. */
export function readPointPair(scanner: Scanner, before: Bounds, after: Bounds): [number, number | undefined] {
  const start = scanner.next();
  if (!scanner.seesDigit()) scanner.expected(before[0]);
  scanner.unsigned();
  const [first, second] = scanner.text.slice(start, scanner.at).split('.');
  const within = (digits: string, [what, least, most]: Bounds): number =>
    Number(digits) >= least && Number(digits) <= most
      ? Number(digits)
      : scanner.fail(`Expected ${what} from ${least} to ${most}, but found ${digits}.`, start);
  return [within(first, before), second ? within(second, after) : undefined];
}

const MEMORY_TYPE = /(DP|[XYDLF]) *[:$\d]/y;

/** Gives nothing if no definition comes next, as after the query `M1->`. */
export function readMDefinition(scanner: Scanner): MDefinition | undefined {
  if (scanner.take('*')) return { type: '*' };
  const thumbwheel = scanner.takeOneOf(['TWB', 'TWD', 'TWR', 'TWS']);
  if (thumbwheel) return readThumbwheel(scanner, thumbwheel);
  MEMORY_TYPE.lastIndex = scanner.next();
  if (!MEMORY_TYPE.test(scanner.text)) return undefined;
  const type = scanner.takeOneOf(['DP', 'D', 'L', 'F']);
  return type ? { type, address: readAddress(scanner) } : readField(scanner);
}

const AXIS_GROUPS = ['XYZ', 'UVW'];

/** What follows `#n->`: terms such as `400X-3Y`, then an offset. `0` alone gives no terms. */
export function readAxisDefinition(scanner: Scanner): AxisDefinition {
  const start = scanner.next();
  const terms: { axis: Axis; scale: number }[] = [];
  let offset: number | undefined;
  do {
    const sign = scanner.takeOneOf(['+', '-']) === '-' ? -1 : 1;
    const size = scanner.unsigned();
    // After a number and a space, a letter with a value of its own starts the next command: `#1->0 B5`.
    const isNextCommand = size !== undefined && /^ +[A-Z][A-Z\d=]/.test(scanner.text.slice(scanner.at));
    const axis = isNextCommand ? undefined : scanner.takeOneOf(AXES);
    if (axis) terms.push({ axis, scale: sign * (size ?? 1) });
    else offset = sign * (size ?? scanner.expected('an axis letter or a number'));
  } while (offset === undefined && (scanner.sees('+') || scanner.sees('-')));

  if (terms.length === 0 && offset !== 0) scanner.expected('an axis letter: X, Y, Z, A, B, C, U, V or W');
  if (new Set(terms.map(({ axis }) => axis)).size < terms.length) scanner.fail('An axis is named twice.', start);
  if (terms.length > 1 && !AXIS_GROUPS.some((group) => terms.every(({ axis }) => group.includes(axis)))) {
    scanner.fail('A motor can combine only X, Y and Z, or only U, V and W.', start);
  }
  return { terms: terms.sort((a, b) => AXES.indexOf(a.axis) - AXES.indexOf(b.axis)), offset: offset ?? 0 };
}

/** An optional `(letter,...)`. */
export function readLetters<Letter extends string>(
  scanner: Scanner,
  letters: readonly Letter[],
  what: string,
): Letter[] | undefined {
  if (!scanner.take('(')) return undefined;
  const list = scanner.list(() => scanner.takeOneOf(letters) ?? scanner.expected(what));
  scanner.expect(')');
  return list;
}

export function readAxes(scanner: Scanner): { axes?: Axis[] } {
  return { axes: readLetters(scanner, AXES, 'an axis letter') };
}

export function readAxesOrVector(scanner: Scanner): { axes?: (Axis | 'R')[] } {
  return { axes: readLetters(scanner, [...AXES, 'R'], 'an axis letter or R') };
}
