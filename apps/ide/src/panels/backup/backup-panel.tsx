import './backup.css';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { Button } from '../../kit/button';
import { EmptyState, Panel, PanelBody } from '../../kit/panel';
import { Notice } from '../../kit/status';
import { useProject } from '../../project/store';
import {
  backUpInProject,
  backUpToFile,
  backUpToZip,
  compareWithFile,
  compareWithSaved,
  restoreFromFile,
} from './backup-actions';
import { Differences } from './differences';
import { KeptList } from './kept-list';
import { type Report, useReport } from './report';

const ROWS = {
  'Back up': [
    { label: 'to a file', hint: 'One .CFG file of PMAC commands', run: backUpToFile },
    { label: 'to split files', hint: 'A zip with a .CFG file, and a file for each section', run: backUpToZip },
    { label: 'in this project', hint: 'It is listed here, and exported with the project', run: backUpInProject },
  ],
  Restore: [
    { label: 'from a file…', hint: 'A .CFG file, the files of a split backup, or their zip', run: restoreFromFile },
  ],
  Compare: [
    {
      label: 'with a file…',
      hint: 'Lists what differs between the card and a backup or source file',
      run: compareWithFile,
    },
    { label: 'with SAVE', hint: 'Lists what a reset or a power cycle would lose', run: compareWithSaved },
  ],
};

function Tasks(): ReactElement {
  return (
    <div className="controls backup-tasks">
      {Object.entries(ROWS).map(([verb, buttons]) => (
        <div key={verb} className="control-row">
          <h3>{verb}</h3>
          {buttons.map(({ label, hint, run }) => (
            <Button key={label} aria-label={`${verb} ${label}`} title={hint} onClick={() => attempt(run)}>
              {label}
            </Button>
          ))}
        </div>
      ))}
    </div>
  );
}

function Outcome({ report: { tone, text, comparison, undo } }: { report: Report }): ReactElement {
  const notice = (
    <Notice tone={tone} actions={undo && <Button onClick={() => attempt(undo)}>Undo the restore</Button>}>
      {text}
    </Notice>
  );
  if (comparison === undefined || comparison.differences.length === 0)
    return <PanelBody label="Report">{notice}</PanelBody>;
  return (
    <>
      <PanelBody label="Report" className="backup-report">
        {notice}
      </PanelBody>
      <Differences differences={comparison.differences} />
    </>
  );
}

export default function BackupPanel(): ReactElement {
  const backups = useProject((project) => project.backups);
  const { report } = useReport();
  return (
    <Panel>
      <Tasks />
      {backups.length > 0 && <KeptList backups={backups} />}
      {report ? (
        <Outcome report={report} />
      ) : (
        <PanelBody label="Report">
          <EmptyState title="Back up the card before you experiment">
            A backup holds its variables, definitions, tables and programs. Compare then shows what has changed since,
            and Restore brings it back.
          </EmptyState>
        </PanelBody>
      )}
    </Panel>
  );
}
