import './watch.css';
import type { WatchRow } from '@pmac/project';
import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useCard } from '../../card/values';
import { Button, IconButton } from '../../kit/button';
import { TextInput } from '../../kit/fields';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { updateProject, useProject } from '../../project/store';
import { formatWatched } from './format';

const NEXT_FORMAT = { decimal: 'hex', hex: 'binary', binary: 'decimal' } as const;

function setRows(rows: WatchRow[]): void {
  const [first = { name: 'Watch' }, ...others] = useProject.getState().watchLists;
  updateProject({ watchLists: [{ ...first, rows }, ...others] });
}

function Value({ row }: { row: WatchRow }): ReactElement {
  const reading = useCard('expression', row.expression);
  if (reading !== undefined && 'problem' in reading) return <td className="watch-problem">{reading.problem}</td>;
  return <td className="watch-value">{reading && formatWatched(reading.value, row.format)}</td>;
}

/** `onChange` gets no row when it is removed. */
function Row({ row, onChange }: { row: WatchRow; onChange: (...rows: WatchRow[]) => void }): ReactElement {
  return (
    <tr>
      <th scope="row">
        <TextInput
          className="mono"
          label="Expression"
          value={row.expression}
          onCommit={(text) => (text.trim() === '' ? onChange() : onChange({ ...row, expression: text.trim() }))}
        />
      </th>
      <Value row={row} />
      <td className="watch-tools">
        <Button
          variant="quiet"
          title={`Show ${row.expression} in ${NEXT_FORMAT[row.format]}`}
          onClick={() => onChange({ ...row, format: NEXT_FORMAT[row.format] })}
        >
          {row.format.slice(0, 3)}
        </Button>
        <IconButton icon={X} label={`Remove ${row.expression}`} onClick={() => onChange()} />
      </td>
    </tr>
  );
}

export default function WatchPanel(): ReactElement {
  const rows = useProject((project) => project.watchLists.at(0)?.rows) ?? [];
  function add(text: string): void {
    if (text.trim() !== '') setRows([...rows, { expression: text.trim(), format: 'decimal' }]);
  }
  return (
    <Panel>
      <Toolbar>
        <TextInput
          className="spacer"
          label="Add a watch"
          placeholder="Add a variable or expression"
          value=""
          onCommit={add}
        />
      </Toolbar>
      <PanelBody label="Watch list">
        {rows.length === 0 ? (
          <EmptyState title="Nothing is watched">
            Type <code>P1</code>, <code>I130</code> or <code>M162/(I108*32)</code> above and press Enter.
          </EmptyState>
        ) : (
          <table className="table watch-table">
            <tbody>
              {rows.map((row, index) => (
                <Row key={index} row={row} onChange={(...changed) => setRows(rows.toSpliced(index, 1, ...changed))} />
              ))}
            </tbody>
          </table>
        )}
      </PanelBody>
    </Panel>
  );
}
