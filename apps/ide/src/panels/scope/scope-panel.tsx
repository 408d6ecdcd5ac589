import './scope.css';
import type { Capture } from '@pmac/host';
import type { ScopeSetUp } from '@pmac/lab';
import { ChartLine, FileDown } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { attempt } from '../../actions/registry';
import { Button } from '../../kit/button';
import { EmptyState, Panel, PanelBody } from '../../kit/panel';
import { Notice } from '../../kit/status';
import type { Zoom } from '../../plotting/figure';
import { FigureView, TIME } from '../../plotting/figure-view';
import { recordedTraces } from '../../plotting/traces';
import { useRecorder, useRecording } from './recording';
import { openInPlot, saveCsv, TITLE } from './scope-actions';
import { ScopeControls, ScopeStatus } from './scope-controls';
import { scopeSettings, useScopeSetUp } from './settings';

const TRIGGER_MARKS = [{ label: 'T', at: 0 }];

function Screen({ capture, setUp }: { capture: Capture; setUp: ScopeSetUp }): ReactElement {
  const { stacked } = scopeSettings.use();
  const hasTrigger = useRecording(({ sweeps }) => sweeps > 0) || capture.timeMs.some((ms) => ms > 0);
  const [zoomed, setZoomed] = useState<{ setUp?: ScopeSetUp; zoom: Zoom }>({ zoom: {} });
  const lines = useMemo(() => recordedTraces(capture), [capture]);
  const before = hasTrigger ? (setUp.trigger?.before ?? 1) : 1;
  const seconds = setUp.spanMs / 1000;
  const extent = useMemo(() => ({ min: -before * seconds, max: (1 - before) * seconds }), [before, seconds]);
  return (
    <FigureView
      label="Scope traces against time"
      title={TITLE}
      lines={lines}
      abscissa={TIME}
      extent={extent}
      marks={hasTrigger ? TRIGGER_MARKS : undefined}
      isLive
      stacked={stacked}
      onStack={(value) => scopeSettings.set({ stacked: value })}
      zoom={zoomed.setUp === setUp ? zoomed.zoom : {}}
      onZoom={(zoom) => setZoomed({ setUp, zoom })}
    >
      <ScopeStatus />
      <Button
        variant="quiet"
        icon={ChartLine}
        title="Keep every sample as a capture, for slopes, spectra and overlays"
        onClick={() => attempt(openInPlot)}
      >
        Open in Plot
      </Button>
      <Button variant="quiet" icon={FileDown} title="Save every sample" onClick={() => attempt(saveCsv)}>
        CSV
      </Button>
    </FigureView>
  );
}

export default function ScopePanel(): ReactElement {
  const wanted = useScopeSetUp();
  useRecorder(wanted);
  const { shown, problem } = useRecording();
  return (
    <Panel>
      <ScopeControls setUp={wanted} />
      {problem !== undefined && <Notice tone="fault">{problem}</Notice>}
      {shown ? (
        <Screen {...shown} />
      ) : (
        <PanelBody label="Scope screen">
          <EmptyState title="Nothing has been recorded">
            Choose sources, and they are recorded on every servo cycle.
          </EmptyState>
        </PanelBody>
      )}
    </Panel>
  );
}
