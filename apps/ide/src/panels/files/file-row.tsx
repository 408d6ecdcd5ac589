import { ChevronDown, ChevronRight, FileCode } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import { counted } from '../../kit/format';
import { Badge } from '../../kit/status';
import { isWithin, sourceProject } from '../../project/files';
import { useProblems } from '../../project/problems';
import { useProject } from '../../project/store';
import { folderOf, type TreeRow } from './tree';

/** What a dragged row carries: its path. */
export const DRAGGED_PATH = 'application/x-pmac-path';

function ProblemCount({ place, severity }: { place: string; severity: 'error' | 'warning' }): ReactElement | null {
  const count = useProblems(
    ({ list }) => list.filter((problem) => problem.severity === severity && isWithin(problem.file, place)).length,
  );
  if (count === 0) return null;
  return (
    <Badge tone={severity === 'error' ? 'fault' : 'warning'} title={counted(count, severity)}>
      <span aria-hidden>{count}</span>
      <span className="visually-hidden">{counted(count, severity)}</span>
    </Badge>
  );
}

interface FileRowProps extends ComponentProps<'button'> {
  row: TreeRow;
  collapsed: boolean;
}

export function FileRow({ row: { path, name, depth, isFolder }, collapsed, ...rest }: FileRowProps): ReactElement {
  const turn = useProject(() => sourceProject().order.indexOf(path));
  const Icon = !isFolder ? FileCode : collapsed ? ChevronRight : ChevronDown;
  return (
    <li data-folder={isFolder ? `${path}/` : folderOf(path)}>
      <button
        className="file-row"
        style={{ paddingLeft: `calc(var(--space-2) + ${depth} * var(--space-3))` }}
        aria-expanded={isFolder ? !collapsed : undefined}
        title={path}
        draggable
        onDragStart={(event) => event.dataTransfer.setData(DRAGGED_PATH, path)}
        {...rest}
      >
        <Icon aria-hidden className="muted" />
        <span className="truncate">{name}</span>
        <span className="spacer" />
        {(!isFolder || collapsed) && (
          <>
            <ProblemCount place={path} severity="error" />
            <ProblemCount place={path} severity="warning" />
          </>
        )}
        {turn >= 0 && (
          <span className="unit" title="Its place in the project's download">
            {turn === 0 ? 'main file' : `no. ${turn + 1}`}
          </span>
        )}
      </button>
    </li>
  );
}
