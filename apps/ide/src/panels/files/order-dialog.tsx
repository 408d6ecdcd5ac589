import './files.css';
import { ArrowDown, ArrowUp, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../../kit/button';
import { Dialog, showDialog } from '../../kit/dialog';
import { Select } from '../../kit/fields';
import { setDownloadOrder, sourceProject } from '../../project/files';
import { useProject } from '../../project/store';

function OrderDialog({ close }: { close: () => void }): ReactElement {
  const { files, order } = useProject(sourceProject);
  const others = Object.keys(files).filter((path) => !order.includes(path));
  const swap = (upper: number) => () => setDownloadOrder(order.toSpliced(upper, 2, order[upper + 1], order[upper]));
  return (
    <Dialog title="Download order" onClose={close}>
      <p className="muted">
        Download project sends these files in turn, each with the macros of those above it. The first is the main file.
        A file that another includes need not be listed.
      </p>
      <ol className="download-order">
        {order.map((path, index) => (
          <li key={path}>
            <span className="muted">{index + 1}</span>
            <span className="truncate spacer">{path}</span>
            <IconButton
              icon={ArrowUp}
              label={`Send ${path} earlier`}
              disabled={index === 0}
              onClick={swap(index - 1)}
            />
            <IconButton
              icon={ArrowDown}
              label={`Send ${path} later`}
              disabled={index === order.length - 1}
              onClick={swap(index)}
            />
            <IconButton
              icon={X}
              label={`Do not send ${path}`}
              disabled={order.length === 1}
              onClick={() => setDownloadOrder(order.toSpliced(index, 1))}
            />
          </li>
        ))}
      </ol>
      {others.length > 0 && (
        <Select
          label="Add a file to the order"
          value=""
          options={[{ value: '', label: 'Add a file…' }, ...others.map((path) => ({ value: path, label: path }))]}
          onChange={(path) => setDownloadOrder([...order, path])}
        />
      )}
      <div className="dialog-buttons">
        <Button variant="primary" onClick={close}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

export function showOrderDialog(): void {
  showDialog((close) => <OrderDialog close={close} />);
}
