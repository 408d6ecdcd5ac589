import {
  type CompensationTable,
  type DecimalMark,
  ENTRY_SCALES,
  type PastedTable,
  readSheet,
  tableFromSheet,
} from '@pmac/host';
import { decodeSource } from '@pmac/language';
import { FolderOpen } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { attempt } from '../../actions/registry';
import { useCard } from '../../card/values';
import { Button } from '../../kit/button';
import { Checkbox } from '../../kit/checkbox';
import { FormRow } from '../../kit/details';
import { Dialog } from '../../kit/dialog';
import { Select } from '../../kit/fields';
import { bytesOf, pickFiles } from '../../kit/files';
import { Notice } from '../../kit/status';
import { messageOf } from '../../message-of';
import { useProject } from '../../project/store';
import { axisUnitName } from '../../project/units';
import { KINDS } from './kinds';
import { DimensionChoice } from './shape-fields';

const MARKS: readonly { value: DecimalMark | undefined; label: string }[] = [
  { value: undefined, label: 'Find it from the numbers' },
  { value: '.', label: 'Point: 1.5' },
  { value: ',', label: 'Comma: 1,5' },
];
const SHOWN_ENTRIES = 8;

/** The unit of the motor's axis, if it is one axis. */
function useAxisUnit(motor: number): { name: string; counts: number } | undefined {
  const machine = useProject((project) => project.machine);
  const counts = useCard('axis', motor)?.scale?.countsPerUnit;
  return counts === undefined || counts === 1 ? undefined : { name: axisUnitName(machine, motor, counts), counts };
}

function summarise({ rows, columns, spans, entries }: CompensationTable): string {
  const size = rows === 0 ? `${columns} steps` : `${columns} by ${rows} steps`;
  const first = entries.slice(0, SHOWN_ENTRIES).join(', ') + (entries.length > SHOWN_ENTRIES ? ', …' : '');
  return `${size} over ${spans.join(' by ')} counts. Entries: ${first}`;
}

interface PasteDialogProps {
  table: CompensationTable;
  initialText: string;
  onDone: (table: CompensationTable) => void;
  onClose: () => void;
}

export function PasteDialog({ table: initial, initialText, onDone, onClose }: PasteDialogProps): ReactElement {
  const [table, setTable] = useState(initial);
  const { kind, rows, sources, target } = table;
  const [text, setText] = useState(initialText);
  const [mark, setMark] = useState<DecimalMark>();
  const [inAxisUnits, setInAxisUnits] = useState(false);
  const [valueUnit, setValueUnit] = useState(0);
  const [reversed, setReversed] = useState(false);

  const sourceUnits = [useAxisUnit(sources[0].motor), useAxisUnit(sources[sources.length - 1].motor)];
  const targetUnit = useAxisUnit(target);
  const valueUnits = [
    { label: `${KINDS[kind].entryUnits}, as the card stores them`, scale: 1 },
    { label: KINDS[kind].wholeUnits, scale: ENTRY_SCALES[kind] },
  ];
  if (targetUnit && kind !== 'TCOMP') {
    const { name, counts } = targetUnit;
    const scale = ENTRY_SCALES[kind] * counts;
    valueUnits.push({ label: name, scale }, { label: name === 'mm' ? 'µm' : `1/1000 ${name}`, scale: scale / 1000 });
  }
  const positionUnits = [{ value: false, label: 'counts' }];
  if (sourceUnits.every(Boolean))
    positionUnits.push({ value: true, label: [...new Set(sourceUnits.map((unit) => unit?.name))].join(' and ') });

  function read(): PastedTable | string {
    const positions = sourceUnits.map((unit) => (inAxisUnits && unit ? unit.counts : 1));
    try {
      return tableFromSheet(readSheet(text, mark), table, {
        positions,
        values: valueUnits[valueUnit].scale * (reversed ? -1 : 1),
      });
    } catch (error) {
      return messageOf(error);
    }
  }
  const result = text.trim() === '' ? undefined : read();

  async function openFile(): Promise<void> {
    const [file] = await pickFiles({ accept: '.csv,.tsv,.txt' });
    if (file) setText(decodeSource(await bytesOf(file)));
  }

  return (
    <Dialog title="Paste from a spreadsheet" onClose={onClose}>
      <textarea
        className="input mono compensation-paste"
        aria-label="Spreadsheet cells"
        placeholder={
          rows === 0
            ? 'Paste a column of positions and a column of values, or the values alone. A header row is fine.'
            : 'Paste a grid, with positions along its top and down its left, or the values alone.'
        }
        spellCheck={false}
        wrap="off"
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      {kind === 'COMP' && (
        <FormRow label="Table">
          <DimensionChoice table={table} onChange={setTable} />
        </FormRow>
      )}
      <FormRow label="Positions are in">
        <Select label="Position units" value={inAxisUnits} options={positionUnits} onChange={setInAxisUnits} />
      </FormRow>
      <FormRow label="Values are in">
        <Select
          label="Value units"
          value={valueUnit}
          options={valueUnits.map(({ label }, value) => ({ value, label }))}
          onChange={setValueUnit}
        />
        <Checkbox checked={reversed} title="For measured errors, which the table must cancel" onChange={setReversed}>
          Reverse the sign
        </Checkbox>
      </FormRow>
      <FormRow label="Decimal mark">
        <Select label="Decimal mark" value={mark} options={MARKS} onChange={setMark} />
      </FormRow>
      {typeof result === 'string' && <Notice tone="warning">{result}</Notice>}
      {typeof result === 'object' && (
        <Notice tone="info">
          {summarise(result.table)}
          {result.notes.map((note) => (
            <div key={note}>{note}</div>
          ))}
        </Notice>
      )}
      <div className="dialog-buttons">
        <Button icon={FolderOpen} onClick={() => attempt(openFile)}>
          Open a file…
        </Button>
        <span className="spacer" />
        <Button onClick={onClose}>Cancel</Button>
        <Button
          variant="primary"
          disabled={typeof result !== 'object'}
          onClick={() => typeof result === 'object' && onDone(result.table)}
        >
          Use these
        </Button>
      </div>
    </Dialog>
  );
}
