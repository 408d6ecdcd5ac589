import './number-toggles.css';
import type { ReactElement } from 'react';
import { Button } from './button';

interface NumberTogglesProps {
  /** What is numbered, such as "Motor". */
  noun: string;
  /** The buttons go from 1 to this. */
  count: number;
  chosen: readonly number[];
  onPress: (number: number) => void;
  /** Those that get a dot, and what the dot means. */
  marked?: { readonly numbers: readonly number[]; readonly meaning: string };
}

/** The list with the number added or taken out, in rising order. */
export function toggled(numbers: readonly number[], number: number): number[] {
  if (numbers.includes(number)) return numbers.filter((other) => other !== number);
  return [...numbers, number].sort((a, b) => a - b);
}

/** A button for each motor, coordinate system or channel. */
export function NumberToggles({ noun, count, chosen, onPress, marked }: NumberTogglesProps): ReactElement {
  return (
    <div className="number-toggles" role="group" aria-label={`${noun}s`}>
      {Array.from({ length: count }, (_, index) => index + 1).map((number) => {
        const mark = marked?.numbers.includes(number) ? marked.meaning : undefined;
        return (
          <Button
            key={number}
            variant="quiet"
            className={mark && 'marked'}
            aria-label={`${noun} ${number}`}
            title={mark && `${noun} ${number} ${mark}`}
            aria-pressed={chosen.includes(number)}
            onClick={() => onPress(number)}
          >
            {number}
          </Button>
        );
      })}
    </div>
  );
}
