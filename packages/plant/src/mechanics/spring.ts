import { TURN } from '../spec/reflect';
import { midStepPosition, type Body } from './body';

/** A damped spring between two bodies, with free play. */
export interface Spring {
  readonly stiffness: number;
  readonly damping: number;
  readonly halfPlay: number;
  /** On the second body, in the last step. The first feels the opposite. */
  force: number;
}

export interface SpringSpec {
  /** In Hz, with both bodies free. */
  readonly resonance: number;
  readonly dampingRatio: number;
  readonly backlash?: number;
}

export function createSpring(spec: SpringSpec, firstInertia: number, secondInertia: number): Spring {
  const reducedInertia = (firstInertia * secondInertia) / (firstInertia + secondInertia);
  const rate = TURN * spec.resonance;
  return {
    stiffness: reducedInertia * rate * rate,
    damping: 2 * spec.dampingRatio * rate * reducedInertia,
    halfPlay: (spec.backlash ?? 0) / 2,
    force: 0,
  };
}

export function stretchSpring(spring: Spring, first: Body, second: Body): void {
  const { stiffness, halfPlay } = spring;
  const stretch = midStepPosition(first) - midStepPosition(second);
  const force = stiffness * stretch + spring.damping * (first.velocity - second.velocity);
  // Across free play, the faces can push but never pull.
  if (halfPlay === 0) spring.force = force;
  else if (stretch > halfPlay) spring.force = Math.max(0, force - stiffness * halfPlay);
  else if (stretch < -halfPlay) spring.force = Math.min(0, force + stiffness * halfPlay);
  else spring.force = 0;
}
