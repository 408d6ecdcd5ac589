import { formatHex } from '@pmac/language';
import type { ReactElement } from 'react';
import { TextInput } from './fields';

export type WordFormat = 'hex' | 'signed' | 'unsigned';

interface WordInputProps {
  label: string;
  /** Unsigned, as is what `onCommit` gets. */
  value: number;
  format: WordFormat;
  bits?: number;
  live?: boolean;
  onCommit: (word: number) => void;
}

const WORD_BITS = 24;
const HEX = /^(?:\$|0x)([\da-f]+)$/i;

function parseWord(text: string): number {
  const hex = HEX.exec(text.trim());
  if (hex) return parseInt(hex[1], 16);
  return /^[-+]?\d+$/.test(text.trim()) ? Number(text) : NaN;
}

/** A whole number that fills some bits. As on the card, it is typed in decimal, or in hexadecimal after `$`. */
export function WordInput({ label, value, format, bits = WORD_BITS, live, onCommit }: WordInputProps): ReactElement {
  const values = 2 ** bits;
  const least = format === 'signed' || bits === WORD_BITS ? -values / 2 : 0;
  const shown = {
    hex: `$${formatHex(value, Math.ceil(bits / 4))}`,
    signed: String(value >= values / 2 ? value - values : value),
    unsigned: String(value),
  };
  const help = `Enter a whole number from ${least} to ${values - 1}, or $ and hexadecimal digits up to $${formatHex(values - 1)}.`;
  return (
    <TextInput
      className="mono"
      label={label}
      live={live}
      value={shown[format]}
      check={(text) => (parseWord(text) >= least && parseWord(text) < values ? undefined : help)}
      onCommit={(text) => onCommit((parseWord(text) + values) % values)}
    />
  );
}
