import './problems.css';
import type { ReactElement } from 'react';
import { useLastDownload } from '../../card/download';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { Badge } from '../../kit/status';
import { showFile } from '../../project/files';

/** A wrong file can fail on every line, and nobody reads that far. */
const MOST_SHOWN = 500;

export default function ProblemsPanel(): ReactElement {
  const { last } = useLastDownload();
  if (last === null) {
    return (
      <EmptyState title="Nothing has been downloaded">
        Press Alt+D. Lines that the card rejects are listed here.
      </EmptyState>
    );
  }
  if (last.problems.length === 0) return <EmptyState title="No problems">{last.summary}</EmptyState>;
  return (
    <Panel>
      <Toolbar>
        <span className="muted">
          {last.summary} {last.problems.length > MOST_SHOWN && `The first ${MOST_SHOWN} are shown.`}
        </span>
      </Toolbar>
      <PanelBody label="Problem list">
        {last.problems.slice(0, MOST_SHOWN).map(({ file, line, column, severity, message }, index) => (
          <button key={index} className="problem" onClick={() => showFile(file, line, column)}>
            <Badge tone={severity === 'error' ? 'fault' : 'warning'}>
              <span className="visually-hidden">{severity}</span>
            </Badge>
            <span className="mono muted">
              {file}:{line}
            </span>
            <span>{message}</span>
          </button>
        ))}
      </PanelBody>
    </Panel>
  );
}
