import type { WatchRow } from '@pmac/project';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../../kit/button';
import { Dialog } from '../../kit/dialog';
import { Field, TextInput } from '../../kit/fields';
import { NumberInput } from '../../kit/number-input';
import { changeRows } from './lists';

interface RowDialogProps {
  rows: readonly WatchRow[];
  index: number;
  /** Given the row's new place, or nothing when the dialog closes. */
  onMove: (index?: number) => void;
}

export function RowDialog({ rows, index, onMove }: RowDialogProps): ReactElement {
  const row = rows[index];
  const change = (changes: Partial<WatchRow>): void =>
    changeRows((all) => all.with(index, { ...all[index], ...changes }));
  function moveTo(place: number): void {
    changeRows((all) => all.with(index, all[place]).with(place, all[index]));
    onMove(place);
  }
  return (
    <Dialog title={`Watch ${row.expression}`} onClose={() => onMove()}>
      <div className="dialog-fields">
        <Field label="Divide by">
          <NumberInput value={row.divisor ?? 1} onCommit={(divisor) => change({ divisor: divisor || undefined })} />
        </Field>
        <Field label="Units">
          <TextInput value={row.units ?? ''} onCommit={(units) => change({ units: units.trim() || undefined })} />
        </Field>
      </div>
      <p className="muted">
        These apply in decimal, to what you type over the value too. A position register such as <code>M162</code> has
        3072 to the count when <code>I108</code> is 96.
      </p>
      <div className="dialog-buttons">
        <Button icon={ArrowUp} disabled={index === 0} onClick={() => moveTo(index - 1)}>
          Move up
        </Button>
        <Button icon={ArrowDown} disabled={index === rows.length - 1} onClick={() => moveTo(index + 1)}>
          Move down
        </Button>
        <span className="spacer" />
        <Button variant="primary" onClick={() => onMove()}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
