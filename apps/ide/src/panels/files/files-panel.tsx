import './files.css';
import { FileCode, FilePlus, FolderOpen, Pencil, Star, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { attempt } from '../../actions/registry';
import { useLastDownload } from '../../card/download';
import { IconButton } from '../../kit/button';
import { counted } from '../../kit/format';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { Badge } from '../../kit/status';
import { deleteFile, showFile, useShownPath } from '../../project/files';
import { updateProject, useProject } from '../../project/store';
import { addFromDisk, askForNewFile, askToRename } from './file-actions';

function FileRow({ path, shown, isEntry }: { path: string; shown: boolean; isEntry: boolean }): ReactElement {
  const errors = useLastDownload(
    ({ last }) => last?.problems.filter(({ file, severity }) => file === path && severity === 'error').length ?? 0,
  );
  return (
    <li>
      <button className="file-row" aria-current={shown} title={path} onClick={() => showFile(path)}>
        <FileCode aria-hidden className="muted" />
        <span className="truncate">{path}</span>
        <span className="spacer" />
        {errors > 0 && <Badge tone="fault">{counted(errors, 'error')}</Badge>}
        {isEntry && (
          <span className="unit" title="Downloading the project starts here">
            main file
          </span>
        )}
      </button>
    </li>
  );
}

export default function FilesPanel(): ReactElement {
  const paths = useProject(useShallow((project) => project.files.map((file) => file.path)));
  const entry = useProject((project) => project.entry);
  const shown = useShownPath();
  return (
    <Panel>
      <Toolbar>
        <IconButton icon={FilePlus} label="New file" onClick={askForNewFile} />
        <IconButton icon={FolderOpen} label="Add files from disk" onClick={() => attempt(addFromDisk)} />
        <span className="spacer" />
        {shown !== undefined && (
          <>
            <IconButton
              icon={Star}
              label="Make this the main file"
              disabled={shown === entry}
              onClick={() => updateProject({ entry: shown })}
            />
            <IconButton icon={Pencil} label="Rename this file" onClick={() => askToRename(shown)} />
            <IconButton icon={Trash2} label="Delete this file" onClick={() => deleteFile(shown)} />
          </>
        )}
      </Toolbar>
      <PanelBody label="Project files">
        {paths.length === 0 ? (
          <EmptyState title="No files">Make a new file, or add some from disk, with the buttons above.</EmptyState>
        ) : (
          <ul className="file-list">
            {paths.map((path) => (
              <FileRow key={path} path={path} shown={path === shown} isEntry={path === entry} />
            ))}
          </ul>
        )}
      </PanelBody>
    </Panel>
  );
}
