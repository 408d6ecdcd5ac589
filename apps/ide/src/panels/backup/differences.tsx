import { describeItem, type Difference, writeCsv } from '@pmac/host';
import { FileDown } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { Button } from '../../kit/button';
import { Field, Select } from '../../kit/fields';
import { saveFile } from '../../kit/files';
import { Toolbar } from '../../kit/panel';
import { VirtualTable } from '../../kit/virtual-table';

const HEADINGS = ['Item', 'Meaning', 'In the backup', 'On the card', 'Line'];
const EVERY_KIND = 'Everything';

type Row = Difference & ReturnType<typeof describeItem>;

function saveCsv(rows: readonly Row[]): void {
  // A negative number that went as text would be marked as a formula.
  const cell = (value: string | null): string | number =>
    /^-[\d.]+$/.test(value ?? '') ? Number(value) : (value ?? '');
  const cells = rows.map(({ item, meaning, inFile, onCard, place }) => [
    item,
    meaning,
    cell(inFile),
    cell(onCard),
    place?.line ?? '',
    place?.file ?? '',
  ]);
  saveFile('differences.csv', writeCsv([[...HEADINGS, 'File'], ...cells]), 'text/csv');
}

function Value({ text }: { text: string | null }): ReactElement {
  if (text === null) return <td className="muted">none</td>;
  return (
    <td className="mono truncate" title={text}>
      {text}
    </td>
  );
}

export function Differences({ differences }: { differences: readonly Difference[] }): ReactElement {
  const all = useMemo(() => differences.map((row): Row => ({ ...row, ...describeItem(row.item) })), [differences]);
  const [chosen, setChosen] = useState(EVERY_KIND);
  const kinds = [EVERY_KIND, ...new Set(all.map(({ kind }) => kind))];
  const shown = kinds.includes(chosen) ? chosen : EVERY_KIND;
  const ofKind = (wanted: string): Row[] => all.filter(({ kind }) => wanted === EVERY_KIND || kind === wanted);
  const rows = ofKind(shown);
  return (
    <>
      <Toolbar>
        <Field label="Show">
          <Select
            value={shown}
            options={kinds.map((value) => ({ value, label: `${value} (${ofKind(value).length})` }))}
            onChange={setChosen}
          />
        </Field>
        <span className="spacer" />
        <Button icon={FileDown} onClick={() => saveCsv(rows)}>
          Save as CSV
        </Button>
      </Toolbar>
      <VirtualTable
        label="Differences"
        className="backup-differences"
        count={rows.length}
        heading={HEADINGS.map((heading) => (
          <th key={heading}>{heading}</th>
        ))}
        row={(index) => {
          const { item, meaning, inFile, onCard, place } = rows[index];
          return (
            <tr key={item}>
              <Value text={item} />
              <td className="truncate" title={meaning}>
                {meaning}
              </td>
              <Value text={inFile} />
              <Value text={onCard} />
              <td className="muted" title={place?.file}>
                {place?.line}
              </td>
            </tr>
          );
        }}
      />
    </>
  );
}
