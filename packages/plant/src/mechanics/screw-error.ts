import { cos, sin } from '@pmac/maths';
import type { Shaft } from '../sensors/shaft';
import type { ScrewErrorSpec } from '../spec/axis';
import { RADIANS_PER_DEGREE, TURN } from '../spec/reflect';

/** Turns the load's nominal position and speed into its true ones. The error is too small to affect the forces. */
export function addScrewError({ slope, waves }: ScrewErrorSpec, load: Shaft): void {
  let error = slope * 1e-6 * load.position;
  let gradient = slope * 1e-6;
  for (let k = 0; k < waves.length; k++) {
    const { amplitude, wavelength, phase } = waves[k];
    const cycles = load.position / wavelength;
    const angle = TURN * (cycles - Math.floor(cycles)) + phase * RADIANS_PER_DEGREE;
    error += amplitude * sin(angle);
    gradient += ((amplitude * TURN) / wavelength) * cos(angle);
  }
  load.position += error;
  load.velocity *= 1 + gradient;
}
