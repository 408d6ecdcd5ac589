import { readI } from '@pmac/controller';
import {
  applyGains,
  AUTO_TUNE_STAGES,
  autoTune,
  type AutoTuneRequest,
  calibrateDac,
  type Client,
  measureResponse,
  type MotorTuning,
  runTest,
  type TestSpec,
} from '@pmac/host';
import type { Lab } from '@pmac/lab';
import { takeSnapshot } from '@pmac/simulator';
import { GAIN_NAMES, type Gains } from '@pmac/tuning';
import type { JobContext } from './jobs';
import type { View } from './messages';

function tuningOf({ rig: { card } }: Lab, motor: number): MotorTuning {
  const read = (name: string): number => readI(card, 100 * motor + Number(name.slice(2)));
  const gains = Object.fromEntries(GAIN_NAMES.map((name) => [name, read(name)])) as Gains;
  return { gains, scales: { i10: readI(card, 10), ix08: read('ix08'), ix09: read('ix09'), ix60: read('ix60') } };
}

/** The user's own settings of the motor that is under test, whose gains the test changes as it goes. */
let onLoan: { motor: number; tuning: MotorTuning } | undefined;

export const TUNING_VIEW = {
  tuning: (lab, motor: number) => (onLoan?.motor === motor ? onLoan.tuning : tuningOf(lab, motor)),
} satisfies View;

interface Subject {
  readonly motor: number;
  /** Otherwise the card runs flat out. */
  readonly realTime: boolean;
}

function testing<T>(
  { lab, withClient }: JobContext,
  { motor, realTime }: Subject,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  return withClient((client) => {
    onLoan = { motor, tuning: tuningOf(lab, motor) };
    return work(client).finally(() => (onLoan = undefined));
  }, !realTime);
}

export const TUNING_JOBS = {
  applyGains: ({ withClient }, motor: number, gains: Partial<Gains>) =>
    withClient((client) => applyGains(client, motor, gains)),

  tuningTest: (context, subject: Subject, spec: TestSpec) =>
    testing(context, subject, (client) => runTest(client, subject.motor, spec)),

  frequencyResponse: (context, subject: Subject, travel: number) =>
    testing(context, subject, (client) => measureResponse(client, subject.motor, { travel })),

  calibrateDac: (context, subject: Subject) =>
    testing(context, subject, (client) => calibrateDac(client, subject.motor)),

  autoTune: (context, subject: Subject, request: AutoTuneRequest) =>
    testing(context, subject, (client) =>
      autoTune(client, subject.motor, request, (stage) => context.progress(stage, AUTO_TUNE_STAGES.length)),
    ),

  /** As a job, so that it never catches a test half done. */
  copyRig: ({ lab, withClient }) => withClient(() => Promise.resolve(takeSnapshot(lab.rig))),
} satisfies Record<string, (context: JobContext, ...parameters: never[]) => Promise<unknown>>;
