import './variables.css';
import { LAST_VARIABLE } from '@pmac/language';
import { Wand } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { attempt } from '../../actions/registry';
import { useCard } from '../../card/values';
import { Button } from '../../kit/button';
import { Checkbox } from '../../kit/checkbox';
import { Choice } from '../../kit/fields';
import { OwnerChoice } from '../../kit/owner-choice';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { matcher, SearchInput } from '../../kit/search-input';
import { useLastKnown } from '../../kit/use-last-known';
import { VirtualTable } from '../../kit/virtual-table';
import { useMacros } from '../../project/macros';
import { state } from './state';
import { defineSuggested, meaningOf, SUGGESTED, UNDEFINED } from './suggested';
import { type VariableKind, VariableRow } from './variable-row';

const KINDS: readonly VariableKind[] = ['P', 'Q', 'M'];
const EVERY_NUMBER = Array.from({ length: LAST_VARIABLE + 1 }, (_, number) => number);
const RANGE = /^[pqm]?(\d+)(?:\.\.[pqm]?(\d*))?$/i;

/** The names that the project's `#define` lines give, by variable. */
function useMacroNames(): (variable: string) => string {
  const macros = useMacros();
  return useMemo(() => {
    const byVariable = Map.groupBy(macros.values(), ({ text }) => text.trim().toUpperCase());
    return (variable) => (byVariable.get(variable) ?? []).map(({ name }) => name).join(', ');
  }, [macros]);
}

/** A number lists the variables from there on, so that its neighbours show too. */
function searchFor(search: string, textOf: (number: number) => string): (number: number) => boolean {
  if (search === '') return () => true;
  const range = RANGE.exec(search);
  if (range) return (number) => number >= Number(range[1]) && number <= Number(range[2] || LAST_VARIABLE);
  const matches = matcher(search);
  return (number) => matches(textOf(number));
}

export default function VariablesPanel(): ReactElement {
  const { type: storedType, inUse, hex } = state.use();
  const type = KINDS.find((kind) => kind === storedType) ?? 'P';
  const [system, setSystem] = useState(1);
  const [search, setSearch] = useState('');
  const namesOf = useMacroNames();
  const definitions = useLastKnown(useCard('mDefinitions'));
  const nonZero = useLastKnown(useCard('nonZeroVariables', type, system));

  const definitionOf = (number: number): string | undefined =>
    type === 'M' ? (definitions?.[number] ?? UNDEFINED) : undefined;
  function textOf(number: number): string {
    const definition = definitionOf(number);
    const meaning = definition === UNDEFINED ? SUGGESTED.get(number)?.name : definition && meaningOf(definition);
    return [namesOf(`${type}${number}`), definition, meaning].join(' ');
  }
  const holdsValue = new Set(nonZero);
  const isUsed = (number: number): boolean =>
    holdsValue.has(number) || namesOf(`${type}${number}`) !== '' || (definitionOf(number) ?? UNDEFINED) !== UNDEFINED;
  const numbers = EVERY_NUMBER.filter(searchFor(search.trim(), textOf)).filter((number) => !inUse || isUsed(number));

  return (
    <Panel>
      <Toolbar>
        <Choice
          label="Kind of variable"
          value={type}
          options={KINDS.map((value) => ({ value, label: `${value}-variables` }))}
          onChange={(next) => state.set({ type: next })}
        />
        {type === 'Q' && <OwnerChoice kind="system" value={system} onChange={setSystem} />}
        <span className="spacer" />
        {type === 'M' && (
          <Button
            icon={Wand}
            title="Defines the M-variables that most PMAC programs take for granted, and keeps your own"
            onClick={() => attempt(defineSuggested)}
          >
            Define the suggested ones
          </Button>
        )}
      </Toolbar>
      <Toolbar>
        <SearchInput
          label="Search variables"
          placeholder="A number, a range such as 10..20, or a name"
          value={search}
          onChange={setSearch}
        />
        <Checkbox
          checked={inUse}
          title="Those that are not 0, are defined, or have a name in the project"
          onChange={(checked) => state.set({ inUse: checked })}
        >
          Only those in use
        </Checkbox>
        <Checkbox checked={hex} onChange={(checked) => state.set({ hex: checked })}>
          Hexadecimal
        </Checkbox>
      </Toolbar>
      {numbers.length === 0 ? (
        <PanelBody label="Variables">
          <EmptyState title="No variable matches">Clear the search, or show those that are not in use too.</EmptyState>
        </PanelBody>
      ) : (
        <VirtualTable
          key={`${type} ${search}`}
          label="Variables"
          className="variable-table"
          count={numbers.length}
          heading={
            <>
              <th className="variable-name">Variable</th>
              <th className="variable-value figure">Value</th>
              {type === 'M' && (
                <>
                  <th className="variable-definition">Definition</th>
                  <th className="variable-offer">
                    <span className="visually-hidden">Suggested definition</span>
                  </th>
                  <th>Points to</th>
                </>
              )}
              <th className={type === 'M' ? 'variable-macros' : undefined}>Name in the project</th>
            </>
          }
          row={(index) => {
            const number = numbers[index];
            return (
              <VariableRow
                key={number}
                type={type}
                number={number}
                system={system}
                hex={hex}
                names={namesOf(`${type}${number}`)}
                definition={definitionOf(number)}
              />
            );
          }}
        />
      )}
    </Panel>
  );
}
