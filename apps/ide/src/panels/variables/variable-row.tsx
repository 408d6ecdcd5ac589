import { formatHex, formatValue, parseMDefinition } from '@pmac/language';
import { Wand } from 'lucide-react';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { sendCommand } from '../../card/send';
import { valueProblem } from '../../card/settings';
import { useCard } from '../../card/values';
import { IconButton } from '../../kit/button';
import { TextInput } from '../../kit/fields';
import { meaningOf, SUGGESTED, UNDEFINED } from './suggested';

export type VariableKind = 'P' | 'Q' | 'M';

interface VariableRowProps {
  type: VariableKind;
  number: number;
  system: number;
  hex: boolean;
  /** The project's macros that stand for it. */
  names: string;
  /** Given for an M-variable. */
  definition?: string;
}

const orUndefined = (text: string): string => text.trim() || UNDEFINED;

function definitionProblem(text: string): string | undefined {
  const parsed = parseMDefinition(orUndefined(text));
  return 'problem' in parsed ? parsed.problem.message : undefined;
}

function DefinitionCells({ number, definition }: { number: number; definition: string }): ReactElement {
  const define = (text: string): void => attempt(() => sendCommand(`M${number}->${orUndefined(text)}`));
  const suggested = SUGGESTED.get(number);
  const offered = suggested?.definition === definition ? undefined : suggested;
  const meaning = meaningOf(definition) || (offered && definition === UNDEFINED ? `Suggested: ${offered.name}` : '');
  return (
    <>
      <td>
        <TextInput
          className="mono"
          label={`Definition of M${number}`}
          value={definition}
          check={definitionProblem}
          onCommit={define}
        />
      </td>
      <td className="variable-offer">
        {offered && (
          <IconButton
            icon={Wand}
            label={`Define M${number}->${offered.definition}: ${offered.name}`}
            onClick={() => define(offered.definition)}
          />
        )}
      </td>
      <td className={definition === UNDEFINED ? 'muted' : undefined} title={meaning}>
        {meaning}
      </td>
    </>
  );
}

export function VariableRow({ type, number, system, hex, names, definition }: VariableRowProps): ReactElement {
  const value = useCard('variable', type, number, system);
  const name = `${type}${number}`;
  const shown = (known: number): string =>
    hex && Number.isSafeInteger(known) ? `${known < 0 ? '-' : ''}$${formatHex(Math.abs(known))}` : formatValue(known);
  const assign = (text: string): void => attempt(() => sendCommand(`&${system} ${name}=${text.trim()}`));
  return (
    <tr>
      <th scope="row" className="mono variable-name">
        {name}
      </th>
      <td className="figure">
        <TextInput
          className="mono"
          label={name}
          live
          value={value === undefined ? '' : shown(value)}
          check={valueProblem}
          onCommit={assign}
        />
      </td>
      {definition !== undefined && <DefinitionCells number={number} definition={definition} />}
      <td title={names}>{names}</td>
    </tr>
  );
}
