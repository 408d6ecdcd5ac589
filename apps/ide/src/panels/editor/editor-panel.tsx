import './editor.css';
import { Download, Play } from 'lucide-react';
import { lazy, type ReactElement, Suspense } from 'react';
import { attempt } from '../../actions/registry';
import { useJobs } from '../../card/calls';
import { download } from '../../card/download';
import { Button } from '../../kit/button';
import { EmptyState, Panel, Toolbar } from '../../kit/panel';
import { useShownPath } from '../../project/files';
import { useProject } from '../../project/store';
import { downloadRunAndPlot } from '../plot/capture';

// The toolbar works while Monaco is still on its way.
const CodeEditor = lazy(() => import('./code-editor'));

export default function EditorPanel(): ReactElement {
  const path = useShownPath();
  const entry = useProject((project) => project.entry);
  const busy = useJobs((jobs) => jobs.length > 0);
  if (path === undefined)
    return <EmptyState title="No file is open">Choose New file from the Project menu.</EmptyState>;
  return (
    <Panel>
      <Toolbar>
        <strong className="truncate spacer">{path}</strong>
        {path !== entry && (
          <Button variant="quiet" title={`Send ${entry} (Alt+Shift+D)`} onClick={() => attempt(() => download(entry))}>
            Download project
          </Button>
        )}
        <Button
          icon={Download}
          title="Send this file to the card (Alt+D)"
          onClick={() => attempt(() => download(path))}
        >
          Download
        </Button>
        <Button
          variant="primary"
          icon={Play}
          disabled={busy}
          title="Download, then run the program that the Plot window names (Alt+R)"
          onClick={() => attempt(downloadRunAndPlot)}
        >
          Download, run and plot
        </Button>
      </Toolbar>
      <Suspense fallback={<EmptyState title={path}>Loading the editor…</EmptyState>}>
        <CodeEditor path={path} />
      </Suspense>
    </Panel>
  );
}
