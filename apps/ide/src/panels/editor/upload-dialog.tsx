import './editor.css';
import { bufferTitle } from '@pmac/host';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { uploadToFile } from '../../card/upload';
import { useCard } from '../../card/values';
import { Button } from '../../kit/button';
import { Dialog, showDialog } from '../../kit/dialog';

function UploadDialog({ close }: { close: () => void }): ReactElement {
  const buffers = useCard('buffers')?.list;
  return (
    <Dialog title="Upload from the card" onClose={close}>
      <p className="muted">
        {buffers?.length === 0
          ? 'The card holds no program or PLC. Download one first.'
          : 'The listing goes into a new file. The card keeps no comments or macro names.'}
      </p>
      <div className="upload-choices">
        {buffers?.map((name) => (
          <Button
            key={bufferTitle(name)}
            onClick={() => {
              close();
              attempt(() => uploadToFile(name));
            }}
          >
            {bufferTitle(name)}
          </Button>
        ))}
      </div>
      <div className="dialog-buttons">
        <Button onClick={close}>Cancel</Button>
      </div>
    </Dialog>
  );
}

export function showUploadDialog(): void {
  showDialog((close) => <UploadDialog close={close} />);
}
