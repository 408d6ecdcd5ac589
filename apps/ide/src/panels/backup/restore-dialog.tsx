import './backup.css';
import type { RestoreSteps } from '@pmac/host';
import { type ReactElement, useState } from 'react';
import { Button } from '../../kit/button';
import { Checkbox } from '../../kit/checkbox';
import { Dialog, showDialog } from '../../kit/dialog';
import { counted } from '../../kit/format';
import { Notice } from '../../kit/status';
import type { ChosenBackup } from './sources';

interface Question {
  backup: ChosenBackup;
  onAnswer: (steps: RestoreSteps) => void;
}

export function askForSteps(question: Question): void {
  showDialog((close) => <RestoreDialog {...question} close={close} />);
}

function RestoreDialog({ backup, onAnswer, close }: Question & { close: () => void }): ReactElement {
  const { name, settings, whole, flaw } = backup;
  const [clear, setClear] = useState(whole && flaw === undefined);
  const [restart, setRestart] = useState(clear);
  return (
    <Dialog title={`Restore ${name}`} onClose={close}>
      <form
        className="restore-steps"
        onSubmit={(event) => {
          event.preventDefault();
          close();
          onAnswer({ clear, restart });
        }}
      >
        <p>
          It holds {counted(settings, 'setting')}
          {whole ? ' for a whole card' : ', and is not a whole backup'}. The motors are killed first. You can undo the
          restore afterwards.
        </p>
        {flaw !== undefined && <Notice tone="warning">A part of it cannot be read. {flaw}</Notice>}
        <Checkbox checked={clear} onChange={setClear}>
          Clear the card first with $$$***, for an exact copy
        </Checkbox>
        <Checkbox checked={restart} onChange={setRestart}>
          Then SAVE and $$$, to start as at power-up
        </Checkbox>
        <div className="dialog-buttons">
          <Button onClick={close}>Cancel</Button>
          <Button type="submit" variant="primary">
            Restore
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
