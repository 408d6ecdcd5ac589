import './programs.css';
import type { ProgramReport } from '@pmac/controller';
import { bufferTitle } from '@pmac/host';
import { FileUp, Play, Square, StepForward, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { sendCommand } from '../../card/send';
import { uploadToFile } from '../../card/upload';
import { useCard } from '../../card/values';
import { Button, IconButton } from '../../kit/button';
import { Field, Select } from '../../kit/fields';
import { counted } from '../../kit/format';
import { OWNERS, validOwner } from '../../kit/owners';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { Badge, type Tone } from '../../kit/status';
import { VirtualTable } from '../../kit/virtual-table';
import { windowState } from '../../project/store';
import { startProgram } from '../systems/run-program';
import { deleteWithUndo } from './delete-buffer';
import { ScanRate } from './scan-rate';

type Buffer = Omit<ProgramReport, 'scans'>;

const settings = windowState('programs', { system: 1 });

const PLC_CONTROL = 5;
const KIND_ORDER = ['program', 'plc', 'plcc'];
const SYSTEM_CHOICES = OWNERS.map((value) => ({ value, label: `&${value}` }));
const PERMITS = ['None', 'Only PLC 0', 'All but PLC 0', 'All'].map((name, value) => ({
  value,
  label: `${value}: ${name}`,
}));

const STATES: Record<Buffer['state'], { tone: Tone; text: string; why?: string }> = {
  idle: { tone: 'idle', text: 'Not running' },
  running: { tone: 'busy', text: 'Running' },
  disabled: { tone: 'idle', text: 'Disabled' },
  paused: { tone: 'idle', text: 'Paused', why: 'PAUSE stopped it part-way. Resume carries on from there.' },
  blocked: { tone: 'warning', text: 'Held off by I5', why: 'It is enabled, but I5 above does not permit it.' },
  broken: {
    tone: 'fault',
    text: 'Cannot run',
    why: 'An IF or a WHILE was never ended. Correct it and download again.',
  },
};

const HEADING = (
  <>
    <th scope="col">Buffer</th>
    <th scope="col" className="figure">
      Words
    </th>
    <th scope="col">State</th>
    <th scope="col" className="figure">
      Scans
    </th>
    <th scope="col">
      <span className="visually-hidden">Actions</span>
    </th>
  </>
);

const send = (line: string): void => attempt(() => sendCommand(line));
const isEnabled = ({ buffer, state }: Buffer): boolean =>
  buffer !== 'program' && (state === 'running' || state === 'blocked');

function PlcSwitch({ plc }: { plc: Buffer }): ReactElement {
  const verb = isEnabled(plc) ? 'Disable' : plc.state === 'paused' ? 'Resume' : 'Enable';
  const title = bufferTitle(plc);
  return (
    <Button
      aria-label={`${verb} ${title}`}
      disabled={plc.state === 'broken'}
      onClick={() => send(`${verb.toUpperCase()} ${title}`)}
    >
      {verb}
    </Button>
  );
}

interface RowProps {
  item: Buffer;
  index: number;
  system: number;
  pointedTo: number | null;
}

function Row({ item, index, system, pointedTo }: RowProps): ReactElement {
  const { buffer, number, words, state } = item;
  const { tone, text, why } = STATES[state];
  const title = bufferTitle(item);
  return (
    <tr>
      <th scope="row" className="mono">
        {title}
      </th>
      <td className="figure">{words.toLocaleString('en')}</td>
      <td>
        <Badge tone={tone} title={why}>
          {text}
        </Badge>
      </td>
      <td className="figure">
        {buffer !== 'program' && state === 'running' && <ScanRate key={index} index={index} />}
      </td>
      <td className="buffer-tools">
        {buffer === 'program' ? (
          <>
            <IconButton
              icon={Play}
              label={`Run ${title}`}
              onClick={() => startProgram(system, number, pointedTo, 'R')}
            />
            <IconButton
              icon={StepForward}
              label={`Step ${title}`}
              onClick={() => startProgram(system, number, pointedTo, 'S')}
            />
          </>
        ) : (
          <PlcSwitch plc={item} />
        )}
        <IconButton
          icon={FileUp}
          label={`Upload ${title} into a file`}
          onClick={() => attempt(() => uploadToFile(item))}
        />
        <IconButton
          icon={Trash2}
          label={`Delete ${title}`}
          onClick={() => attempt(() => deleteWithUndo({ buffer, number }, isEnabled(item)))}
        />
      </td>
    </tr>
  );
}

export default function ProgramsPanel(): ReactElement | null {
  const system = validOwner(settings.use().system);
  const buffers = useCard('buffers');
  const pointedTo = useCard('system', system)?.program ?? null;
  const permit = useCard('iVariables')?.[PLC_CONTROL] ?? 0;
  if (buffers === undefined) return null;
  const rows = buffers.list
    .map((item, index) => ({ item, index }))
    .sort(
      ({ item: a }, { item: b }) => KIND_ORDER.indexOf(a.buffer) - KIND_ORDER.indexOf(b.buffer) || a.number - b.number,
    );
  return (
    <Panel>
      <Toolbar>
        <Field label="Run in">
          <Select value={system} options={SYSTEM_CHOICES} onChange={(chosen) => settings.set({ system: chosen })} />
        </Field>
        <Button icon={Square} title={`&${system}A: ends its program`} onClick={() => send(`&${system}A`)}>
          Abort
        </Button>
        <Field label="PLCs that I5 permits">
          <Select value={permit} options={PERMITS} onChange={(chosen) => send(`I5=${chosen}`)} />
        </Field>
      </Toolbar>
      {rows.length === 0 ? (
        <PanelBody label="Buffers">
          <EmptyState title="The card holds no program">
            Write one between <code>OPEN PROG 1 CLEAR</code> and <code>CLOSE</code> in the editor, and download it.
          </EmptyState>
        </PanelBody>
      ) : (
        <VirtualTable
          label="Buffers"
          className="buffer-table"
          count={rows.length}
          heading={HEADING}
          row={(at) => <Row key={bufferTitle(rows[at].item)} {...rows[at]} system={system} pointedTo={pointedTo} />}
        />
      )}
      <p className="buffer-total muted">
        {counted(rows.length, 'buffer')}, and {counted(buffers.freeWords, 'word')} free
        {buffers.freeWords === 0 && '. DELETE GATHER frees what a gather buffer has taken'}
      </p>
    </Panel>
  );
}
