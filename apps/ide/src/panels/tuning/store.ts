import {
  AUTO_TUNE_PARAMETERS,
  type AutoTuneResult,
  type DacCalibration,
  type FrequencyResponse,
  type TestKind,
  type TestParameter,
  type TestRun,
  TESTS,
  type TestSpec,
} from '@pmac/host';
import { clamp, type Gains } from '@pmac/tuning';
import { create } from 'zustand';
import { useCardState } from '../../card/connection';
import { windowState } from '../../project/store';
import type { PreviewAnswer } from './preview-worker';

export interface Run extends TestRun {
  readonly id: number;
  readonly name?: string;
}

interface TuningState {
  /** Those that are not pinned, the newest first. */
  readonly runs: readonly Run[];
  readonly selected?: number;
  /** Edits that are not on the card yet. */
  readonly draft: Partial<Gains>;
  /** The draft is on its way to the card. */
  readonly applying: boolean;
  readonly preview?: PreviewAnswer;
  readonly repeating: boolean;
  /** Why the last test failed, or what it could not put back. */
  readonly problem?: string;
  readonly calibration?: DacCalibration;
  /** By motor. */
  readonly responses: Readonly<Partial<Record<number, FrequencyResponse>>>;
  readonly proposals: Readonly<Partial<Record<number, AutoTuneResult>>>;
}

const FRESH: TuningState = { runs: [], draft: {}, applying: false, repeating: false, responses: {}, proposals: {} };

export const useTuning = create<TuningState>(() => FRESH);

// Measurements of one machine say nothing of the next.
useCardState.subscribe(({ kind }) => kind === 'starting' && useTuning.setState(FRESH, true));

export const tuningSettings = windowState('tuning', {
  motor: 1,
  page: 'test',
  kind: 'step',
  realTime: false,
  wholeTest: false,
  curve: 'open',
});

export const currentMotor = (stored = tuningSettings.get().motor): number => clamp(Math.round(stored), 1, 8);
export const currentKind = (stored = tuningSettings.get().kind): TestKind =>
  Object.hasOwn(TESTS, stored) ? (stored as TestKind) : 'step';

type Parameters = Readonly<Record<string, TestParameter>>;

function formState(id: string, parameters: Parameters): Form {
  const defaults = Object.fromEntries(Object.entries(parameters).map(([name, { initial }]) => [name, initial]));
  return { parameters, ...windowState(`tuning.${id}`, defaults) };
}

/** Named numbers, with their ranges, that are remembered with the project. */
export type Form = ReturnType<typeof windowState<Record<string, number>>> & { readonly parameters: Parameters };

export const testForm = (kind: TestKind): Form => formState(kind, TESTS[kind].parameters);
export const autoTuneForm = formState('auto', AUTO_TUNE_PARAMETERS);
export const responseForm = formState('response', { travel: AUTO_TUNE_PARAMETERS.travel });

export const currentSpec = (kind = currentKind()): TestSpec => ({ kind, ...testForm(kind).get() });
