import { decayRemainder } from '../lag';

/** A rigid mass with friction, between two stops. */
export interface Body {
  position: number;
  velocity: number;
  /** Over the last step. */
  acceleration: number;
  /** Mean of the applied forces over the step about to be taken. */
  force: number;
  /** How much more than `force` moves the position, because the force came early in the step. */
  skew: number;
  dryFriction: number;
  breakaway: number;
  lowest: number;
  highest: number;
  readonly viscousFriction: number;
  /** 1 / inertia */
  readonly mobility: number;
  readonly step: number;
  /** Mean acceleration, and travel, in a step for each unit of starting acceleration: exact under viscous drag. */
  readonly accelerationGain: number;
  readonly travelGain: number;
}

export function createBody(inertia: number, viscousFriction: number, step: number): Body {
  const drag = (viscousFriction * step) / inertia;
  return {
    position: 0,
    velocity: 0,
    acceleration: 0,
    force: 0,
    skew: 0,
    dryFriction: 0,
    breakaway: 0,
    lowest: -Infinity,
    highest: Infinity,
    viscousFriction,
    mobility: 1 / inertia,
    step,
    accelerationGain: decayRemainder(1, drag),
    travelGain: step * step * decayRemainder(2, drag),
  };
}

/** Springs are evaluated here. That makes the step a leapfrog, which neither gains nor loses their energy. */
export function midStepPosition(body: Body): number {
  return body.position + 0.5 * body.step * body.velocity;
}

export function halt(body: Body): void {
  body.velocity = 0;
  body.acceleration = 0;
}

/** The body comes to rest inside the step, and for the rest of it either sticks or sets off the other way. */
function stopWithinStep(body: Body): void {
  const { velocity, force, step } = body;
  const share = -velocity / (body.acceleration * step);
  body.position += 0.5 * velocity * share * step;
  halt(body);
  if (Math.abs(force) <= body.breakaway) return;
  body.acceleration = (force - Math.sign(force) * body.dryFriction) * body.mobility * body.accelerationGain;
  const rest = (1 - share) * step;
  body.velocity = body.acceleration * rest;
  body.position += 0.5 * body.velocity * rest;
}

export function moveBody(body: Body): void {
  const { velocity, force, dryFriction, mobility } = body;
  if (velocity === 0 && Math.abs(force) <= body.breakaway) {
    body.acceleration = 0;
    return;
  }
  const friction = (velocity === 0 ? force : velocity) > 0 ? dryFriction : -dryFriction;
  const initial = (force - friction - body.viscousFriction * velocity) * mobility;
  body.acceleration = initial * body.accelerationGain;
  const change = body.acceleration * body.step;
  if ((velocity + change) * friction < 0) {
    stopWithinStep(body);
  } else {
    // While a body is breaking away, friction has cancelled the early force.
    const skew = velocity === 0 && dryFriction > 0 ? 0 : body.skew;
    body.position += velocity * body.step + (initial + skew * mobility) * body.travelGain;
    body.velocity = velocity + change;
  }
  if (body.position > body.highest || body.position < body.lowest) {
    body.position = body.position > body.highest ? body.highest : body.lowest;
    halt(body);
  }
}
