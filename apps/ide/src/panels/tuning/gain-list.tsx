import type { MotorTuning } from '@pmac/host';
import { I_VARIABLES } from '@pmac/language';
import { type GainName, type Gains, variableName } from '@pmac/tuning';
import type { ReactElement, ReactNode } from 'react';
import { attempt } from '../../actions/registry';
import { Button } from '../../kit/button';
import { IntegerInput, Select } from '../../kit/fields';
import { NumberInput } from '../../kit/number-input';
import { onEnter } from './controls';
import { FilterCalculator } from './filter-calculator';
import { GAIN_LABELS } from './gain-labels';
import { preparePreview } from './preview';
import { useTuning } from './store';
import { applyDraft, calibrateDac, discardDraft, editGains } from './work';

/** Where each slider ends while its gain is 0. Otherwise it reaches to about three times the gain. */
const SLIDERS = { ix30: 100000, ix31: 10000, ix33: 500000, ix32: 10000, ix35: 100000, ix68: 1000 };
const SLIDER_STEPS = 200;
const COEFFICIENTS = ['ix36', 'ix37', 'ix38', 'ix39'] as const;
const INTEGRATION_MODES = [
  { value: 1, label: 'At rest' },
  { value: 0, label: 'Always' },
];

function sliderEnd(value: number, whenZero: number): number {
  if (value <= 0) return whenZero;
  const decade = 10 ** Math.floor(Math.log10(3 * value));
  return Math.max(SLIDER_STEPS, Math.round((3 * value) / decade) * decade);
}

interface RowProps {
  motor: number;
  name: GainName;
  /** On the card. */
  gains: Gains;
  children?: ReactNode;
}

function GainRow({ motor, name, gains, children }: RowProps): ReactElement {
  const value = useTuning(({ draft }) => draft[name]) ?? gains[name];
  const variable = variableName(motor, name);
  const label = `${variable} ${GAIN_LABELS[name]}`;
  const { min, max, summary, storage } = I_VARIABLES[Number(variable.slice(1))];
  const set = (next: number): void => editGains({ [name]: next });
  const Input = storage.kind === 'integer' ? IntegerInput : NumberInput;
  const end =
    name in SLIDERS ? Math.min(max, sliderEnd(gains[name], SLIDERS[name as keyof typeof SLIDERS])) : undefined;
  return (
    <div className={`tuning-gain ${value === gains[name] ? '' : 'edited'}`}>
      <span className="truncate" title={summary}>
        <span className="mono">{variable}</span> <span className="muted">{GAIN_LABELS[name]}</span>
      </span>
      {name === 'ix34' ? (
        <Select label={label} value={value} options={INTEGRATION_MODES} onChange={set} />
      ) : (
        <Input label={label} value={value} min={min} max={max} onCommit={set} />
      )}
      {end !== undefined && (
        <input
          type="range"
          aria-label={`${variable} slider`}
          title="Drag for a preview. Enter applies it."
          min={0}
          max={end}
          step={Math.max(1, Math.round(end / SLIDER_STEPS))}
          value={value}
          onPointerEnter={preparePreview}
          onFocus={preparePreview}
          onChange={(event) => set(event.target.valueAsNumber)}
        />
      )}
      {children}
    </div>
  );
}

function Calibration({ motor }: { motor: number }): ReactElement {
  const found = useTuning((state) => state.calibration);
  return (
    <div className="tuning-calibration">
      <Button
        title="Finds the outputs that just move the motor each way. The bias lies midway."
        onClick={() => attempt(calibrateDac)}
      >
        Calibrate DAC
      </Button>
      {found && (
        <>
          <Button
            onClick={() => attempt(() => applyDraft({ ix29: found.ix29 }))}
          >{`Set I${motor}29=${found.ix29}`}</Button>
          <span role="status" className="muted">
            The motor stands still within {found.deadband / 2} DAC bits of {found.ix29}.
          </span>
        </>
      )}
    </div>
  );
}

export function GainList({ motor, tuning }: { motor: number; tuning: MotorTuning }): ReactElement {
  const isEdited = useTuning(({ draft, applying }) => !applying && Object.keys(draft).length > 0);
  const rows = (names: readonly GainName[]): ReactElement[] =>
    names.map((name) => <GainRow key={name} motor={motor} name={name} gains={tuning.gains} />);
  return (
    <section className="tuning-gains" aria-label="Gains">
      <div className="tuning-gain-rows" onKeyDown={onEnter(applyDraft)}>
        <h3>Feedback</h3>
        {rows(['ix30', 'ix31', 'ix33', 'ix34'])}
        <h3>Feedforward</h3>
        {rows(['ix32', 'ix35', 'ix68'])}
        <h3>Output and limits</h3>
        {rows(['ix69', 'ix11', 'ix29'])}
        <Calibration motor={motor} />
        <h3>Filter</h3>
        <FilterCalculator motor={motor} tuning={tuning} />
        {rows(COEFFICIENTS)}
      </div>
      <div className={`tuning-apply ${isEdited ? 'edited' : ''}`}>
        {isEdited ? (
          <>
            <span className="spacer">Not applied</span>
            <Button variant="primary" onClick={() => attempt(applyDraft)}>
              Apply
            </Button>
            <Button onClick={discardDraft}>Discard</Button>
          </>
        ) : (
          <span className="muted">Enter applies a gain. Sliders preview.</span>
        )}
      </div>
    </section>
  );
}
