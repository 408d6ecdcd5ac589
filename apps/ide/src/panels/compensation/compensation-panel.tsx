import './compensation.css';
import {
  blankTable,
  type CompensationTable,
  stepsAtRollover,
  tableDefinition,
  type TableKind,
  tableToRows,
  writeCsv,
} from '@pmac/host';
import { ClipboardPaste, Download, Plus, Trash2 } from 'lucide-react';
import { type ClipboardEvent, type ReactElement, useState } from 'react';
import { attempt } from '../../actions/registry';
import { sendCommand } from '../../card/send';
import { useCard } from '../../card/values';
import { Button, IconButton } from '../../kit/button';
import { Checkbox } from '../../kit/checkbox';
import { Choice } from '../../kit/fields';
import { saveFile } from '../../kit/files';
import { fixed } from '../../kit/format';
import { NumberToggles } from '../../kit/number-toggles';
import { OWNERS, validOwner } from '../../kit/owners';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { Badge } from '../../kit/status';
import { discardDraft, replaceOnCard, setDraft, useDraft } from './drafts';
import { EntryGrid } from './entry-grid';
import { KINDS } from './kinds';
import { PasteDialog } from './paste-dialog';
import { state } from './state';
import { ShapeFields } from './shape-fields';
import { TableChart } from './table-chart';

const TABLES_ENABLED = 51;
const KIND_OPTIONS = Object.entries(KINDS).map(([value, { label }]) => ({ value: value as TableKind, label }));

const textOf = (table: CompensationTable): string => `${tableDefinition(table)} ${table.entries.join()}`;

function Correction({ motor }: { motor: number }): ReactElement {
  const counts = useCard('positionCorrection', motor);
  return (
    <span className="muted" title="From all leadscrew tables and backlash together">
      #{motor} is now corrected by {counts === undefined ? '…' : fixed(counts, 2)} counts
    </span>
  );
}

function saveCsv(table: CompensationTable): void {
  saveFile(
    `motor-${table.motor}-${KINDS[table.kind].label.toLowerCase()}.csv`,
    writeCsv(tableToRows(table)),
    'text/csv',
  );
}

export default function CompensationPanel(): ReactElement {
  const stored = state.use();
  const kind = KIND_OPTIONS.find(({ value }) => value === stored.kind)?.value ?? 'COMP';
  const motor = validOwner(stored.motor);
  const slot = { kind, motor };
  const onCard = useCard('compensationTable', slot)?.table;
  const owners = useCard('tableOwners', kind) ?? [];
  const enabled = Boolean(useCard('iVariables')?.[TABLES_ENABLED]);
  const draft = useDraft(slot);
  const [pasted, setPasted] = useState<string>();
  const table = draft ?? onCard;
  const edit = (next: CompensationTable): void =>
    setDraft(slot, onCard && textOf(next) === textOf(onCard) ? undefined : next);

  /** Several cells go to the dialog, and one goes into the field that has the focus. */
  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n;]/.test(text.trim())) return;
    event.preventDefault();
    setPasted(text);
  }

  const pasteButton = (
    <Button icon={ClipboardPaste} onClick={() => setPasted('')}>
      Paste…
    </Button>
  );

  return (
    <Panel>
      <Toolbar>
        <Choice
          label="Kind of table"
          value={kind}
          options={KIND_OPTIONS}
          onChange={(next) => state.set({ kind: next })}
        />
        <span className="field">
          <span>of motor</span>
          <NumberToggles
            noun="Motor"
            count={OWNERS.length}
            chosen={[motor]}
            marked={{ numbers: owners, meaning: 'has a table' }}
            onPress={(next) => state.set({ motor: next })}
          />
        </span>
        <span className="spacer" />
        <Checkbox
          checked={enabled}
          onChange={(checked) => attempt(() => sendCommand(`I${TABLES_ENABLED}=${Number(checked)}`))}
        >
          All tables on (I51)
        </Checkbox>
      </Toolbar>
      {table === null && (
        <PanelBody label="No table" onPaste={onPaste}>
          <EmptyState
            title={`Motor ${motor} has no ${KINDS[kind].label.toLowerCase()} table`}
            action={
              <div className="compensation-start">
                <Button icon={Plus} variant="primary" onClick={() => edit(blankTable(slot))}>
                  New table
                </Button>
                {pasteButton}
              </div>
            }
          >
            {KINDS[kind].summary}
          </EmptyState>
        </PanelBody>
      )}
      {table && (
        <>
          <ShapeFields table={table} onChange={edit} />
          <div className={`compensation-body ${table.rows > 0 ? 'grid' : 'list'}`} onPaste={onPaste}>
            <EntryGrid table={table} onChange={edit} />
            <TableChart table={table} />
          </div>
          <div className="compensation-notes">
            {draft && <Badge tone="warning">Not yet on the card</Badge>}
            {!enabled && <Badge tone="warning">No table acts until I51 is on</Badge>}
            {stepsAtRollover(table) && (
              <Badge
                tone="warning"
                title="The table repeats beyond its span and below position 0, so its last entries should equal its first."
              >
                The correction steps where the table repeats
              </Badge>
            )}
            {enabled && kind !== 'TCOMP' && <Correction motor={table.target} />}
          </div>
          <Toolbar>
            {pasteButton}
            <Button icon={Download} onClick={() => saveCsv(table)}>
              CSV
            </Button>
            <IconButton
              icon={Trash2}
              label="Delete the table from the card"
              disabled={!onCard}
              onClick={() => attempt(() => replaceOnCard(slot, null, onCard ?? null))}
            />
            <span className="spacer" />
            <Button disabled={!draft} onClick={() => discardDraft(table)}>
              Discard
            </Button>
            <Button
              variant="primary"
              disabled={!draft || onCard === undefined}
              onClick={() => attempt(() => replaceOnCard(slot, table, onCard ?? null))}
            >
              Apply
            </Button>
          </Toolbar>
        </>
      )}
      {pasted !== undefined && (
        <PasteDialog
          table={table ?? blankTable(slot)}
          initialText={pasted}
          onDone={(next) => {
            edit(next);
            setPasted(undefined);
          }}
          onClose={() => setPasted(undefined)}
        />
      )}
    </Panel>
  );
}
