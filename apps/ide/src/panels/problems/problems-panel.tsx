import './problems.css';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactElement, useRef, useState } from 'react';
import { useLastDownload } from '../../card/download';
import { Checkbox } from '../../kit/checkbox';
import { counted } from '../../kit/format';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { Badge } from '../../kit/status';
import { showFile } from '../../project/files';
import { type ListedProblem, useProblems } from '../../project/problems';

const ROW_PIXELS = 27;

function ProblemList({ problems }: { problems: readonly ListedProblem[] }): ReactElement {
  const body = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: problems.length,
    getScrollElement: () => body.current,
    estimateSize: () => ROW_PIXELS,
    overscan: 8,
  });
  return (
    <PanelBody ref={body} label="Problem list">
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const { file, line, column, severity, message, fromCard } = problems[index];
          return (
            <button
              key={index}
              ref={rows.measureElement}
              data-index={index}
              className="problem"
              style={{ top: start }}
              onClick={() => showFile(file, line, column)}
            >
              <Badge tone={severity === 'error' ? 'fault' : 'warning'}>
                <span className="visually-hidden">{severity}</span>
              </Badge>
              <span className="mono muted">
                {file}:{line}
              </span>
              <span>
                {message} {fromCard && <span className="unit">at the last download</span>}
              </span>
            </button>
          );
        })}
      </div>
    </PanelBody>
  );
}

export default function ProblemsPanel(): ReactElement {
  const { list, checking } = useProblems();
  const summary = useLastDownload(({ last }) => last?.summary);
  const [withWarnings, setWithWarnings] = useState(true);
  const errors = list.filter(({ severity }) => severity === 'error');
  if (list.length === 0) {
    return (
      <EmptyState title={checking ? 'Checking…' : 'No problems'}>
        The files are checked as you type. {summary ?? 'Alt+D downloads the one in the editor.'}
      </EmptyState>
    );
  }
  return (
    <Panel>
      <Toolbar>
        <strong>{counted(errors.length, 'error')}</strong>
        <Checkbox checked={withWarnings} onChange={setWithWarnings} title="Show the warnings too">
          {counted(list.length - errors.length, 'warning')}
        </Checkbox>
        <span className="problems-summary muted truncate spacer" title={summary}>
          {summary}
        </span>
      </Toolbar>
      <ProblemList problems={withWarnings ? list : errors} />
    </Panel>
  );
}
