import type { Field, FieldFormat, Space } from '../syntax/expression-tree';

export const MOTOR_COUNT = 8;
export const CHANNEL_COUNT = 16;
export const VARIABLE_COUNT = 1024;

/** The distance from one motor's servo block to the next. */
export const SERVO_STRIDE = 0x3c;
/** The distance between the blocks that a motor shares with the coordinate system of the same number. */
export const BLOCK_STRIDE = 0xc0;
export const CHANNEL_STRIDE = 4;
export const FIRST_CHANNEL = 0xc000;

export function channelAddress(channel: number): number {
  return FIRST_CHANNEL + CHANNEL_STRIDE * (channel - 1);
}

function isOdd(channel: number): boolean {
  return channel % 2 === 1;
}

/** A pair of channels keeps both DACs in the odd channel's words, with the odd DAC at the higher address. */
export function dacAddress(channel: number): number {
  return isOdd(channel) ? channelAddress(channel) + 3 : channelAddress(channel - 1) + 2;
}

/** A pair of channels keeps both ADCs in the even channel's words. */
export function adcAddress(channel: number): number {
  return isOdd(channel) ? channelAddress(channel + 1) + 2 : channelAddress(channel) + 3;
}

export function field(type: Space, address: number, offset = 0, width = 24, format: FieldFormat = 'U'): Field {
  return { type, address, offset, width, format };
}

export function oneTo(last: number): number[] {
  return Array.from({ length: last }, (_, offset) => offset + 1);
}
