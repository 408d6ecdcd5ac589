import { DISPLAY_CELLS } from '@pmac/language';
import type { Card } from '../card';
import { DISPLAY } from '../memory/addresses';

export function writeDisplay(card: Card, cell: number, text: string): void {
  for (let index = 0; index < text.length; index++) {
    card.y[DISPLAY + ((cell + index) % DISPLAY_CELLS)] = text.charCodeAt(index);
  }
}

/** Right-aligned in `width` cells. A value too wide for them shows as asterisks, never as a wrong number. */
export function formatForDisplay(value: number, width: number, decimals: number): string {
  const text = value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
  return text.length > width || text.includes('e') ? '*'.repeat(width) : text.padStart(width);
}

/** The 80 cells: the top row of 40, then the bottom row. */
export function displayText(card: Card): string {
  const codes = Array.from(card.y.subarray(DISPLAY, DISPLAY + DISPLAY_CELLS), (word) => Math.max(word & 0x7f, 0x20));
  return String.fromCharCode(...codes);
}
