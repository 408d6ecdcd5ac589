import './editor.css';
import type { SideBySide } from '@pmac/host';
import { type ReactElement, useEffect, useRef } from 'react';
import { attempt } from '../../actions/registry';
import { runJob } from '../../card/calls';
import { download } from '../../card/download';
import { Button } from '../../kit/button';
import { Dialog, showDialog } from '../../kit/dialog';
import { counted } from '../../kit/format';
import { Badge } from '../../kit/status';
import { useTheme } from '../../kit/theme';
import { sourceProject } from '../../project/files';
import { applyEditorTheme, LANGUAGE } from './language';
import { monaco } from './monaco';
import { appearance } from './options';

/** One pair serves every comparison: Monaco throws if a model goes while its worker is still comparing. */
const models = { original: monaco.editor.createModel('', LANGUAGE), modified: monaco.editor.createModel('', LANGUAGE) };

function Diff({ inFile, onCard }: SideBySide): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (container.current === null) return undefined;
    applyEditorTheme(useTheme.getState());
    models.original.setValue(onCard);
    models.modified.setValue(inFile);
    const diff = monaco.editor.createDiffEditor(container.current, {
      ...appearance(),
      readOnly: true,
      lineNumbers: 'off',
      glyphMargin: false,
      folding: false,
      contextmenu: false,
      hover: { enabled: 'off' },
      renderGutterMenu: false,
      renderMarginRevertIcon: false,
      enableSplitViewResizing: false,
      useInlineViewWhenSpaceIsLimited: false,
      hideUnchangedRegions: { enabled: inFile !== onCard, contextLineCount: 8 },
      originalAriaLabel: 'On the card',
      modifiedAriaLabel: 'In the file',
    });
    diff.setModel(models);
    return () => diff.dispose();
  }, [inFile, onCard]);
  return (
    <>
      <div className="card-diff-heads">
        <strong>On the card</strong>
        <strong>In the file</strong>
      </div>
      <div ref={container} className="card-diff" />
    </>
  );
}

function Verdict({ compared, differing, problems }: SideBySide): ReactElement {
  const items = counted(compared, 'item');
  const errors = problems.filter(({ severity }) => severity === 'error');
  return (
    <p>
      {compared === 0 && 'The file sets no program, table or variable that can be compared.'}
      {compared > 0 && differing === 0 && <Badge tone="good">The card matches the file in {items}.</Badge>}
      {differing > 0 && (
        <Badge tone="warning">
          The card differs in {differing} of {items}.
        </Badge>
      )}
      {errors.length > 0 && ` Part of the file could not be read: ${errors[0].message}`}
      <br />
      <span className="muted">
        Programs, tables and settings are spelt as the card lists them. Calculated values and actions are left out.
      </span>
    </p>
  );
}

export async function showCardDiff(path: string): Promise<void> {
  const result = await runJob(`Comparing ${path}`, 'sideBySide', sourceProject(), path);
  showDialog((close) => (
    <Dialog title={`${path} and the card`} onClose={close}>
      <Verdict {...result} />
      {result.compared > 0 && <Diff {...result} />}
      <div className="dialog-buttons">
        {result.differing > 0 && (
          <Button
            onClick={() => {
              close();
              attempt(() => download(path));
            }}
          >
            Download this file
          </Button>
        )}
        <Button variant="primary" autoFocus onClick={close}>
          Close
        </Button>
      </div>
    </Dialog>
  ));
}
