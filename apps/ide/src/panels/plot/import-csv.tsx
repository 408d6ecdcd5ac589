import type { DecimalMark, ImportedCapture } from '@pmac/host';
import { attempt } from '../../actions/registry';
import { Button } from '../../kit/button';
import { Dialog, showDialog } from '../../kit/dialog';
import { bytesOf, pickFiles } from '../../kit/files';
import { messageOf } from '../../message-of';
import { openPanel } from '../../shell/dock';
import { dismiss, notify, useNotices } from '../../shell/notices';
import type { CsvAnswer, CsvQuestion } from './csv-worker';
import CsvWorker from './csv-worker?worker';
import { addCapture } from './kept';

const MOST_MEGABYTES = 100;
const MOST_CHANNELS = 64;
const QUIET_MS = 700;
const MARKS = [
  { mark: '.', label: 'Decimal point' },
  { mark: ',', label: 'Decimal comma' },
] as const;

/** A large file takes seconds, during which neither the page nor the card may wait. */
function readInBackground(name: string, question: CsvQuestion): Promise<ImportedCapture> {
  const worker = new CsvWorker();
  const reading = `Reading ${name}…`;
  const timer = setTimeout(() => notify('info', reading), QUIET_MS);
  return new Promise<ImportedCapture>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<CsvAnswer>) =>
      'problem' in data ? reject(new Error(data.problem)) : resolve(data);
    worker.onerror = () => reject(new Error('The reader stopped. The file may be too large for this browser.'));
    worker.postMessage(question);
  }).finally(() => {
    worker.terminate();
    clearTimeout(timer);
    useNotices
      .getState()
      .filter(({ text }) => text === reading)
      .forEach(dismiss);
  });
}

function askForMark(file: File, doubt: string): void {
  showDialog((close) => (
    <Dialog title={`Import ${file.name}`} onClose={close}>
      <p>{doubt}</p>
      <div className="dialog-buttons">
        <Button onClick={close}>Cancel</Button>
        {MARKS.map(({ mark, label }) => (
          <Button
            key={mark}
            onClick={() => {
              close();
              attempt(() => importFile(file, mark));
            }}
          >
            {label}
          </Button>
        ))}
      </div>
    </Dialog>
  ));
}

async function importFile(file: File, mark?: DecimalMark): Promise<void> {
  try {
    if (file.size > MOST_MEGABYTES * 2 ** 20) throw new Error(`It is larger than ${MOST_MEGABYTES} MB.`);
    const { capture, notes } = await readInBackground(file.name, { bytes: await bytesOf(file), mark });
    if (capture.channels.length > MOST_CHANNELS)
      throw new Error(`It has more than ${MOST_CHANNELS} columns of values.`);
    addCapture(file.name.replace(/\.\w+$/, ''), capture, true);
    openPanel('plot');
    if (notes.length > 0) notify('warning', `${file.name}: ${notes.join(' ')}`);
  } catch (error) {
    const cause = messageOf(error);
    if (mark === undefined && cause.includes('decimal mark')) askForMark(file, cause);
    else notify('fault', `${file.name} was not imported. ${cause}`);
  }
}

export async function pickAndImport(): Promise<void> {
  for (const file of await pickFiles({ accept: '.csv,.tsv,.txt,.dat' })) await importFile(file);
}
