import '../../plotting/plotting.css';
import type { StoredCapture } from '@pmac/project';
import { FileUp, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { Button, IconButton } from '../../kit/button';
import { Dialog, showDialog } from '../../kit/dialog';
import { TextInput } from '../../kit/fields';
import { useProject } from '../../project/store';
import { importCsv } from './capture';
import { changeCapture, deleteCapture, plotCapture } from './kept';

const HEADINGS = ['Name', 'Samples', 'Plotted', 'Keep', 'Overlay', 'Delete'];

function CaptureRow({ capture, all }: { capture: StoredCapture; all: readonly StoredCapture[] }): ReactElement {
  const { name, kept = false, overlaid = false } = capture;
  function check(text: string): string | undefined {
    if (text.trim() === '') return 'Enter a name.';
    return all.some((other) => other !== capture && other.name === text.trim())
      ? 'Another capture has this name.'
      : undefined;
  }
  return (
    <tr>
      <td>
        <TextInput
          label={`Name of ${name}`}
          value={name}
          check={check}
          onCommit={(text) => changeCapture(capture, { name: text.trim(), kept: true })}
        />
      </td>
      <td>{capture.timeMs.length.toLocaleString('en')}</td>
      <td>
        <input
          type="radio"
          name="plotted"
          aria-label={`Plot ${name}`}
          checked={capture === all[0]}
          onChange={() => plotCapture(capture)}
        />
      </td>
      <td>
        <input
          type="checkbox"
          aria-label={`Keep ${name}`}
          checked={kept}
          onChange={() => changeCapture(capture, { kept: !kept })}
        />
      </td>
      <td>
        <input
          type="checkbox"
          aria-label={`Overlay ${name}`}
          checked={overlaid}
          onChange={() => changeCapture(capture, { overlaid: !overlaid, kept: kept || !overlaid })}
        />
      </td>
      <td>
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => deleteCapture(capture)} />
      </td>
    </tr>
  );
}

function CapturesDialog({ close }: { close: () => void }): ReactElement {
  const captures = useProject((project) => project.captures);
  return (
    <Dialog title="Captures" onClose={close}>
      <div className="plot-dialog">
        <p className="muted">
          {captures.length === 0
            ? 'There are none yet. Gather a move, or import a file.'
            : 'The next gather replaces a capture that is not kept. An overlay is drawn behind the one that is plotted.'}
        </p>
        <div className="plot-dialog-list" hidden={captures.length === 0}>
          <table className="table ticks">
            <thead>
              <tr>
                {HEADINGS.map((heading) => (
                  <th key={heading} scope="col">
                    {heading}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {captures
                .toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
                .map((capture) => (
                  <CaptureRow key={capture.name} capture={capture} all={captures} />
                ))}
            </tbody>
          </table>
        </div>
        <div className="dialog-buttons">
          <Button
            icon={FileUp}
            onClick={() => {
              close();
              attempt(importCsv);
            }}
          >
            Import CSV…
          </Button>
          <span className="spacer" />
          <Button variant="primary" onClick={close}>
            Done
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

export function showCapturesDialog(): void {
  showDialog((close) => <CapturesDialog close={close} />);
}
