import type { Card } from '../card';
import { BUFFERS, BUFFERS_END, MOTORS } from '../memory/addresses';
import { ERR_NO_ROOM, Refusal } from '../refusal';
import type { Allocation, Buffers } from './state';

export interface Slot {
  readonly name: string;
  readonly allocation: Allocation | null;
}

/** Every buffer that DEFINE makes, from the bottom of memory up. They must be defined in the opposite order. */
export function slots(buffers: Buffers): Slot[] {
  const each = (name: (owner: number) => string, allocations: (Allocation | null)[]): Slot[] =>
    Array.from({ length: MOTORS }, (_, index) => ({ name: name(index + 1), allocation: allocations[index] }));
  return [
    { name: 'GATHER', allocation: buffers.gather },
    ...each((system) => `&${system} ROTARY`, buffers.rotary),
    { name: 'TBUF', allocation: buffers.matrices },
    ...each((motor) => `#${motor} BLCOMP`, buffers.blcomp),
    ...each((motor) => `#${motor} TCOMP`, buffers.tcomp),
    ...each((motor) => `#${motor} COMP`, buffers.comp),
    { name: 'UBUFFER', allocation: buffers.user },
  ];
}

/** Programs grow up from the bottom of buffer memory, and defined buffers down from the top to here. */
export function lowestDefined({ gather, rotary, matrices, blcomp, tcomp, comp, user }: Buffers): number {
  const lowest =
    gather ?? rotary.find(Boolean) ?? matrices ?? blcomp.find(Boolean) ?? tcomp.find(Boolean) ?? comp.find(Boolean);
  return (lowest ?? user)?.address ?? BUFFERS_END;
}

export function freeWords(card: Card): number {
  return lowestDefined(card.buffers) - BUFFERS - card.programs.words;
}

export function requireRoom(card: Card, words: number): void {
  const free = freeWords(card);
  if (words <= free) return;
  const remedy = card.buffers.gather ? ' The gather buffer holds memory: send DELETE GATHER.' : '';
  throw new Refusal(ERR_NO_ROOM, `Buffer words needed: ${words}. Free: ${free}.${remedy}`);
}
