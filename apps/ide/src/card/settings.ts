import { assignI, type IChange, iValueCautions } from '@pmac/host';
import { parseExpression } from '@pmac/language';
import { askToConfirm } from '../kit/confirm';
import { notify } from '../shell/notices';
import { runJob } from './calls';
import { sendCommand } from './send';
import { useCard } from './values';

/** Why the text is not a value that a variable can be given. */
export function valueProblem(text: string): string | undefined {
  const parsed = parseExpression(text);
  return 'problem' in parsed ? parsed.problem.message : undefined;
}

export interface ISettings {
  readonly values: readonly number[];
  readonly closedLoops: readonly number[];
}

export function useISettings(): ISettings | undefined {
  const values = useCard('iVariables');
  const closedLoops = useCard('closedLoops');
  return values && closedLoops && { values, closedLoops };
}

export function cautionsFor({ values, closedLoops }: ISettings, changes: readonly IChange[]): string[] {
  return changes.flatMap(({ number, value }) => iValueCautions(number, value, values[number], closedLoops));
}

/** Sets I-variables, after asking if the card would store something else or a motor would jump. Says if it did. */
export async function setIVariables(settings: ISettings, changes: readonly IChange[]): Promise<boolean> {
  const line = changes.map(({ number, value }) => assignI(number, value)).join(' ');
  const paragraphs = cautionsFor(settings, changes);
  if (paragraphs.length > 0 && !(await askToConfirm({ title: `Send ${line}?`, paragraphs, confirm: 'Send anyway' }))) {
    return false;
  }
  await sendCommand(line);
  return true;
}

/** Sends many lines as one job, says so, and offers to send those that undo them. */
export async function sendWithUndo(done: string, lines: readonly string[], undo: readonly string[]): Promise<void> {
  await runJob('Sending', 'sendLines', lines);
  notify('info', done, { label: 'Undo', run: () => runJob('Undoing', 'sendLines', undo) });
}
