import type { Capture } from '@pmac/host';
import type { StoredCapture } from '@pmac/project';
import { FEWEST_FOR_SPECTRUM } from '@pmac/tuning';
import { AudioLines, FileDown, Layers, Pin, SlidersHorizontal } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { attempt } from '../../actions/registry';
import { Button, IconButton } from '../../kit/button';
import { Choice, Select } from '../../kit/fields';
import { saveFile } from '../../kit/files';
import { counted } from '../../kit/format';
import { Notice } from '../../kit/status';
import { figureText, type Line, type Zoom } from '../../plotting/figure';
import { FigureView, TIME } from '../../plotting/figure-view';
import { allTraces, inUserUnits, type Trace } from '../../plotting/traces';
import { updateProject, useProject } from '../../project/store';
import { UNIT_CHOICES } from '../../project/units';
import { plotSettings } from './capture';
import { manageCaptures } from './open-dialogs';
import { samplesCsv, spectrumCsv } from './export-csv';
import { changeCapture } from './kept';
import { TracesDialog } from './traces-dialog';
import { asOverlay, type Chosen, chosenFor, CUSTOM, linesOf, spectrumOf, type View, viewsOf, XY } from './views';

const FREQUENCY = { name: 'Frequency', units: 'Hz' };
const AMPLITUDE_SCALES = [
  { value: false, label: 'Linear' },
  { value: true, label: 'dB' },
];

interface Plotted {
  readonly capture: Capture;
  readonly traces: readonly Trace[];
  readonly views: readonly View[];
  readonly view: View;
  readonly chosen: Chosen;
  /** Against time, with the overlays. */
  readonly lines: readonly Line[];
}

function usePlotted(): Plotted {
  const { quantity, inCounts, reach, left, right, across } = plotSettings.use();
  const machine = useProject((project) => project.machine);
  const captures = useProject((project) => project.captures);
  const wanted = useProject((project) => project.plot) === 'xy' ? XY.value : quantity;
  const shown = useMemo(
    () =>
      captures
        .filter(({ overlaid }, place) => place === 0 || overlaid)
        .map((stored) => {
          const capture = inCounts ? (stored as Capture) : inUserUnits(stored as Capture, machine);
          return { name: stored.name, capture, traces: allTraces(capture, Math.max(1, Math.round(reach))) };
        }),
    [captures, inCounts, machine, reach],
  );
  return useMemo(() => {
    const [{ capture, traces }, ...overlays] = shown;
    const views = viewsOf(traces);
    const view = views.find(({ value }) => value === wanted) ?? views[0];
    const chosen = chosenFor(traces, { left: left.split('\n'), right: right.split('\n'), across });
    const behind = overlays.flatMap((other, place) =>
      asOverlay(linesOf(other.traces, view.value, chosen), other.name, place),
    );
    return { capture, traces, views, view, chosen, lines: [...linesOf(traces, view.value, chosen), ...behind] };
  }, [shown, wanted, left, right, across]);
}

/** A zoom across lasts while `xKey` stays the same, and one up and down while `yKey` does too. */
function useZoom(xKey: unknown, yKey: unknown): [Zoom, (zoom: Zoom) => void] {
  const [state, setState] = useState<{ xKey?: unknown; yKey?: unknown; zoom: Zoom }>({ zoom: {} });
  const zoom = state.xKey !== xKey ? {} : state.yKey !== yKey ? { x: state.zoom.x } : state.zoom;
  return [zoom, (next) => setState({ xKey, yKey, zoom: next })];
}

function choose(view: string): void {
  updateProject({ plot: view === XY.value ? 'xy' : 'time' });
  if (view !== XY.value) plotSettings.set({ quantity: view });
}

