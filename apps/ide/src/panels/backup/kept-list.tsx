import type { SourceFile } from '@pmac/project';
import { Download, Pencil, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { Button, IconButton } from '../../kit/button';
import { saveFile } from '../../kit/files';
import { askToRestore, compareWith } from './backup-actions';
import { askToRename, deleteKept, titleOf } from './kept';
import { textBackup } from './sources';

function KeptRow({ backup }: { backup: SourceFile }): ReactElement {
  const title = titleOf(backup);
  const restore = async (): Promise<void> => askToRestore(await textBackup(backup));
  const compare = async (): Promise<void> => compareWith(await textBackup(backup));
  const save = (): void => saveFile(backup.path, backup.text, 'application/octet-stream');
  return (
    <li>
      <span className="truncate spacer" title={title}>
        {title}
      </span>
      <Button aria-label={`Restore ${title}`} onClick={() => attempt(restore)}>
        Restore…
      </Button>
      <Button aria-label={`Compare with ${title}`} onClick={() => attempt(compare)}>
        Compare
      </Button>
      <IconButton icon={Download} label={`Save ${title} as a file`} onClick={save} />
      <IconButton icon={Pencil} label={`Rename ${title}`} onClick={() => askToRename(backup)} />
      <IconButton icon={Trash2} label={`Delete ${title}`} onClick={() => deleteKept(backup)} />
    </li>
  );
}

export function KeptList({ backups }: { backups: readonly SourceFile[] }): ReactElement {
  return (
    <ul className="kept-backups" aria-label="Backups in this project">
      {backups.toReversed().map((backup) => (
        <KeptRow key={backup.path} backup={backup} />
      ))}
    </ul>
  );
}
