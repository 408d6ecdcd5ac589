import type { Owner } from '../i-variables';
import { BLOCK_STRIDE, CHANNEL_COUNT, MOTOR_COUNT, SERVO_STRIDE, oneTo } from '../layout';
import { GLOBAL, channelRows } from './card';
import { MOTOR_BLOCK, SERVO_BLOCK, SYSTEM_BLOCK } from './motor';
import type { RegisterSupport, RegisterType, Row } from './row';

export type { RegisterSupport, RegisterType };

export interface RegisterInfo extends Row {
  readonly owner: Owner;
}

function owned(kind: Owner['kind'], index: number, rows: readonly Row[], stride = 0): RegisterInfo[] {
  return rows.map((row) => ({ ...row, address: row.address + stride * (index - 1), owner: { kind, index } }));
}

/** Every named register and area of the memory map, in order of address. */
export const REGISTERS: readonly RegisterInfo[] = [
  ...owned('global', 0, GLOBAL),
  ...oneTo(MOTOR_COUNT).flatMap((index) => [
    ...owned('motor', index, SERVO_BLOCK, SERVO_STRIDE),
    ...owned('motor', index, MOTOR_BLOCK, BLOCK_STRIDE),
    ...owned('system', index, SYSTEM_BLOCK, BLOCK_STRIDE),
  ]),
  ...oneTo(CHANNEL_COUNT).flatMap((channel) => owned('channel', channel, channelRows(channel))),
].sort((a, b) => a.address - b.address);

function isLong(type: RegisterType): boolean {
  return type === 'D' || type === 'L';
}

/** The registers that use a word: at most one for an X or Y word, and up to two for a long one. */
export function findRegisters(type: RegisterType, address: number): RegisterInfo[] {
  return REGISTERS.filter(
    (register) =>
      register.address <= address &&
      address < register.address + register.length &&
      (register.type === type || isLong(register.type) || isLong(type)),
  );
}
