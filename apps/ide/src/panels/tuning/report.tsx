import { fillIn, loopResponse, marginsOf, marginStatistics, type Statistic } from '@pmac/tuning';
import { Printer } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Button } from '../../kit/button';
import { Dialog } from '../../kit/dialog';
import { Field, Select } from '../../kit/fields';
import { useProject } from '../../project/store';
import { Comparison, gainRows, statisticRows } from './comparison';
import { shownMs } from './run-chart';
import { isSameTest, runTitle, saveGains, statisticsOf, testTitle, useRuns } from './runs';
import { Sketch, type SketchLine } from './sketch';
import { type Run, useTuning } from './store';
import { QUANTITIES, type Quantity, timesOf, traceOf } from './traces';

function Responses({ before, after }: { before: Run; after: Run }): ReactElement {
  const { kind } = after.spec;
  const quantity: Quantity = kind === 'step' ? 'position' : kind === 'openLoop' ? 'velocity' : 'error';
  const end = Math.max(shownMs(before, false), shownMs(after, false));
  const lineOf = (run: Run, look: SketchLine['look']): SketchLine => {
    const x = [...timesOf(run).filter((ms) => ms <= end)];
    return { x, y: [...traceOf(run, quantity, look === 'guide' ? 'commanded' : 'actual').subarray(0, x.length)], look };
  };
  const lines = [...(kind === 'step' ? [lineOf(after, 'guide')] : []), lineOf(before, 'other'), lineOf(after, 'main')];
  const { label, units } = QUANTITIES[quantity];
  return (
    <figure>
      <Sketch
        label={`${label} before and after`}
        lines={lines}
        width={720}
        height={200}
        units={{ x: 'ms', y: units }}
      />
      <figcaption>
        {testTitle(after)}: {label.toLowerCase()} before (dashed) and after (solid).
      </figcaption>
    </figure>
  );
}

/** Two runs of one test, side by side. The margins are shown too if the frequency response has been measured. */
export function Report({ motor, close }: { motor: number; close: () => void }): ReactElement {
  const { runs } = useRuns(motor);
  const { selected, responses } = useTuning();
  const project = useProject((state) => state.name);
  const machine = useProject((state) => state.machine.name);
  const [chosen, choose] = useState<{ before?: number; after?: number }>({ after: selected });
  const after = runs.find(({ id }) => id === chosen.after) ?? runs[0];
  const alike = runs.filter((run) => isSameTest(run, after));
  const before = alike.find(({ id }) => id === chosen.before) ?? alike[alike.length - 1];
  const options = (list: readonly Run[]): { value: number; label: string }[] =>
    list.map((run) => ({ value: run.id, label: `${runTitle(run)}: ${testTitle(run)}` }));
  const response = responses[motor];
  const margins = (run: Run): Record<string, Statistic> =>
    response ? marginStatistics(marginsOf(loopResponse(fillIn(response.plant), run.gains, response.scales))) : {};
  const { i10, ix08, ix09, ix60 } = after.scales;
  const results = [before, after].map((run) => ({ ...statisticsOf(run), ...margins(run) }));

  return (
    <Dialog title={`Tuning report: motor ${motor}`} onClose={close}>
      <div className="tuning-report">
        <div className="tuning-report-tools">
          <Field label="Before">
            <Select
              label="Before"
              value={before.id}
              options={options(alike)}
              onChange={(id) => choose({ ...chosen, before: id })}
            />
          </Field>
          <Field label="After">
            <Select
              label="After"
              value={after.id}
              options={options(runs)}
              onChange={(id) => choose({ ...chosen, after: id })}
            />
          </Field>
          <span className="spacer" />
          <Button onClick={() => saveGains(motor, after)}>Save gains</Button>
          <Button variant="primary" icon={Printer} onClick={() => window.print()}>
            Print
          </Button>
          <Button onClick={close}>Close</Button>
        </div>
        <p>
          {project}, on the emulated machine “{machine}”,{' '}
          {new Date().toLocaleDateString(undefined, { dateStyle: 'long' })}. The gains hold for I10={i10}, I{motor}08=
          {ix08}, I{motor}09={ix09} and I{motor}60={ix60}.
        </p>
        <Responses before={before} after={after} />
        <div className="tuning-comparisons">
          <Comparison headings={['Gains', 'Before', 'After']} rows={gainRows(motor, before.gains, after.gains)} />
          <Comparison headings={['Results', 'Before', 'After']} rows={statisticRows(results[0], results[1])} />
        </div>
      </div>
    </Dialog>
  );
}
