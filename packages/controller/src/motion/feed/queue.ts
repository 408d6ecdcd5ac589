import { STEPS, type Feeder, type Step, type StepKind } from './state';

/** The caller fills in the rest. */
export function addStep(feeder: Feeder, kind: StepKind): Step {
  const step = feeder.steps[(feeder.head + feeder.count++) % STEPS];
  step.kind = kind;
  step.sweep = step.mask = 0;
  return step;
}

export function peekStep(feeder: Feeder, ahead: number): Step | null {
  return ahead < feeder.count ? feeder.steps[(feeder.head + ahead) % STEPS] : null;
}

export function dropStep(feeder: Feeder): void {
  feeder.head = (feeder.head + 1) % STEPS;
  feeder.count--;
}

/** Makes `current` the previous step, and gives a spare one in its place for the caller to fill in. */
export function retireCurrent(feeder: Feeder): Step {
  const spare = feeder.previous;
  feeder.previous = feeder.current;
  feeder.current = spare;
  return spare;
}

/** Makes the first waiting step the current one. Steps change places with the queue, so nothing is copied. */
export function takeStep(feeder: Feeder): Step {
  const step = feeder.steps[feeder.head];
  feeder.steps[feeder.head] = retireCurrent(feeder);
  feeder.current = step;
  dropStep(feeder);
  return step;
}
