import { type Capture, captureToCsv } from '@pmac/host';
import type { StoredCapture } from '@pmac/project';
import { FileDown } from 'lucide-react';
import { type ReactElement, useCallback, useMemo } from 'react';
import { Button } from '../../kit/button';
import { Chart } from '../../kit/chart';
import { Choice, Select } from '../../kit/fields';
import { saveFile } from '../../kit/files';
import { counted } from '../../kit/format';
import { Toolbar } from '../../kit/panel';
import { Notice } from '../../kit/status';
import { updateProject, useProject } from '../../project/store';
import { UNIT_CHOICES } from '../../project/units';
import { plotSettings } from './capture';
import { timeChart } from './time-chart';
import { inUserUnits, timeViews, xyPaths } from './traces';
import { xyChart } from './xy-chart';

const XY = { value: 'xy', label: 'XY path' };

function choose(id: string): void {
  updateProject({ plot: id === XY.value ? 'xy' : 'time' });
  if (id !== XY.value) plotSettings.set({ quantity: id });
}

export default function CaptureView({ stored }: { stored: StoredCapture }): ReactElement {
  const { quantity, inCounts } = plotSettings.use();
  const machine = useProject((project) => project.machine);
  const wantsXy = useProject((project) => project.plot === 'xy');
  const { capture, views, paths } = useMemo(() => {
    const scaled = inCounts ? (stored as Capture) : inUserUnits(stored as Capture, machine);
    return { capture: scaled, views: timeViews(scaled), paths: xyPaths(scaled) };
  }, [stored, inCounts, machine]);
  const showsXy = wantsXy && paths.length > 0;
  const view = views.find(({ id }) => id === quantity) ?? views[0];
  const build = useCallback(
    () => (showsXy ? xyChart(paths) : timeChart(capture.timeMs, view)),
    [showsXy, paths, capture, view],
  );
  const options = [...views.map(({ id, label }) => ({ value: id, label })), ...(paths.length > 0 ? [XY] : [])];

  return (
    <>
      <Toolbar>
        <Choice label="What to plot" value={showsXy ? XY.value : view.id} options={options} onChange={choose} />
      </Toolbar>
      {capture.full && (
        <Notice tone="warning">
          The gather buffer filled, so the end may be missing. Gather less often, or fewer motors.
        </Notice>
      )}
      <Chart label={showsXy ? 'XY path plot' : `${view.label} plot against time`} build={build} />
      <div className="plot-footer">
        <span className="truncate spacer" title="Drag across the plot to zoom, and double-click it to fit">
          {stored.name}: {counted(capture.timeMs.length, 'sample')}, {capture.periodMs.toFixed(2)} ms apart
        </span>
        <Select
          label="Plot units"
          value={inCounts}
          options={UNIT_CHOICES}
          onChange={(value) => plotSettings.set({ inCounts: value })}
        />
        <Button
          variant="quiet"
          icon={FileDown}
          title="Save the samples, in these units"
          onClick={() => saveFile(`${stored.name}.csv`, captureToCsv(capture), 'text/csv')}
        >
          CSV
        </Button>
      </div>
    </>
  );
}
