import type { NumberRange, PlcAction } from '@pmac/language';
import { PLC_DIRECTORY, PLC_DISABLED } from '../buffers/directory';
import type { Card } from '../card';
import { setBits } from '../memory/words';

export function isPlcEnabled(card: Card, number: number): boolean {
  return (card.programs.plcsPresent & (1 << number)) !== 0 && (card.y[PLC_DIRECTORY + number] & PLC_DISABLED) === 0;
}

export function isPlccEnabled(card: Card, number: number): boolean {
  return (card.programs.plccsPresent & card.programs.plccsEnabled & (1 << number)) !== 0;
}

/** Bit 0 of I5 permits number 0, and bit 1 the rest. */
export function isPermitted(card: Card, number: number): boolean {
  return (card.i[5] & (number === 0 ? 1 : 2)) !== 0 && !card.scheduler.isStarting;
}

/** A PLC that is in the middle of a scan finishes it. */
export function controlPlc(card: Card, action: PlcAction, number: number): void {
  const { programs } = card;
  if (action === 'enablePlcc' || action === 'disablePlcc') {
    const bit = programs.plccs[number].program ? 1 << number : 0;
    programs.plccsEnabled = action === 'enablePlcc' ? programs.plccsEnabled | bit : programs.plccsEnabled & ~bit;
    programs.plccs[number].restart = true;
    return;
  }
  const plc = programs.plcs[number];
  const runs = (action === 'enablePlc' || action === 'resumePlc') && plc.program !== null && !plc.program.unclosed;
  setBits(card.y, PLC_DIRECTORY + number, PLC_DISABLED, !runs);
  if (action === 'enablePlc' || action === 'disablePlc') plc.restart = true;
}

export function controlPlcs(card: Card, action: PlcAction, list: readonly NumberRange[]): void {
  for (const { first, last } of list)
    for (let number = first; number <= last; number++) controlPlc(card, action, number);
}
