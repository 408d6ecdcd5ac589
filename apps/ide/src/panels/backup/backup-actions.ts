import { type Backup, formatProblem, type RestoreSteps, splitBackup, type VerifyResult } from '@pmac/host';
import { zipTexts } from '@pmac/project';
import { attempt } from '../../actions/registry';
import { runJob } from '../../card/calls';
import { Stopped } from '../../card/connection';
import { saveFile } from '../../kit/files';
import { counted, dateAndTime } from '../../kit/format';
import { messageOf } from '../../message-of';
import { markCard } from '../../project/machine';
import { currentProject } from '../../project/session';
import { useProject } from '../../project/store';
import { keep } from './kept';
import { showReport } from './report';
import { askForSteps } from './restore-dialog';
import { type ChosenBackup, pickBackup, textBackup } from './sources';

const PROBLEMS_SHOWN = 5;

const timeStamp = (): string => dateAndTime(Date.now()).replace(':', '.');

/** It also stands in the #include lines of a split backup. */
const fileTitle = (): string => `${useProject.getState().name.replace(/[^\p{L}\p{N} _-]+/gu, '-')} ${timeStamp()}`;

/** `put` says where it has put the backup. */
async function backUpAnd(put: (backup: Backup) => string): Promise<void> {
  const backup = await runJob('Backing up', 'backUp');
  const done = `Backed up the card ${put(backup)}.`;
  if (backup.locked.length === 0) return showReport({ tone: 'info', text: done });
  showReport({ tone: 'warning', text: `${done} Left out, since a password locks them: ${backup.locked.join(', ')}.` });
}

export function backUpToFile(): Promise<void> {
  return backUpAnd(({ text }) => {
    const name = `${fileTitle()}.CFG`;
    saveFile(name, text, 'application/octet-stream');
    return `to ${name}, among the browser's downloads`;
  });
}

export function backUpToZip(): Promise<void> {
  return backUpAnd((backup) => {
    const title = fileTitle();
    saveFile(`${title}.zip`, zipTexts(splitBackup(backup, title)), 'application/zip');
    return `to ${title}.zip, with a file for each section`;
  });
}

export function backUpInProject(): Promise<void> {
  return backUpAnd(({ text }) => `in this project, as "${keep(`Backup ${timeStamp()}`, text)}"`);
}

function verdict({ compared, differences }: VerifyResult, name: string): string {
  if (differences.length === 0) return `The card matches ${name} in ${counted(compared, 'setting')}.`;
  return `${counted(differences.length, 'difference')} between the card and ${name}, which has ${counted(compared, 'setting')}.`;
}

export async function compareWith({ name, source }: ChosenBackup): Promise<void> {
  const comparison = await runJob(`Comparing with ${name}`, 'compareBackup', source);
  const { problems, ok } = comparison;
  const unread = problems.slice(0, PROBLEMS_SHOWN).map((problem) => `Not compared: ${formatProblem(problem)}`);
  if (problems.length > PROBLEMS_SHOWN) unread.push(`And ${problems.length - PROBLEMS_SHOWN} more.`);
  showReport({ tone: ok ? 'info' : 'warning', text: [verdict(comparison, name), ...unread].join('\n'), comparison });
}

export async function compareWithFile(): Promise<void> {
  const backup = await pickBackup();
  if (backup) await compareWith(backup);
}

export async function compareWithSaved(): Promise<void> {
  const { card } = await currentProject();
  if (card === null) throw new Error('The emulator is not running. Restart it first.');
  await compareWith(await textBackup({ path: 'what SAVE kept', text: card.saved }));
}

async function restore({ name, source }: ChosenBackup, steps: RestoreSteps): Promise<void> {
  const putBack = await markCard();
  async function undo(): Promise<void> {
    showReport({ tone: 'info', text: `The restore of ${name} is undone.` });
    await putBack();
  }
  try {
    const { ok, report, comparison } = await runJob(`Restoring ${name}`, 'restoreBackup', source, steps);
    const next = steps.restart
      ? 'The card has been saved and restarted, so homing is lost, and a motor whose Ix80 is 0 is killed until you close its loop.'
      : 'The motors are killed and nothing is saved: SAVE and $$$ start the card with these settings.';
    const text = `Restored ${name}. ${report}\n${verdict(comparison, 'the backup')}\n${next}`;
    showReport({ tone: ok ? 'info' : 'warning', text, comparison, undo });
  } catch (error) {
    const cause = error instanceof Stopped ? '' : ` ${messageOf(error)}`;
    showReport({ tone: 'warning', text: `The restore of ${name} did not finish.${cause}`, undo });
  }
}

export function askToRestore(backup: ChosenBackup): void {
  askForSteps({ backup, onAnswer: (steps) => attempt(() => restore(backup, steps)) });
}

export async function restoreFromFile(): Promise<void> {
  const backup = await pickBackup();
  if (backup) askToRestore(backup);
}
