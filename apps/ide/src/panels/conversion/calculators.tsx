import { filterGain, filterTimeConstantMs, signed24, timeBaseFrequency, timeBaseScale } from '@pmac/host';
import { type ReactElement, useState } from 'react';
import { useCard } from '../../card/values';
import { FormRow } from '../../kit/details';
import { fixed } from '../../kit/format';
import { NumberInput } from '../../kit/number-input';

const WORD_MASK = 0xffffff;
const MS_PER_MINUTE = 60_000;
const SMALLEST = 0.001;

const rounded = (value: number): number => (Number.isFinite(value) ? Number(value.toPrecision(6)) : 0);

/** Finds the scale from the master's frequency, or from its resolution and speed. */
export function TimeBaseCalculator({
  word,
  onChange,
}: {
  word: number;
  onChange: (word: number) => void;
}): ReactElement {
  const scale = signed24(word);
  const [asked, setAsked] = useState<number>();
  const [countsPerTurn, setCountsPerTurn] = useState(4096);
  const exact = timeBaseFrequency(scale);
  const frequency = asked !== undefined && timeBaseScale(asked) === scale ? asked : exact;

  function setFrequency(countsPerMs: number): void {
    setAsked(countsPerMs);
    onChange(timeBaseScale(countsPerMs) & WORD_MASK);
  }

  const inexact = `The scale is a whole number, so this input gives ${fixed((100 * frequency) / exact, 4)}%. For an exact ratio choose a frequency that divides 131072.`;
  return (
    <>
      <FormRow label="100% at" hint={frequency === exact || scale === 0 ? undefined : inexact}>
        <NumberInput label="Frequency for 100%" value={rounded(frequency)} onCommit={setFrequency} />
        counts/ms
      </FormRow>
      <FormRow label="That is">
        <NumberInput
          label="Speed for 100%"
          value={rounded((frequency * MS_PER_MINUTE) / countsPerTurn)}
          onCommit={(rpm) => setFrequency((rpm * countsPerTurn) / MS_PER_MINUTE)}
        />
        rpm, with
        <NumberInput label="Counts to a turn" value={countsPerTurn} min={1} onCommit={setCountsPerTurn} />
        counts to a turn
      </FormRow>
    </>
  );
}

export function FilterCalculator({
  gain,
  onChange,
}: {
  gain: number;
  onChange: (gain: number) => void;
}): ReactElement | undefined {
  const periodMs = useCard('servoPeriodMs');
  if (periodMs === undefined) return undefined;
  return (
    <FormRow label="Time constant" hint="Sets the gain. The result lags its source by about this time.">
      <NumberInput
        label="Time constant"
        value={rounded(filterTimeConstantMs(gain, periodMs))}
        min={SMALLEST}
        onCommit={(ms) => onChange(filterGain(ms, periodMs))}
      />
      ms
    </FormRow>
  );
}
