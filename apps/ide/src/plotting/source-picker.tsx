import './plotting.css';
import { findSource, type MotorQuantity, MOTORS, motorSource, nameOfWord, registerName } from '@pmac/host';
import { expandMacros, formatHex, listMDefinition, REGISTERS, SUGGESTED_M_VARIABLES } from '@pmac/language';
import { X } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { Button, IconButton } from '../kit/button';
import { Dialog } from '../kit/dialog';
import { messageOf } from '../message-of';
import { currentMacros } from '../project/macros';

export interface NamedChoice {
  readonly name: string;
  readonly meaning: string;
}

const MATCHES_SHOWN = 40;

const QUANTITIES: Record<MotorQuantity, string> = {
  commanded: 'Commanded position',
  actual: 'Actual position',
  followingError: 'Following error',
  velocity: 'Actual velocity',
  output: 'Servo output (DAC)',
  master: 'Master position',
};
const QUANTITY_NAMES = Object.keys(QUANTITIES) as MotorQuantity[];
const IN_GRID = new Set(MOTORS.flatMap((motor) => QUANTITY_NAMES.map((quantity) => motorSource(motor, quantity))));

/** Whole registers, then the bits and fields that the suggested M-variables name. */
const CARD_CHOICES: readonly NamedChoice[] = [
  ...REGISTERS.filter(({ support, length }) => support !== 'notEmulated' && length === 1).map((register) => ({
    name: `${register.type}:$${formatHex(register.address, 4)}`,
    meaning: registerName(register),
  })),
  ...SUGGESTED_M_VARIABLES.filter(({ definition }) => 'width' in definition && definition.width < 24).map(
    ({ definition, name }) => ({
      name: listMDefinition(definition),
      meaning: name,
    }),
  ),
].filter(({ name }) => findSource(name) !== undefined);

function meaningOf(name: string, choices: readonly NamedChoice[]): string {
  const known = choices.find((choice) => choice.name === name.replace(/^M\d+->/, ''));
  const definition = /^[PQ]\d/.test(name) ? undefined : findSource(name)?.definition;
  return known?.meaning ?? (definition ? nameOfWord(definition.type, definition.address) : '');
}

/** One spelling for each source, so that none is listed twice. */
function tidy(text: string): string {
  const { motor, quantity } = findSource(text) ?? {};
  if (motor !== undefined && quantity !== undefined) return motorSource(motor, quantity);
  return /^machine\./i.test(text) ? text : text.toUpperCase();
}

function MotorGrid({
  sources,
  onToggle,
}: {
  sources: readonly string[];
  onToggle: (name: string) => void;
}): ReactElement {
  return (
    <table className="table ticks">
      <thead>
        <tr>
          <th scope="col">Motor</th>
          {MOTORS.map((motor) => (
            <th key={motor} scope="col">
              #{motor}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {QUANTITY_NAMES.map((quantity) => (
          <tr key={quantity}>
            <th scope="row">{QUANTITIES[quantity]}</th>
            {MOTORS.map((motor) => (
              <td key={motor}>
                <input
                  type="checkbox"
                  aria-label={`#${motor} ${QUANTITIES[quantity]}`}
                  checked={sources.includes(motorSource(motor, quantity))}
                  onChange={() => onToggle(motorSource(motor, quantity))}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface SourcePickerProps {
  title: string;
  sources: readonly string[];
  most: number;
  onChange: (sources: string[]) => void;
  /** Gives the source that a typed text stands for. Rejects with the cause if it is none. */
  resolve: (text: string) => Promise<string>;
  /** What can be typed. */
  examples: string;
  /** Offered before the card's registers. */
  choices?: readonly NamedChoice[];
  onClose: () => void;
  /** Said after the count. */
  children?: ReactNode;
}

/** Picks motors' registers from a grid, and anything else by name, address or search. */
export function SourcePicker(props: SourcePickerProps): ReactElement {
  const { sources, most, onChange } = props;
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();
  const choices = [...(props.choices ?? []), ...CARD_CHOICES];
  const words = text.toLowerCase().split(/\s+/);
  const matches = choices
    .filter(({ name, meaning }) => words.every((word) => `${name} ${meaning}`.toLowerCase().includes(word)))
    .slice(0, MATCHES_SHOWN);

  function change(list: string[]): void {
    if (list.length > most) setProblem(`${most} sources is the most. Take one out first.`);
    else if (list.length === 0) setProblem('One source at least must stay. Add another first.');
    else {
      setProblem(undefined);
      onChange(list);
    }
  }
  const add = (name: string): void => change([...new Set([...sources, tidy(name)])]);
  const remove = (name: string): void => change(sources.filter((other) => other !== name));

  async function addTyped(): Promise<void> {
    try {
      const typed = text.trim();
      add(await props.resolve(/^(machine|motor\d)\./i.test(typed) ? typed : expandMacros(typed, currentMacros())));
      setText('');
    } catch (error) {
      if (matches.length === 1) add(matches[0].name);
      else setProblem(matches.length > 1 ? 'Several names match. Pick one from the list.' : messageOf(error));
    }
  }

  return (
    <Dialog title={props.title} onClose={props.onClose}>
      <div className="plot-dialog">
        <MotorGrid sources={sources} onToggle={(name) => (sources.includes(name) ? remove(name) : add(name))} />
        <ul className="source-chips" aria-label="Other sources">
          {sources
            .filter((name) => !IN_GRID.has(name))
            .map((name) => (
              <li key={name}>
                <code className="truncate">{name}</code>
                <span className="truncate">{meaningOf(name, choices)}</span>
                <IconButton icon={X} label={`Remove ${name}`} onClick={() => remove(name)} />
              </li>
            ))}
        </ul>
        <form
          className="field"
          onSubmit={(event) => {
            event.preventDefault();
            void addTyped();
          }}
        >
          <input
            className="input"
            aria-label="Source to add"
            placeholder={`Search by name, or type ${props.examples}`}
            spellCheck={false}
            value={text}
            onChange={(event) => {
              setText(event.target.value);
              setProblem(undefined);
            }}
          />
          <Button type="submit" disabled={text.trim() === ''}>
            Add
          </Button>
        </form>
        <div className="source-matches" role="group" aria-label="Matching sources">
          {matches.map(({ name, meaning }) => (
            <Button key={name + meaning} variant="quiet" onClick={() => add(name)}>
              <span className="truncate">{meaning}</span>
              <code className="muted">{name}</code>
            </Button>
          ))}
          {matches.length === 0 && <div className="empty-state muted">No name matches. Enter adds it as typed.</div>}
        </div>
        {problem !== undefined && <p role="alert">{problem}</p>}
        <div className="dialog-buttons">
          <span className="spacer muted" role="status">
            {sources.length} of {most} sources. {props.children}
          </span>
          <Button variant="primary" onClick={props.onClose}>
            Done
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
