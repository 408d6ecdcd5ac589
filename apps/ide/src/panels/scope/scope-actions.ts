import { captureToCsv } from '@pmac/host';
import { saveFile } from '../../kit/files';
import { updateProject } from '../../project/store';
import { openPanel } from '../../shell/dock';
import { addCapture } from '../plot/kept';
import { wholeCapture } from './recording';

export const TITLE = 'Scope';

export async function openInPlot(): Promise<void> {
  addCapture(TITLE, await wholeCapture(), true);
  updateProject({ plot: 'time' });
  openPanel('plot');
}

export async function saveCsv(): Promise<void> {
  saveFile(`${TITLE}.csv`, captureToCsv(await wholeCapture()), 'text/csv');
}
