import * as z from 'zod';
import { part, quantity, variants, whole } from './fields';

const offset = quantity('Error added to the command', 'V', -1, 1).default(0);
const bandwidth = quantity('First-order lag of the output; none if left out', 'Hz', 1, 20000).optional();
const currentLimit = quantity('Largest current', 'A', 0.01, 1000).default(10);
const voltageLimit = quantity('Largest voltage across a winding; none if left out', 'V', 1, 1000).optional();
const ampsPerVolt = quantity('Current for each volt of command', 'A/V', 0.001, 100).default(1);
const stage = { bandwidth, currentLimit, voltageLimit, offset };

export const amplifierSpec = variants([
  part('Makes the current follow the command', { type: z.literal('torque'), ampsPerVolt, ...stage }),
  part('Closes its own speed loop on a tachometer', {
    type: z.literal('velocity'),
    rpmPerVolt: quantity('Motor speed for each volt of command', 'rpm/V', 0.1, 10000).default(300),
    loopBandwidth: quantity('Crossover of the speed loop, with the load attached', 'Hz', 1, 1000).default(80),
    integralCorner: quantity('Below this the speed loop integrates; 0 for never', 'Hz', 0, 250).default(10),
    ...stage,
  }),
  part('Makes the voltage follow the command', {
    type: z.literal('voltage'),
    voltsPerVolt: quantity('Motor voltage for each volt of command', 'V/V', 0.1, 100).default(5),
    ...stage,
  }),
  part('Takes two phase currents from the controller', { type: z.literal('sinusoidal'), ampsPerVolt, ...stage }),
  part('A voltage-to-frequency converter and a microstepping drive', {
    type: z.literal('pulseAndDirection'),
    pulseRatePerVolt: quantity('Pulse rate for each volt of command', 'Hz/V', 1, 200000).default(10000),
    microsteps: whole('Pulses in a full step', '', 1, 256).default(10),
    ...stage,
    currentLimit: quantity('Phase current, which is held at all times', 'A', 0.01, 1000).default(2),
  }),
  part('A proportional hydraulic valve', {
    type: z.literal('hydraulicValve'),
    ratedFlow: quantity('Flow at 10 V with no load', 'L/min', 0.01, 5000).default(20),
    deadband: quantity('Overlap of the spool: a smaller command passes no oil', 'V', 0, 5).default(0),
    supplyPressure: quantity('Pressure from the pump', 'bar', 1, 700).default(100),
    bandwidth,
    offset,
  }),
]);

export type AmplifierSpec = z.output<typeof amplifierSpec>;
export type AmplifierOf<T extends AmplifierSpec['type']> = Extract<AmplifierSpec, { type: T }>;