export default function CaptureView({ stored }: { stored: StoredCapture }): ReactElement {
  const { inCounts, stacked, inDecibels } = plotSettings.use();
  const { capture, traces, views, view, chosen, lines } = usePlotted();
  const [wantsSpectrum, setWantsSpectrum] = useState(false);
  const [choosesTraces, setChoosesTraces] = useState(false);
  const isPath = lines[0].across !== undefined;
  const [timeZoom, setTimeZoom] = useZoom(stored.timeMs, lines);
  const [pathZoom, setPathZoom] = useZoom(lines, lines);
  const spectra = useMemo(
    () => (wantsSpectrum && !isPath ? lines.map((line) => spectrumOf(line, timeZoom.x, inDecibels)) : undefined),
    [wantsSpectrum, isPath, lines, timeZoom.x, inDecibels],
  );
  const [spectrumZoom, setSpectrumZoom] = useZoom(stored.timeMs, spectra);
  const [zoom, onZoom] = spectra
    ? [spectrumZoom, setSpectrumZoom]
    : isPath
      ? [pathZoom, setPathZoom]
      : [timeZoom, setTimeZoom];
  const isPinned = stored.kept === true && stored.overlaid === true;
  const about = `${counted(capture.timeMs.length, 'sample')}, ${capture.periodMs.toFixed(2)} ms apart`;
  const stretch = timeZoom.x
    ? `${figureText(timeZoom.x.min, 5)} to ${figureText(timeZoom.x.max, 5)} s`
    : 'the whole capture';

  function saveCsv(): void {
    if (spectra) saveFile(`${stored.name} spectrum.csv`, spectrumCsv(spectra), 'text/csv');
    else saveFile(`${stored.name}.csv`, samplesCsv(capture, traces, lines), 'text/csv');
  }

  return (
    <>
      <div className="toolbar plot-views">
        <Choice label="What to plot" value={view.value} options={views} onChange={choose} />
        {view === CUSTOM && (
          <IconButton icon={SlidersHorizontal} label="Choose traces" onClick={() => setChoosesTraces(true)} />
        )}
      </div>
      {choosesTraces && <TracesDialog traces={traces} chosen={chosen} onClose={() => setChoosesTraces(false)} />}
      {capture.full && (
        <Notice tone="warning">
          The gather buffer filled, so the end may be missing. Gather less often, or fewer sources.
        </Notice>
      )}
      {spectra && (
        <div className="plot-caption">
          <span className="truncate spacer">
            {spectra[0].at.length === 0
              ? `A spectrum needs ${FEWEST_FOR_SPECTRUM} samples, and ${stretch} has fewer.`
              : `Amplitude spectrum of ${stretch}`}
          </span>
          <Choice
            label="Amplitude scale"
            value={inDecibels}
            options={AMPLITUDE_SCALES}
            onChange={(value) => plotSettings.set({ inDecibels: value })}
          />
        </div>
      )}
      <FigureView
        label={spectra ? `${view.label} spectrum` : isPath ? `${view.label} plot` : `${view.label} plot against time`}
        title={stored.name}
        lines={spectra ?? lines}
        abscissa={spectra ? FREQUENCY : TIME}
        stacked={stacked}
        onStack={(value) => plotSettings.set({ stacked: value })}
        zoom={zoom}
        onZoom={onZoom}
      >
        <IconButton
          icon={AudioLines}
          label="Spectrum"
          title="Spectrum of the stretch of time in view"
          disabled={isPath}
          aria-pressed={spectra !== undefined}
          onClick={() => setWantsSpectrum(!wantsSpectrum)}
        />
        <IconButton
          icon={Pin}
          label="Keep and overlay"
          title="Keep this capture, and draw it behind the next ones"
          aria-pressed={isPinned}
          onClick={() => changeCapture(stored, { kept: !isPinned, overlaid: !isPinned })}
        />
        <Button
          variant="quiet"
          className="plot-captures"
          icon={Layers}
          aria-haspopup="dialog"
          title={`${stored.name}: ${about}. Click for all captures, and to import one.`}
          onClick={() => attempt(manageCaptures)}
        >
          <span>
            <span className="truncate">{stored.name}</span> <span className="muted">{about}</span>
          </span>
        </Button>
        <Select
          label="Plot units"
          value={inCounts}
          options={UNIT_CHOICES}
          onChange={(value) => plotSettings.set({ inCounts: value })}
        />
        <Button variant="quiet" icon={FileDown} title="Save the numbers, in these units" onClick={saveCsv}>
          CSV
        </Button>
      </FigureView>
    </>
  );
}
