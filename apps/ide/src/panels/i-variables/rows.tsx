import { describeFields, formatIValue, sameIValue } from '@pmac/host';
import type { IVariableInfo } from '@pmac/language';
import { Diamond, EqualNot, SaveOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { valueProblem } from '../../card/settings';
import { Select, TextInput } from '../../kit/fields';
import { fieldsOf, isChanged, isUnsaved, type IValues, setText, setValue } from './values';

interface VariableProps {
  card: IValues;
  info: IVariableInfo;
}

function ValueInput({ card, info }: VariableProps): ReactElement {
  const { number, choices } = info;
  const value = card.values[number];
  if (choices?.some((choice) => choice.value === value)) {
    const options = choices.map((choice) => ({ value: choice.value, label: `${choice.value}: ${choice.name}` }));
    return (
      <Select label={`I${number}`} value={value} options={options} onChange={(next) => setValue(card, info, next)} />
    );
  }
  return (
    <TextInput
      className="mono"
      label={`I${number}`}
      value={formatIValue(number, value)}
      check={valueProblem}
      onCommit={(text) => setText(card, info, text)}
    />
  );
}

function Marks({ card, info }: VariableProps): ReactElement {
  return (
    <td className="i-marks">
      {isChanged(card, info) && (
        <span role="img" aria-label="Changed from default" title="Changed from default">
          <Diamond aria-hidden className="changed" />
        </span>
      )}
      {isUnsaved(card, info) && (
        <span role="img" aria-label="Changed since SAVE" title="Changed since SAVE">
          <SaveOff aria-hidden className="unsaved" />
        </span>
      )}
    </td>
  );
}

export function MarksLegend(): ReactElement {
  return (
    <p className="muted i-legend">
      <Diamond aria-hidden className="changed" /> changed from default
      <SaveOff aria-hidden className="unsaved" /> changed since SAVE, so a reset would lose it
      <EqualNot aria-hidden /> differs between the columns
    </p>
  );
}

interface RowProps {
  card: IValues;
  infos: readonly IVariableInfo[];
  chosen: number;
  onChoose: (number: number) => void;
}

export function SingleRow({ card, infos: [info], chosen, onChoose }: RowProps): ReactElement {
  const { number, name, summary, units } = info;
  const fields = fieldsOf(card, info);
  const meaning = fields.length > 0 ? describeFields(fields, card.values[number]) : units;
  const choose = (): void => onChoose(number);
  return (
    <tr className={number === chosen ? 'chosen' : undefined} onFocus={choose} onClick={choose}>
      <th scope="row" title={summary}>
        <span className="mono i-number">I{number}</span> {name}
      </th>
      <Marks card={card} info={info} />
      <td colSpan={info.choices ? 2 : 1}>
        <ValueInput card={card} info={info} />
      </td>
      {!info.choices && (
        <td className="muted" title={meaning}>
          {meaning}
        </td>
      )}
      <td className="figure mono muted">{formatIValue(number, info.default)}</td>
    </tr>
  );
}

export function SideBySideRow({ card, infos, chosen, onChoose }: RowProps): ReactElement {
  const [{ generic, name, summary, number: first }] = infos;
  const differs = infos.some(({ number }) => !sameIValue(card.values[number], card.values[first]));
  return (
    <tr className={infos.some(({ number }) => number === chosen) ? 'chosen' : undefined}>
      <th scope="row" title={summary} onClick={() => onChoose(first)}>
        <span className="mono i-number">{generic}</span> {name}
      </th>
      <td className="i-marks">
        {differs && (
          <span role="img" aria-label="Differs" title="Differs between the columns">
            <EqualNot aria-hidden />
          </span>
        )}
      </td>
      {infos.flatMap((info) => [
        <Marks key={`marks ${info.number}`} card={card} info={info} />,
        <td key={info.number} onFocus={() => onChoose(info.number)}>
          <ValueInput card={card} info={info} />
        </td>,
      ])}
    </tr>
  );
}
