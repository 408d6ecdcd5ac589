import * as z from 'zod';
import { choice, part, quantity, variants, whole } from './fields';

const rotary = {
  torqueConstant: quantity('Torque for each amp; it also sets the back EMF', 'N·m/A', 0.001, 100).default(0.2),
  resistance: quantity('Resistance of a winding', 'Ω', 0.01, 200).default(1),
  inductance: quantity('Inductance of a winding', 'mH', 0.01, 500).default(2),
  inertia: quantity('Inertia of the rotor and all that turns rigidly with it', 'kg·m²', 1e-7, 100).default(1e-4),
  dryFriction: quantity('Friction of the bearings and brushes', 'N·m', 0, 1000).default(0),
  viscousFriction: quantity('Drag in proportion to speed', 'N·m/(rad/s)', 0, 100).default(0),
};
const polePairs = whole('Electrical cycles in a turn', '', 1, 100).default(2);
const phases = choice('Three phases 120° apart, or four (two bridges) 90° apart', [3, 4]).default(3);
const phaseOffset = quantity('Electrical angle of the rotor at position 0', 'deg', -360, 360).default(0);

export const motorSpec = variants([
  part('A DC brush motor', { type: z.literal('brush'), ...rotary }),
  part('A permanent-magnet brushless motor', {
    type: z.literal('brushless'),
    ...rotary,
    polePairs,
    phases,
    phaseOffset,
  }),
  part('A squirrel-cage induction motor; the torque constant is at its rated magnetization', {
    type: z.literal('induction'),
    ...rotary,
    polePairs,
    phases,
    magnetizingCurrent: quantity('Rated magnetization current', 'A', 0.01, 1000).default(3),
    rotorTimeConstant: quantity('L/R of the rotor', 'ms', 5, 5000).default(100),
  }),
  part('A two-phase hybrid stepper', {
    type: z.literal('stepper'),
    ...rotary,
    stepsPerRev: whole('Full steps in a turn', '', 4, 1000, 4).default(200),
    phaseOffset,
  }),
  part('A double-acting hydraulic cylinder', {
    type: z.literal('cylinder'),
    area: quantity('Working area of the piston', 'cm²', 0.1, 5000).default(10),
    inertia: quantity('Mass of the piston and rod', 'kg', 0.01, 1e5).default(5),
    oilResonance: quantity('Resonance of the load on the trapped oil', 'Hz', 1, 500).default(40),
    dampingRatio: quantity('Damping of that resonance', '', 0.01, 1).default(0.2),
  }),
]);

export type MotorSpec = z.output<typeof motorSpec>;
export type MotorOf<T extends MotorSpec['type']> = Extract<MotorSpec, { type: T }>;
export type ElectricMotorSpec = Exclude<MotorSpec, { type: 'cylinder' }>;
