import type { MotorTuning } from '@pmac/host';
import {
  decibels,
  designFilter,
  figure,
  filterDcGain,
  filterResponse,
  type FilterSpec,
  LARGEST_GAIN,
  magnitude,
  NO_FILTER,
  notchFor,
  updateSeconds,
  withFilter,
} from '@pmac/tuning';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { Checkbox } from '../../kit/checkbox';
import { Field, Select } from '../../kit/fields';
import { NumberInput } from '../../kit/number-input';
import { messageOf } from '../../message-of';
import { Sketch } from './sketch';
import { useTuning } from './store';
import { editGains } from './work';

type Pair = ReturnType<typeof notchFor>['zeros'];

interface Calculator extends ReturnType<typeof notchFor> {
  /** Undefined until the user asks for a filter. */
  readonly kind?: FilterSpec['kind'];
  readonly exact: boolean;
  readonly problem?: string;
}

const KINDS = [
  { value: undefined, label: 'Calculate a filter…' },
  { value: 'notch', label: 'Notch' },
  { value: 'lowPass', label: 'Low-pass, second order' },
  { value: 'firstOrder', label: 'Low-pass, first order' },
  { value: 'none', label: 'No filter' },
] as const;

const CURVE_POINTS = 120;
const LOWEST_HERTZ = 5;
const FLOOR_DB = -40;
const rounded = ({ hertz, damping }: Pair): Pair => ({ hertz: Number(figure(hertz)), damping });

const useCalculator = create<Calculator>(() => ({ ...notchFor(200), exact: false }));

/** Puts the filter, and the Ix30 that keeps the stiffness, among the edits. */
function calculate(changes: Partial<Calculator>, { gains, scales }: MotorTuning): void {
  useCalculator.setState({ ...changes, problem: undefined });
  const { kind, zeros, poles, exact } = useCalculator.getState();
  if (kind === undefined) return;
  try {
    const filter = designFilter({ kind, zeros, poles, exact, hertz: poles.hertz }, scales);
    const { draft } = useTuning.getState();
    const { ix30 } = withFilter({ ...gains, ...draft }, filter);
    if (Math.abs(ix30) > LARGEST_GAIN) throw new RangeError('The corrected Ix30 would be too large for the card.');
    editGains({ ...filter, ix30 });
  } catch (error) {
    useCalculator.setState({ problem: messageOf(error) });
  }
}

/** A measured resonance is placed exactly, since the manual's formulas would miss a high one. */
export function notchResonance(hertz: number, tuning: MotorTuning): void {
  const { zeros, poles } = notchFor(hertz);
  const highest = 0.48 / updateSeconds(tuning.scales);
  calculate(
    {
      kind: 'notch',
      exact: true,
      zeros: rounded(zeros),
      poles: rounded({ ...poles, hertz: Math.min(poles.hertz, highest) }),
    },
    tuning,
  );
  requestAnimationFrame(() => document.querySelector('.tuning-filter')?.scrollIntoView({ block: 'nearest' }));
}

function FilterCurve({
  motor,
  tuning: { gains, scales },
}: {
  motor: number;
  tuning: MotorTuning;
}): ReactElement | null {
  const draft = useTuning((state) => state.draft);
  const filter = { ...gains, ...draft };
  const gain = filterDcGain(filter);
  const highest = 0.5 / updateSeconds(scales);
  const hasFilter = Object.keys(NO_FILTER).some((name) => filter[name as keyof typeof NO_FILTER] !== 0);
  if (!hasFilter || !(gain > 0 && gain < Infinity && highest > LOWEST_HERTZ && highest < Infinity)) return null;
  const x = Array.from(
    { length: CURVE_POINTS },
    (_, k) => LOWEST_HERTZ * (highest / LOWEST_HERTZ) ** (k / (CURVE_POINTS - 1)),
  );
  const y = filterResponse(filter, scales, x).map((value) => Math.max(FLOOR_DB, decibels(magnitude(value))));
  return (
    <>
      <Sketch
        label="The filter's gain against frequency"
        lines={[{ x, y, look: 'main' }]}
        width={240}
        height={90}
        units={{ x: 'Hz', y: 'dB' }}
        logarithmic
      />
      <span className="muted">
        I{motor}30 × {Number((1 / gain).toPrecision(4))} keeps the stiffness.
      </span>
    </>
  );
}

export function FilterCalculator({ motor, tuning }: { motor: number; tuning: MotorTuning }): ReactElement {
  const calculator = useCalculator();
  const { kind, exact, problem } = calculator;
  const pair = (name: 'zeros' | 'poles', label: string): ReactElement => {
    const set = (changes: Partial<Pair>): void => calculate({ [name]: { ...calculator[name], ...changes } }, tuning);
    return (
      <div className="tuning-pair">
        <Field label={label} unit="Hz">
          <NumberInput
            label={`${label} frequency`}
            value={calculator[name].hertz}
            min={0.1}
            onCommit={(hertz) => set({ hertz })}
          />
        </Field>
        {kind !== 'firstOrder' && (
          <Field label="ζ">
            <NumberInput
              label={`${label} damping`}
              value={calculator[name].damping}
              min={0.001}
              max={1}
              onCommit={(damping) => set({ damping })}
            />
          </Field>
        )}
      </div>
    );
  };
  return (
    <div className="tuning-filter">
      <Select label="Filter" value={kind} options={KINDS} onChange={(next) => calculate({ kind: next }, tuning)} />
      {kind === 'notch' && pair('zeros', 'Zeros')}
      {kind !== undefined && kind !== 'none' && (
        <>
          {pair('poles', kind === 'notch' ? 'Poles' : 'Corner')}
          <Checkbox
            checked={exact}
            title="The manual's formulas give a lower frequency and more damping than was asked for, the more so the higher it is."
            onChange={(checked) => calculate({ exact: checked }, tuning)}
          >
            Exact, not the manual's formulas
          </Checkbox>
        </>
      )}
      {problem !== undefined && <span role="alert">{problem}</span>}
      <FilterCurve motor={motor} tuning={tuning} />
    </div>
  );
}
