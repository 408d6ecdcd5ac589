import { captureFromCsv, type DecimalMark } from '@pmac/host';
import { attempt } from '../../actions/registry';
import { Button } from '../../kit/button';
import { Dialog, showDialog } from '../../kit/dialog';
import { bytesOf, pickFiles } from '../../kit/files';
import { messageOf } from '../../message-of';
import { openPanel } from '../../shell/dock';
import { notify } from '../../shell/notices';
import { addCapture } from './kept';

const MOST_MEGABYTES = 100;
const MOST_CHANNELS = 64;
const MARKS = [
  { mark: '.', label: 'Decimal point' },
  { mark: ',', label: 'Decimal comma' },
] as const;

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
    const { capture, notes } = captureFromCsv(await bytesOf(file), mark);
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
