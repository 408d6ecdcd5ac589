import './watch.css';
import { ListPlus, Pencil, RotateCcw, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { IconButton } from '../../kit/button';
import { Select, TextInput } from '../../kit/fields';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { useMacros } from '../../project/macros';
import { addList, changeRows, deleteList, renameList, showList, useLists } from './lists';
import { RowDialog } from './row-dialog';
import { Row } from './watch-row';

function add(text: string): void {
  if (text.trim() !== '') changeRows((rows) => [...rows, { expression: text.trim(), format: 'decimal' }]);
}

export default function WatchPanel(): ReactElement {
  const { lists, shown } = useLists();
  const { rows } = lists[shown];
  const macros = useMacros();
  const [resets, setResets] = useState(0);
  const [inDialog, setInDialog] = useState<number>();
  return (
    <Panel>
      <Toolbar>
        <div className="watch-lists">
          <Select
            label="Watch list shown"
            value={shown}
            options={lists.map(({ name }, value) => ({ value, label: name }))}
            onChange={showList}
          />
          <IconButton icon={ListPlus} label="New list" onClick={addList} />
          <IconButton icon={Pencil} label="Rename the list" onClick={renameList} />
          <IconButton icon={Trash2} label="Delete the list" onClick={deleteList} />
          <IconButton icon={RotateCcw} label="Reset minimum and maximum" onClick={() => setResets(resets + 1)} />
        </div>
        <TextInput
          className="watch-add"
          label="Add a watch"
          placeholder="Add a variable, macro or address"
          value=""
          onCommit={add}
        />
      </Toolbar>
      <PanelBody label="Watch list" className="watch-body">
        {rows.length === 0 ? (
          <EmptyState title="Nothing is watched">
            Type <code>P1</code>, <code>M162/3072</code>, <code>#1P</code>, <code>Y:$FFC2,8,8</code> or a macro's name
            above, and press Enter.
          </EmptyState>
        ) : (
          <table className="watch-table">
            <tbody>
              {rows.map((row, index) => (
                <Row
                  key={index}
                  row={row}
                  index={index}
                  macros={macros}
                  resets={resets}
                  onOptions={() => setInDialog(index)}
                />
              ))}
            </tbody>
          </table>
        )}
      </PanelBody>
      {inDialog !== undefined && inDialog < rows.length && (
        <RowDialog rows={rows} index={inDialog} onMove={setInDialog} />
      )}
    </Panel>
  );
}
