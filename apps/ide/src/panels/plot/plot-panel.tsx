import './plot.css';
import { Play } from 'lucide-react';
import { lazy, type ReactElement, Suspense } from 'react';
import { attempt } from '../../actions/registry';
import { useJobs } from '../../card/calls';
import { usePace } from '../../card/controls';
import { Button } from '../../kit/button';
import { EmptyState, Panel, PanelBody } from '../../kit/panel';
import { Notice } from '../../kit/status';
import { useProject } from '../../project/store';
import { downloadRunAndPlot, importCsv, useGatherFailure } from './capture';
import { GatherControls } from './gather-controls';

const CaptureView = lazy(() => import('./capture-view'));

function NothingYet(): ReactElement {
  const name = useProject((project) => project.name);
  const description = useProject((project) => project.description);
  const job = useJobs((jobs) => jobs.at(0));
  const paused = usePace((pace) => pace.paused);
  if (job !== undefined) {
    return (
      <EmptyState title={`${job.label}…`}>
        {paused
          ? 'The clock is paused: resume it in the top bar.'
          : 'The plot appears when it ends. A higher speed in the top bar gets there sooner.'}
      </EmptyState>
    );
  }
  const action = (
    <>
      <Button variant="primary" icon={Play} onClick={() => attempt(downloadRunAndPlot)}>
        Download, run and plot
      </Button>
      <Button variant="quiet" className="muted" onClick={() => attempt(importCsv)}>
        Import CSV…
      </Button>
    </>
  );
  return (
    <EmptyState title={description === '' ? 'Nothing has been gathered' : name} action={action}>
      {description || 'Write a program in the editor, then run it to see what the motors did.'}
    </EmptyState>
  );
}

export default function PlotPanel(): ReactElement {
  const capture = useProject((project) => project.captures.at(0));
  const failure = useGatherFailure();
  const hasSamples = capture !== undefined && capture.channels.length > 0 && capture.timeMs.length > 0;
  return (
    <Panel>
      <GatherControls />
      {failure !== null && <Notice tone="fault">{failure}</Notice>}
      {hasSamples ? (
        <Suspense>
          <CaptureView stored={capture} />
        </Suspense>
      ) : (
        <PanelBody label="Plot area">
          <NothingYet />
        </PanelBody>
      )}
    </Panel>
  );
}
