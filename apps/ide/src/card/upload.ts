import type { BufferName } from '@pmac/host';
import { addFile, newPathProblem } from '../project/files';
import { runJob } from './calls';

/** Lists a buffer into a new file, such as `prog4.pmc`, and shows it. No file is replaced. */
export async function uploadToFile({ buffer, number }: BufferName): Promise<void> {
  const stem = `${buffer === 'program' ? 'prog' : buffer}${number}`;
  const text = await runJob(`Uploading ${stem}`, 'bufferText', { buffer, number });
  let path = `${stem}.pmc`;
  for (let copy = 2; newPathProblem(path) !== undefined; copy++) path = `${stem}-${copy}.pmc`;
  addFile({ path, text });
}
