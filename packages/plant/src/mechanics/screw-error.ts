import { createPhasor, resolvePhasor, type Phasor } from '@pmac/maths';
import type { Shaft } from '../sensors/shaft';
import type { ScrewErrorSpec } from '../spec/axis';
import { TURN } from '../spec/reflect';

export interface ScrewError {
  readonly slope: number;
  readonly waves: { readonly amplitude: number; readonly wavelength: number; readonly turnsAtZero: number }[];
  readonly angle: Phasor;
}

export function createScrewError({ slope, waves }: ScrewErrorSpec): ScrewError {
  return {
    slope: slope / 1e6,
    waves: waves.map(({ amplitude, wavelength, phase }) => ({ amplitude, wavelength, turnsAtZero: phase / 360 })),
    angle: createPhasor(),
  };
}

/** Turns the load's nominal position and speed into its true ones. The error is too small to affect the forces. */
export function addScrewError({ slope, waves, angle }: ScrewError, load: Shaft): void {
  let error = slope * load.position;
  let gradient = slope;
  for (let k = 0; k < waves.length; k++) {
    const { amplitude, wavelength, turnsAtZero } = waves[k];
    angle.turns = load.position / wavelength + turnsAtZero;
    resolvePhasor(angle);
    error += amplitude * angle.sine;
    gradient += ((amplitude * TURN) / wavelength) * angle.cosine;
  }
  load.position += error;
  load.velocity *= 1 + gradient;
}
