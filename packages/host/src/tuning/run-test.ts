import type { Polarity, Trial } from '@pmac/tuning';
import type { Client } from '../client';
import { recordOpenLoop } from './open-loop';
import { type Noted, withMotor } from './session';
import { type Recorded, recordMove } from './test-moves';
import { completeSpec, type FullSpec, type TestSpec } from './test-spec';

export interface TestRun extends Trial, Recorded {
  readonly spec: FullSpec;
  /** Only from the open-loop test. */
  readonly polarity?: Polarity;
}

/** Runs a test and leaves the card as it was. Throws `TuningError`, with the reason, if the test cannot be made. */
export async function runTest(client: Client, motor: number, given: TestSpec): Promise<TestRun & Noted> {
  const spec = completeSpec(given);
  return withMotor(client, motor, async (session) => {
    const recorded = await (spec.kind === 'openLoop' ? recordOpenLoop(session, spec) : recordMove(session, spec));
    return { motor, spec, gains: session.start.gains, scales: session.scales, ...recorded };
  });
}
