import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useCard, useRig } from '../../card/values';
import { conditionProblem } from '../../debugging/condition-dialog';
import { LineLink } from '../../debugging/place-link';
import { changeDebugging, setBreakpoint } from '../../debugging/settings';
import { IconButton } from '../../kit/button';
import { Checkbox } from '../../kit/checkbox';
import { TextInput } from '../../kit/fields';
import { useProject } from '../../project/store';

interface PointProps {
  name: string;
  enabled: boolean;
  problem: string | null | undefined;
  /** Null removes it. */
  onChange: (changes: { enabled: boolean } | null) => void;
  children: ReactNode;
}

function Point({ name, enabled, problem, onChange, children }: PointProps): ReactElement {
  return (
    <li className="debug-point">
      <input
        type="checkbox"
        aria-label={`Enable ${name}`}
        checked={enabled}
        onChange={(event) => onChange({ enabled: event.target.checked })}
      />
      {children}
      <IconButton icon={X} label={`Remove ${name}`} onClick={() => onChange(null)} />
      {typeof problem === 'string' && <p>{problem}</p>}
    </li>
  );
}

export function Breakpoints(): ReactElement {
  const { breakpoints, onFaults } = useProject((project) => project.debugging);
  const problems = useRig('debugProblems')?.breakpoints;
  return (
    <section>
      <h2>Breakpoints</h2>
      {breakpoints.length === 0 && <p className="muted">Click left of a line number in the editor, or press F9.</p>}
      <ul>
        {breakpoints.map(({ file, line, condition, enabled }, index) => (
          <Point
            key={`${file}:${line}`}
            name={`the breakpoint at ${file}:${line}`}
            enabled={enabled}
            problem={problems?.at(index)}
            onChange={(changes) => setBreakpoint(file, line, changes)}
          >
            <LineLink file={file} line={line} quoted />
            <TextInput
              className="mono"
              label={`Condition at ${file}:${line}`}
              placeholder="Condition"
              value={condition}
              check={(text) => conditionProblem(text, file)}
              onCommit={(text) => setBreakpoint(file, line, { condition: text.trim() })}
            />
          </Point>
        ))}
      </ul>
      <Checkbox checked={onFaults} onChange={(checked) => changeDebugging({ onFaults: checked })}>
        Break on any trip or run-time error
      </Checkbox>
    </section>
  );
}

export function WatchPoints(): ReactElement {
  const { watchPoints } = useProject((project) => project.debugging);
  const problems = useRig('debugProblems')?.watchPoints;
  const addressed = useCard('addressing')?.system ?? 1;

  function change(index: number, changes: Partial<(typeof watchPoints)[number]> | null): void {
    const changed = changes === null ? [] : [{ ...watchPoints[index], ...changes }];
    changeDebugging({ watchPoints: watchPoints.toSpliced(index, 1, ...changed) });
  }

  function add(expression: string): void {
    if (expression === '') return;
    changeDebugging({ watchPoints: [...watchPoints, { expression, system: addressed, enabled: true }] });
  }

  return (
    <section>
      <h2>Watch points</h2>
      <ul>
        {watchPoints.map(({ expression, system, enabled }, index) => (
          <Point
            key={index}
            name={`the watch point ${expression}`}
            enabled={enabled}
            problem={problems?.at(index)}
            onChange={(changes) => change(index, changes)}
          >
            <TextInput
              className="mono watched"
              label={`Watch point ${index + 1}`}
              value={expression}
              onCommit={(text) => change(index, text.trim() === '' ? null : { expression: text.trim() })}
            />
            {system > 1 && <span title="Whose Q-variables">&amp;{system}</span>}
          </Point>
        ))}
      </ul>
      <TextInput
        className="new-watch-point"
        label="Add a watch point"
        placeholder="Break when this changes: P1, a macro, Y:$FFC2,8"
        value=""
        onCommit={(text) => add(text.trim())}
      />
    </section>
  );
}
