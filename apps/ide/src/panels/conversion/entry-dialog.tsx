import {
  describeEntry,
  type DraftEntry,
  EXPONENTIAL_FILTER,
  hexAddress,
  hexWord,
  joinHead,
  linesOf,
  methodOf,
  type PlacedEntry,
  splitHead,
  startingParameters,
  usualSources,
} from '@pmac/host';
import { CONVERSION_METHODS, type ConversionMethod, formatHex } from '@pmac/language';
import { type ReactElement, useState } from 'react';
import { Button } from '../../kit/button';
import { FormRow } from '../../kit/details';
import { Dialog } from '../../kit/dialog';
import { Select } from '../../kit/fields';
import { WordInput } from '../../kit/word-input';
import { FilterCalculator, TimeBaseCalculator } from './calculators';

const ADDRESS_BITS = 16;

interface FormProps {
  entry: DraftEntry;
  /** The entries that it could read. */
  others: readonly PlacedEntry[];
  onChange: (entry: DraftEntry) => void;
}

function withHead(entry: DraftEntry, changes: Partial<ReturnType<typeof splitHead>>): DraftEntry {
  return { ...entry, words: entry.words.with(0, joinHead({ ...splitHead(entry.words[0]), ...changes })) };
}

function sourceOptions(method: ConversionMethod, others: readonly PlacedEntry[]): { value: number; label: string }[] {
  if (method.source !== 'X') return usualSources(method).map(({ value, name }) => ({ value, label: name }));
  return others.map(({ result, words }) => ({
    value: result,
    label: `${describeEntry(words)} (${hexAddress(result)})`,
  }));
}

function withSource(entry: DraftEntry, source: number, others: readonly PlacedEntry[]): DraftEntry {
  const read = methodOf(entry.words[0])?.source === 'X' ? others.find(({ result }) => result === source) : undefined;
  return { ...withHead(entry, { source }), reads: read?.id };
}

/** Keeps what still makes sense under the new method. An encoder's place is taken by the entry that converts it. */
function withMethod(entry: DraftEntry, method: ConversionMethod, others: readonly PlacedEntry[]): DraftEntry {
  const before = methodOf(entry.words[0]);
  const { mode, source } = splitHead(entry.words[0]);
  const offered = sourceOptions(method, others).map(({ value }) => value);
  const converter = others.find(({ words }) => splitHead(words[0]).source === source)?.result;
  const next = [source, converter].find((address) => offered.includes(address ?? -1)) ?? offered.at(0) ?? source;
  const parameters = startingParameters(method).map((starting, index) => {
    const kept = before?.parameters.findIndex(({ name }) => name === method.parameters[index].name) ?? -1;
    return kept < 0 ? starting : (entry.words.at(kept + 1) ?? starting);
  });
  const keepsMode = method.modes.some(
    ({ value, name }) => value === mode && before?.modes.some((old) => old.name === name),
  );
  const head = joinHead({ code: method.code, mode: keepsMode ? mode : 0, source: next });
  return withSource({ ...entry, words: [head, ...parameters] }, next, others);
}

function MethodFields({ entry, others, onChange, method }: FormProps & { method: ConversionMethod }): ReactElement {
  const { mode, source } = splitHead(entry.words[0]);
  const sources = sourceOptions(method, others);
  if (!sources.some(({ value }) => value === source)) sources.push({ value: source, label: 'Another address' });
  const modes = method.modes.map(({ value, name }) => ({ value, label: name }));
  if (!modes.some(({ value }) => value === mode)) modes.push({ value: mode, label: `Reserved: $${formatHex(mode)}` });
  const setSource = (address: number): void => onChange(withSource(entry, address, others));
  const setWord = (index: number) => (word: number) => onChange({ ...entry, words: entry.words.with(index, word) });
  return (
    <>
      <FormRow label="Source">
        <Select label="Source" value={source} options={sources} onChange={setSource} />
        <span className="conversion-address">
          <WordInput label="Source address" value={source} format="hex" bits={ADDRESS_BITS} onCommit={setSource} />
        </span>
      </FormRow>
      {modes.length > 1 && (
        <FormRow label="Mode">
          <Select
            label="Mode"
            value={mode}
            options={modes}
            onChange={(next) => onChange(withHead(entry, { mode: next }))}
          />
        </FormRow>
      )}
      {method.parameters.map(({ name, summary, units, format }, index) => (
        <FormRow key={name} label={name} hint={summary}>
          <WordInput label={name} value={entry.words[index + 1]} format={format} onCommit={setWord(index + 1)} />
          {units}
        </FormRow>
      ))}
      {method.result === 'timeBase' && <TimeBaseCalculator word={entry.words[1]} onChange={setWord(1)} />}
      {method.code === EXPONENTIAL_FILTER && <FilterCalculator gain={entry.words[2]} onChange={setWord(2)} />}
    </>
  );
}

interface EntryDialogProps extends Omit<FormProps, 'onChange'> {
  title: string;
  onDone: (entry: DraftEntry) => void;
  onClose: () => void;
}

export function EntryDialog({ title, entry: initial, others, onDone, onClose }: EntryDialogProps): ReactElement {
  const [entry, setEntry] = useState(() => {
    const words = Array.from({ length: linesOf(initial.words[0]) }, (_, line) => initial.words.at(line) ?? 0);
    return withSource({ ...initial, words }, splitHead(words[0]).source, others);
  });
  const method = methodOf(entry.words[0]);
  const methods = CONVERSION_METHODS.map((value) => ({ value, label: `${value.name} ($${formatHex(value.code)})` }));
  return (
    <Dialog title={title} onClose={onClose}>
      <FormRow
        label="Method"
        hint={method?.summary ?? 'The card skips this line. It is kept unless you choose a method.'}
      >
        <Select<ConversionMethod | undefined>
          label="Method"
          value={method}
          options={method ? methods : [{ value: undefined, label: 'Reserved' }, ...methods]}
          onChange={(next) => next && setEntry(withMethod(entry, next, others))}
        />
      </FormRow>
      {method && <MethodFields entry={entry} others={others} onChange={setEntry} method={method} />}
      <FormRow label="Set-up words">
        <code>{entry.words.map(hexWord).join(' ')}</code>
      </FormRow>
      <div className="dialog-buttons">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" onClick={() => onDone(entry)}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
