import { describeRange, fieldValue, formatIValue, withField } from '@pmac/host';
import { type BitField, formatHex, type IVariableInfo, listMDefinition } from '@pmac/language';
import type { ReactElement } from 'react';
import { Button } from '../../kit/button';
import { Select } from '../../kit/fields';
import { WordInput } from '../../kit/word-input';
import { fieldsOf, isChanged, isUnsaved, type IValues, setValue } from './values';

interface FieldEditorProps {
  field: BitField;
  word: number;
  onChange: (word: number) => void;
}

function FieldEditor({ field, word, onChange }: FieldEditorProps): ReactElement {
  const { name, offset, width, choices } = field;
  const value = fieldValue(field, word);
  const set = (next: number): void => onChange(withField(field, word, next));
  const options = choices?.map((choice) => ({ value: choice.value, label: choice.name })) ?? [];
  if (!options.some((option) => option.value === value)) options.push({ value, label: `Other: $${formatHex(value)}` });
  const bits = width === 1 ? `Bit ${offset}` : `Bits ${offset}-${offset + width - 1}`;
  return (
    <label title={bits}>
      <span className="muted truncate">{name}</span>
      {choices ? (
        <Select label={name} value={value} options={options} onChange={set} />
      ) : (
        <WordInput label={name} value={value} bits={width} format={field.hex ? 'hex' : 'unsigned'} onCommit={set} />
      )}
    </label>
  );
}

export function VariableDetails({ card, info }: { card: IValues; info: IVariableInfo }): ReactElement {
  const { number, name, summary, units, home } = info;
  const saved = card.saved[number];
  const facts = [
    `Range: ${describeRange(info)}${units && ` (${units})`}`,
    ...(home ? [`Kept in ${listMDefinition(home)}`] : []),
  ];
  return (
    <>
      <p>
        <strong>
          I{number} {name}.
        </strong>{' '}
        {summary}
      </p>
      <div className="i-facts">
        <span className="muted spacer">{facts.join(' · ')}</span>
        <Button
          disabled={!isChanged(card, info)}
          title="Set it to the factory value"
          onClick={() => setValue(card, info, info.default)}
        >
          Default: {formatIValue(number, info.default)}
        </Button>
        <Button
          disabled={!isUnsaved(card, info)}
          title="Set it to what the last SAVE kept"
          onClick={() => setValue(card, info, saved)}
        >
          Saved: {formatIValue(number, saved)}
        </Button>
      </div>
      <div className="i-fields">
        {fieldsOf(card, info).map((field) => (
          <FieldEditor
            key={field.offset}
            field={field}
            word={card.values[number]}
            onChange={(word) => setValue(card, info, word)}
          />
        ))}
      </div>
    </>
  );
}
