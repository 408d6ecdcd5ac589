import { loadOf, showShafts, stepAxis, type Axis } from './axis';
import { createSpring, stretchSpring, type Spring, type SpringSpec } from './mechanics/spring';

/** The bridge of a gantry: a spring between the loads of two axes. */
export type Beam = Spring;

export function createBeam(spec: SpringSpec, first: Axis, second: Axis): Beam {
  return createSpring(spec, 1 / loadOf(first).mobility, 1 / loadOf(second).mobility);
}

/** In place of `advanceAxis` for both axes, which must have the same steps. */
export function advanceBeam(beam: Beam, first: Axis, second: Axis): void {
  for (let step = first.steps; step > 0; step--) {
    stretchSpring(beam, loadOf(first), loadOf(second));
    first.beamForce = -beam.force;
    second.beamForce = beam.force;
    stepAxis(first);
    stepAxis(second);
  }
  showShafts(first);
  showShafts(second);
}
