import { type Field, formatHex, parseMDefinition } from '@pmac/language';
import { MOTORS } from '../queries';

/** In the order of their codes in bits 22 and 23 of I21-I44. */
const WORD_TYPES = ['Y', 'X', 'D', 'L'] as const;
const TYPE_SHIFT = 22;
const ADDRESS_MASK = 0xffff;
const P_VARIABLES = 0x1000;
/** Coordinate system 1's Q0. */
const Q_VARIABLES = 0x1400;
const WORD_BITS = 24;
const VARIABLE_COUNT = 1024;
const SERVO_BLOCK = 0x3c;
const MOTION_BLOCK = 0xc0;
const I10_PER_SECOND = 2 ** 23 * 1000;
const SUBCOUNTS = 32;

export interface Register {
  readonly type: (typeof WORD_TYPES)[number];
  readonly address: number;
}

/** The I-variables on which a motor's register units depend. */
export interface MotorScales {
  readonly i10: number;
  readonly ix08: number;
  readonly ix09: number;
  readonly ix60: number;
}

interface QuantityInfo extends Register {
  readonly label: string;
  readonly units: string;
  readonly stride: number;
  /** Register units in one of `units`. */
  readonly divisor: (scales: MotorScales) => number;
}

const position = (label: string, address: number, stride = SERVO_BLOCK): QuantityInfo => ({
  label,
  units: 'counts',
  type: 'D',
  address,
  stride,
  divisor: ({ ix08 }) => ix08 * SUBCOUNTS,
});

/** I21-I44. */
export const MOST_GATHER_SOURCES = 24;

export const MOTOR_QUANTITIES = {
  commanded: position('commanded position', 0x0028),
  actual: position('actual position', 0x002b),
  master: position('master position', 0x002d),
  followingError: position('following error', 0x0840, MOTION_BLOCK),
  velocity: {
    label: 'actual velocity',
    units: 'counts/s',
    type: 'X',
    address: 0x0033,
    stride: SERVO_BLOCK,
    divisor: ({ i10, ix09, ix60 }) => (ix09 * SUBCOUNTS * i10 * (ix60 + 1)) / I10_PER_SECOND,
  },
  output: {
    label: 'servo output',
    units: 'DAC bits',
    type: 'X',
    address: 0x0045,
    stride: SERVO_BLOCK,
    divisor: () => 256,
  },
} satisfies Record<string, QuantityInfo>;

export type MotorQuantity = keyof typeof MOTOR_QUANTITIES;

/** A register under its best name: `motor1.actual`, `P5` or `Y:$C003`. */
export interface NamedSource extends Register {
  readonly name: string;
  readonly motor?: number;
  readonly quantity?: MotorQuantity;
}

export function motorSource(motor: number, quantity: MotorQuantity): string {
  return `motor${motor}.${quantity}`;
}

const QUANTITIES = Object.keys(MOTOR_QUANTITIES) as MotorQuantity[];

const MOTOR_SOURCES: readonly NamedSource[] = MOTORS.flatMap((motor) =>
  QUANTITIES.map((quantity) => {
    const { type, address, stride } = MOTOR_QUANTITIES[quantity];
    return { name: motorSource(motor, quantity), type, address: address + stride * (motor - 1), motor, quantity };
  }),
);

/** What a source's name stands for. A word that is named without a field is signed. */
export interface FoundSource {
  readonly definition: Field | { readonly type: 'D' | 'L'; readonly address: number };
  readonly motor?: number;
  readonly quantity?: MotorQuantity;
}

function wholeRegister({ type, address }: Register): FoundSource {
  const { motor, quantity } = MOTOR_SOURCES.find((other) => other.type === type && other.address === address) ?? {};
  if (type === 'D' || type === 'L') return { definition: { type, address }, motor, quantity };
  return { definition: { type, address, offset: 0, width: WORD_BITS, format: 'S' }, motor, quantity };
}

function findDefinition(text: string): FoundSource | undefined {
  const parsed = parseMDefinition(text);
  if ('problem' in parsed) return undefined;
  const { value } = parsed;
  if ('width' in value) return value.format === 'U' || value.format === 'S' ? { definition: value } : undefined;
  return value.type === 'D' || value.type === 'L'
    ? wholeRegister({ type: value.type, address: value.address })
    : undefined;
}

/** Takes `motor1.actual`, `P5`, `Q5` of &1, `Y:$C003`, `Y:$FFC2,8,1`, and an M-variable with its definition. */
export function findSource(written: string): FoundSource | undefined {
  const name = written.replace(/\s/g, '').toUpperCase();
  const variable = /^([PQ])(\d+)$/.exec(name);
  if (variable && Number(variable[2]) < VARIABLE_COUNT) {
    return wholeRegister({
      type: 'L',
      address: (variable[1] === 'P' ? P_VARIABLES : Q_VARIABLES) + Number(variable[2]),
    });
  }
  const [, letter, hex, decimal] = /^([XYDL]):?(?:\$([\dA-F]+)|(\d+))$/.exec(name) ?? [];
  const type = WORD_TYPES.find((candidate) => candidate === letter);
  const address = hex ? parseInt(hex, 16) : Number(decimal);
  if (type && address <= ADDRESS_MASK) return wholeRegister({ type, address });
  const named = MOTOR_SOURCES.find((source) => source.name.toUpperCase() === name);
  return named ? wholeRegister(named) : findDefinition(name.replace(/^M\d+->/, ''));
}

/** The value for one of I21-I44 that gathers the named source. */
export function encodeSource(name: string): number {
  const register = findSource(name)?.definition;
  if (!register) {
    throw new Error(
      `"${name}" cannot be gathered. Name an address such as Y:$C003 or Y:$FFC2,8,1, a P- or Q-variable, ` +
        `or motor1 to motor8 with one of .${QUANTITIES.join(', .')}.`,
    );
  }
  return (WORD_TYPES.indexOf(register.type) << TYPE_SHIFT) | register.address;
}

export function motorSourceLabel(motor: number, quantity: MotorQuantity): string {
  return `Motor ${motor} ${MOTOR_QUANTITIES[quantity].label}`;
}

/** The motor's source that `motorSourceLabel` gives this label. */
export function sourceWithLabel(label: string): Pick<NamedSource, 'name' | 'motor' | 'quantity'> | undefined {
  const wanted = label.toLowerCase().replaceAll('_', ' ');
  return MOTORS.flatMap((motor) =>
    QUANTITIES.map((quantity) => ({ name: motorSource(motor, quantity), motor, quantity })),
  ).find(({ motor, quantity }) => motorSourceLabel(motor, quantity).toLowerCase() === wanted);
}

/** What to divide a motor's register by, and the units that gives. With a scale factor of 0 it stays as it is. */
export function scaleOfSource(
  motor: number,
  quantity: MotorQuantity,
  scales: MotorScales,
): { label: string; units: string; divisor: number } {
  const info = MOTOR_QUANTITIES[quantity];
  const divisor = info.divisor(scales);
  return { label: motorSourceLabel(motor, quantity), units: divisor === 0 ? '' : info.units, divisor: divisor || 1 };
}

export function decodeSource(value: number): NamedSource {
  const type = WORD_TYPES[value >> TYPE_SHIFT];
  const address = value & ADDRESS_MASK;
  const variable = address - P_VARIABLES;
  const isVariable = type === 'L' && variable >= 0 && variable < VARIABLE_COUNT;
  const name = isVariable ? `P${variable}` : `${type}:$${formatHex(address, 4)}`;
  return MOTOR_SOURCES.find((source) => source.type === type && source.address === address) ?? { name, type, address };
}
