import type { Card } from '../card';
import { ERR_DATA, Refusal } from '../refusal';
import { lowestDefined, requireRoom, slots } from './layout';
import type { Allocation } from './state';

/** Buffers lie on a stack, so only the newest can be changed. `name` is that of a slot. */
export function requireNewest(card: Card, name: string): void {
  const all = slots(card.buffers);
  const later = all
    .slice(
      0,
      all.findIndex((slot) => slot.name === name),
    )
    .filter(({ allocation }) => allocation);
  if (later.length === 0) return;
  const names = later.map((slot) => slot.name).join(', then ');
  throw new Refusal(ERR_DATA, `${name} comes before other buffers in memory: first delete ${names}.`);
}

/** Takes cleared words for the slot called `name`. */
export function allocate(card: Card, name: string, words: number): Allocation {
  requireNewest(card, name);
  if (slots(card.buffers).some((slot) => slot.name === name && slot.allocation)) {
    throw new Refusal(ERR_DATA, `${name} is already defined: delete it first.`);
  }
  requireRoom(card, words);
  const address = lowestDefined(card.buffers) - words;
  card.x.fill(0, address, address + words);
  card.y.fill(0, address, address + words);
  return Object.freeze({ address, words });
}
