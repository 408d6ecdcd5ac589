import { filterDcGain, type Gains } from '@pmac/tuning';
import { FileDown, FileText, Pin, Trash2, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { attempt } from '../../actions/registry';
import { Button, IconButton } from '../../kit/button';
import { statisticText } from './controls';
import { clearRuns, runTitle, saveGains, saveSamples, setPinned, statisticsOf, testTitle } from './runs';
import { type Run, useTuning } from './store';
import { applyDraft } from './work';

const COLUMNS = ['ix30', 'ix31', 'ix32', 'ix33', 'ix35', 'ix68'] as const;

function outcome(run: Run): string {
  if (run.stopped !== undefined) return 'Stopped early';
  if (run.polarity) return `Polarity ${run.polarity}`;
  const { riseTime, overshoot, peakError, rmsError } = statisticsOf(run);
  return run.spec.kind === 'step'
    ? `Rise ${statisticText(riseTime)}, over ${statisticText(overshoot)}`
    : `Peak ${statisticText(peakError)}, RMS ${statisticText(rmsError)}`;
}

const hasFilter = (gains: Gains): boolean => filterDcGain(gains) !== 1;

interface RunTableProps {
  motor: number;
  runs: readonly Run[];
  shown: Run;
  isPinned: (run: Run) => boolean;
}

export function RunTable({ motor, runs, shown, isPinned }: RunTableProps): ReactElement {
  return (
    <div className="tuning-runs">
      <table className="table" aria-label="Runs">
        <thead>
          <tr>
            <th>Run</th>
            {COLUMNS.map((name) => (
              <th key={name} className="figure">{`I${motor}${name.slice(2)}`}</th>
            ))}
            <th>Result</th>
            <th className="figure">
              <IconButton icon={Trash2} label="Clear the runs that are not pinned" onClick={() => clearRuns(motor)} />
            </th>
          </tr>
        </thead>
        <tbody>
          {runs.map((run, k) => (
            <tr key={run.id} className={run === shown ? 'shown' : ''}>
              <td>
                <Button
                  variant="quiet"
                  aria-pressed={run === shown}
                  title={`Show ${runTitle(run)}`}
                  onClick={() => useTuning.setState({ selected: run.id })}
                >
                  {run.id}. {run.name ?? testTitle(run)}
                </Button>
              </td>
              {COLUMNS.map((name) => (
                <td
                  key={name}
                  className={`figure ${k + 1 < runs.length && runs[k + 1].gains[name] !== run.gains[name] ? 'changed' : ''}`}
                >
                  {run.gains[name]}
                  {name === 'ix30' && hasFilter(run.gains) && <abbr title="With a filter">*</abbr>}
                </td>
              ))}
              <td className="tuning-outcome">{outcome(run)}</td>
              <td className="figure">
                <IconButton
                  icon={Pin}
                  label={`Pin run ${run.id}`}
                  aria-pressed={isPinned(run)}
                  onClick={() => setPinned(run, !isPinned(run))}
                />
                <IconButton
                  icon={Undo2}
                  label={`Restore the gains of run ${run.id}`}
                  onClick={() => attempt(() => applyDraft(run.gains))}
                />
                <IconButton
                  icon={FileDown}
                  label={`Save the samples of run ${run.id} as CSV`}
                  onClick={() => saveSamples(run)}
                />
                <IconButton
                  icon={FileText}
                  label={`Save the gains of run ${run.id}`}
                  onClick={() => saveGains(motor, run)}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
