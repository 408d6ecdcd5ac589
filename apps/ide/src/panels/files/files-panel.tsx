import './files.css';
import { FilePlus, FileUp, FolderUp, ListOrdered, Pencil, Star, Trash2 } from 'lucide-react';
import { type DragEvent, type KeyboardEvent, type ReactElement, useRef, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { attempt } from '../../actions/registry';
import { IconButton } from '../../kit/button';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { folderAt } from '../../project/drops';
import { deletePath, isWithin, movePath, setDownloadOrder, showFile, useShownPath } from '../../project/files';
import { useProject, windowState } from '../../project/store';
import { askForNewFile, askForOrder, askToRename, pickFromDisk } from './file-actions';
import { DRAGGED_PATH, FileRow } from './file-row';
import { folderOf, type TreeRow, treeRows } from './tree';

/** The closed folders, one on each line. */
const settings = windowState('files', { collapsed: '' });

function moveDropped(event: DragEvent): void {
  const from = event.dataTransfer.getData(DRAGGED_PATH);
  const to = folderAt(event.target) + from.slice(folderOf(from).length);
  if (from === '' || isWithin(to, from)) return;
  event.preventDefault();
  attempt(() => movePath(from, to));
}

function Tools({ chosen }: { chosen: TreeRow | undefined }): ReactElement {
  const entry = useProject((project) => project.entry);
  const folder = chosen?.isFolder ? `${chosen.path}/` : '';
  const noun = chosen?.isFolder ? 'folder' : 'file';
  return (
    <Toolbar>
      <span className="file-tools">
        <IconButton icon={FilePlus} label="New file" onClick={() => askForNewFile(folder)} />
        <IconButton
          icon={FileUp}
          label="Add files or zips"
          onClick={() => attempt(() => pickFromDisk('files', folder))}
        />
        <IconButton
          icon={FolderUp}
          label="Add a folder"
          onClick={() => attempt(() => pickFromDisk('folder', folder))}
        />
        <IconButton icon={ListOrdered} label="Download order" onClick={() => attempt(askForOrder)} />
        <span className="spacer" />
        {chosen && (
          <>
            <IconButton
              icon={Star}
              label="Make this the main file"
              disabled={chosen.isFolder || chosen.path === entry}
              onClick={() => setDownloadOrder([chosen.path, ...useProject.getState().afterEntry])}
            />
            <IconButton
              icon={Pencil}
              label={`Rename this ${noun}`}
              onClick={() => askToRename(chosen.path, chosen.isFolder)}
            />
            <IconButton icon={Trash2} label={`Delete this ${noun}`} onClick={() => deletePath(chosen.path)} />
          </>
        )}
      </span>
    </Toolbar>
  );
}

export default function FilesPanel(): ReactElement {
  const paths = useProject(useShallow((project) => project.files.map((file) => file.path)));
  const shown = useShownPath();
  const collapsed = new Set(settings.use().collapsed.split('\n'));
  /** A folder stays chosen until the editor shows another file. */
  const [folder, setFolder] = useState<{ path: string; shown: string | undefined }>();
  const body = useRef<HTMLDivElement>(null);
  const rows = treeRows(paths, collapsed);
  const chosen =
    rows.find((row) => row.isFolder && row.path === folder?.path && shown === folder.shown) ??
    rows.findLast((row) => isWithin(shown ?? '', row.path));

  function choose({ path, isFolder }: TreeRow): void {
    setFolder(isFolder ? { path, shown } : undefined);
    if (!isFolder) return showFile(path);
    if (!collapsed.delete(path)) collapsed.add(path);
    settings.set({ collapsed: [...collapsed].join('\n') });
  }

  function onKeyDown(event: KeyboardEvent, row: TreeRow, index: number): void {
    const isOpen = row.isFolder && !collapsed.has(row.path);
    const focusOn = (at: number) => () => body.current?.querySelectorAll('button')[at]?.focus();
    const parent = rows.findIndex(({ path }) => `${path}/` === folderOf(row.path));
    const actions: Partial<Record<string, () => void>> = {
      ArrowDown: focusOn(index + 1),
      ArrowUp: focusOn(index - 1),
      Home: focusOn(0),
      End: focusOn(rows.length - 1),
      ArrowRight: row.isFolder && !isOpen ? () => choose(row) : focusOn(isOpen ? index + 1 : index),
      ArrowLeft: isOpen ? () => choose(row) : focusOn(parent),
      F2: () => askToRename(row.path, row.isFolder),
      Delete: () => {
        body.current?.focus();
        deletePath(row.path);
      },
    };
    if (actions[event.key] === undefined) return;
    event.preventDefault();
    actions[event.key]?.();
  }

  return (
    <Panel>
      <Tools chosen={chosen} />
      <PanelBody
        ref={body}
        label="Project files"
        onDragOver={(event) => event.dataTransfer.types.includes(DRAGGED_PATH) && event.preventDefault()}
        onDrop={moveDropped}
      >
        {rows.length === 0 ? (
          <EmptyState title="No files">
            Make a new file with the button above, or drop files, folders or zips here.
          </EmptyState>
        ) : (
          <ul className="file-list">
            {rows.map((row, index) => (
              <FileRow
                key={row.path}
                row={row}
                collapsed={collapsed.has(row.path)}
                aria-current={row === chosen}
                tabIndex={row === chosen ? 0 : -1}
                onClick={() => choose(row)}
                onKeyDown={(event) => onKeyDown(event, row, index)}
              />
            ))}
          </ul>
        )}
      </PanelBody>
    </Panel>
  );
}
