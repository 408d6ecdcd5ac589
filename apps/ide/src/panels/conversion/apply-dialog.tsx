import {
  type ConversionState,
  type DraftEntry,
  hexAddress,
  planConversion,
  type Pointer,
  planConversionUndo,
  type ConversionPlan,
} from '@pmac/host';
import { type ReactElement, useState } from 'react';
import { attempt } from '../../actions/registry';
import { query, runJob } from '../../card/calls';
import { Button } from '../../kit/button';
import { Checkbox } from '../../kit/checkbox';
import { CommandList } from '../../kit/details';
import { Dialog } from '../../kit/dialog';
import { Notice } from '../../kit/status';
import { updateProject } from '../../project/store';
import { notify } from '../../shell/notices';

const NAMED_AT_MOST = 6;

function variablesOf(pointers: readonly Pointer[]): string {
  const names = pointers.slice(0, NAMED_AT_MOST).map(({ variable }) => `I${variable}`);
  return names.join(', ') + (pointers.length > NAMED_AT_MOST ? ` and ${pointers.length - NAMED_AT_MOST} more` : '');
}

const motorsOf = (motors: readonly number[]): string => [...new Set(motors)].map((motor) => `#${motor}`).join(', ');

async function carryOut(plan: ConversionPlan): Promise<void> {
  await runJob('Changing the conversion table', 'applyConversion', plan);
  if (plan.leftKilled.length === 0) return;
  notify(
    'warning',
    `Left killed, with new feedback: ${motorsOf(plan.leftKilled)}. Check Ix03 and Ix04 before closing the loop.`,
  );
}

interface ApplyDialogProps {
  state: ConversionState;
  entries: readonly DraftEntry[];
  onClose: () => void;
  onApplied: () => void;
}

export function ApplyDialog({ state, entries, onClose, onApplied }: ApplyDialogProps): ReactElement {
  const [repoint, setRepoint] = useState(true);
  const [protect, setProtect] = useState(true);
  const plan = planConversion(state, entries, { repoint, protect });
  const { movable, altered, jumps, leftKilled, overwritten, commands, afterwards } = plan;

  async function undo(): Promise<void> {
    const present = await query('conversionState');
    if (present.words.join() !== plan.words.join())
      throw new Error('The table has changed again, so this cannot be undone.');
    await carryOut(planConversionUndo(present, state, entries));
  }

  function apply(): void {
    onClose();
    attempt(async () => {
      await carryOut(plan);
      updateProject({ conversionDraft: null });
      onApplied();
      notify('info', 'The conversion table is on the card.', { label: 'Undo', run: undo });
    });
  }

  return (
    <Dialog title="Apply the conversion table" onClose={onClose}>
      {movable.length > 0 && (
        <div className="conversion-option">
          <Checkbox checked={repoint} onChange={setRepoint}>
            Repoint the users of entries that move: {variablesOf(movable)}
          </Checkbox>
        </div>
      )}
      {altered.length > 0 && (
        <Notice tone="warning">These will read something else than they do now: {variablesOf(altered)}.</Notice>
      )}
      {overwritten.length > 0 && (
        <Notice tone="warning">
          The table grows over words left beyond its end, at {overwritten.map(hexAddress).join(', ')}.
        </Notice>
      )}
      {jumps.length > 0 && (
        <>
          <Notice tone="warning">
            A closed loop would jump as its input changes: {motorsOf(jumps.map(({ owner }) => owner))}.
            {leftKilled.length > 0 && ` Those with new feedback stay killed: ${motorsOf(leftKilled)}.`}
          </Notice>
          <div className="conversion-option">
            <Checkbox checked={protect} onChange={setProtect}>
              Kill those motors, or pause their following, while the table changes
            </Checkbox>
          </div>
        </>
      )}
      <CommandList
        commands={[...commands, ...(afterwards.length > 0 ? ['; once the new table has run:', ...afterwards] : [])]}
      />
      <p className="muted">The table and the I-variables survive a reset only after SAVE.</p>
      <div className="dialog-buttons">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" onClick={apply}>
          Apply
        </Button>
      </div>
    </Dialog>
  );
}
