import './i-variables.css';
import { I_VARIABLES, type IVariableInfo } from '@pmac/language';
import { Columns3, Copy, Save } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { attempt } from '../../actions/registry';
import { Button } from '../../kit/button';
import { Details } from '../../kit/details';
import { Choice, Select } from '../../kit/fields';
import { NumberToggles, toggled } from '../../kit/number-toggles';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { SearchInput } from '../../kit/search-input';
import { useLastKnown } from '../../kit/use-last-known';
import { VirtualTable } from '../../kit/virtual-table';
import { saveCard } from '../../project/machine';
import { CopyDialog } from './copy-dialog';
import { categoriesOf, type Line, listLines, type Page, PAGES } from './pages';
import { MarksLegend, SideBySideRow, SingleRow } from './rows';
import { state, useCopying } from './state';
import { isChanged, isUnsaved, type IValues, useIValues } from './values';
import { VariableDetails } from './variable-details';

const FILTERS = [
  { value: undefined, label: 'Any value' },
  { value: isChanged, label: 'Changed from default' },
  { value: isUnsaved, label: 'Changed since SAVE' },
];

interface TableProps {
  card: IValues;
  lines: readonly Line[];
  /** The headings of the owners that stand side by side. */
  columns: readonly string[] | undefined;
  chosen: number;
  onChoose: (number: number) => void;
}

function VariableTable({ lines, columns, ...rowProps }: TableProps): ReactElement {
  const Row = columns ? SideBySideRow : SingleRow;
  const marks = (key: string): ReactElement => (
    <th key={key} className="i-marks">
      <span className="visually-hidden">Marks</span>
    </th>
  );
  const heading = (
    <>
      <th className="i-name">Variable</th>
      {marks('first')}
      {columns?.flatMap((column) => [
        marks(`marks ${column}`),
        <th key={column} className="i-column">
          {column}
        </th>,
      ]) ?? (
        <>
          <th className="i-value">Value</th>
          <th>Units or meaning</th>
          <th className="i-default figure">Default</th>
        </>
      )}
    </>
  );
  function row(index: number): ReactElement {
    const line = lines[index];
    if (typeof line !== 'string') return <Row key={line[0].number} infos={line} {...rowProps} />;
    return (
      <tr key={line} className="i-category">
        <th colSpan={columns ? 2 + 2 * columns.length : 5}>{line}</th>
      </tr>
    );
  }
  return <VirtualTable label="I-variables" className="i-table" count={lines.length} heading={heading} row={row} />;
}

function Pages({ card }: { card: IValues }): ReactElement {
  const stored = state.use();
  const page = PAGES.find(({ kind }) => kind === stored.page) ?? PAGES[0];
  const owner = Math.max(1, Math.min(Math.round(stored.owner), page.count));
  const sideBySide = stored.sideBySide && page.count > 0;
  const [compared, setCompared] = useState([1, 2, 3, 4]);
  const [anyCategory, setCategory] = useState('');
  const category = categoriesOf(page).includes(anyCategory) ? anyCategory : '';
  const [search, setSearch] = useState('');
  const [filter, setFilter] = useState(FILTERS[0]);
  const [chosen, setChosen] = useState(-1);
  const copying = useCopying();

  const columns = compared.filter((index) => index <= page.count);
  const indexes = sideBySide && columns.length > 0 ? columns : [owner];
  const test = filter.value;
  const keep = test && ((info: IVariableInfo): boolean => test(card, info));
  const lines = listLines({ page, indexes, category, search: search.trim(), keep, sideBySide });
  const detailed = lines.flat().find((info) => typeof info !== 'string' && info.number === chosen);
  const unsaved = I_VARIABLES.filter((info) => isUnsaved(card, info)).length;
  const active = Array.from({ length: page.count }, (_, index) => index + 1).filter(
    (motor) => card.values[100 * motor],
  );

  function turnTo(next: Page): void {
    state.set({ page: next.kind });
    setCategory('');
    setSearch('');
    if (!stored.sideBySide) setFilter(FILTERS[0]);
  }

  function press(index: number): void {
    if (sideBySide) return setCompared(toggled(indexes, index));
    state.set({ owner: index });
    setFilter(FILTERS[0]);
  }

  return (
    <Panel>
      <Toolbar>
        <Choice
          label="Page"
          value={page}
          options={PAGES.map((value) => ({ value, label: value.label }))}
          onChange={turnTo}
        />
        {page.count > 0 && (
          <>
            <NumberToggles
              noun={page.noun}
              count={page.count}
              chosen={indexes}
              marked={page.kind === 'motor' ? { numbers: active, meaning: 'is active' } : undefined}
              onPress={press}
            />
            <span className="spacer" />
            <Button icon={Columns3} aria-pressed={sideBySide} onClick={() => state.set({ sideBySide: !sideBySide })}>
              Side by side
            </Button>
            <Button icon={Copy} onClick={() => useCopying.setState(true)}>
              Copy…
            </Button>
          </>
        )}
      </Toolbar>
      <Toolbar>
        <SearchInput
          label="Search I-variables"
          placeholder="Search by number, range, name or meaning"
          value={search}
          onChange={setSearch}
        />
        <Select
          label="Category"
          value={category}
          options={['', ...categoriesOf(page)].map((value) => ({ value, label: value || 'All categories' }))}
          onChange={setCategory}
        />
        <Select
          label="Show"
          value={filter}
          options={FILTERS.map((value) => ({ value, label: value.label }))}
          onChange={setFilter}
        />
        <Button
          icon={Save}
          title="Sends SAVE, so that the card's settings survive a reset"
          onClick={() => attempt(saveCard)}
        >
          SAVE{unsaved > 0 && ` (${unsaved})`}
        </Button>
      </Toolbar>
      {lines.length === 0 ? (
        <PanelBody label="I-variables">
          <EmptyState title="No variable matches">
            Search for a number such as <code>I130</code> or a word such as <code>limit</code>, or show any value.
          </EmptyState>
        </PanelBody>
      ) : (
        <VariableTable
          key={`${page.kind} ${category} ${search} ${filter.label}`}
          card={card}
          lines={lines}
          columns={sideBySide ? indexes.map((index) => `${page.prefix}${index}`) : undefined}
          chosen={chosen}
          onChoose={setChosen}
        />
      )}
      <Details lines={7}>
        {typeof detailed === 'object' ? (
          <VariableDetails card={card} info={detailed} />
        ) : (
          <>
            <p>Choose a variable to see what it means, its range and its named choices.</p>
            <p className="muted">
              Type a number, <code>$</code> and hexadecimal, or an expression such as <code>2000*16</code>. Enter sends
              it. Up and Down change rows, and F2 comes here.
            </p>
            <MarksLegend />
          </>
        )}
      </Details>
      {copying && (
        <CopyDialog card={card} page={page} initialSource={indexes[0]} onClose={() => useCopying.setState(false)} />
      )}
    </Panel>
  );
}

export default function IVariablesPanel(): ReactElement | undefined {
  const card = useLastKnown(useIValues());
  return card && <Pages card={card} />;
}
