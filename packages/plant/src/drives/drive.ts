import type { Body } from '../mechanics/body';
import type { AmplifierSpec } from '../spec/amplifier';
import type { AxisSpec } from '../spec/axis';
import type { MotorSpec } from '../spec/motor';
import { reflect, TURN } from '../spec/reflect';
import { createDcDrive, stepDcDrive, type DcDrive } from './dc-drive';
import { createHydraulicDrive, stepHydraulicDrive, type HydraulicDrive } from './hydraulic-drive';
import { createPhaseDrive, polePairs, SATURATED_FLUX, stepPhaseDrive, type PhaseDrive } from './phase-drive';
import { backEmfRate } from './power-stage';
import type { Terminals } from './terminals';

export type Drive = DcDrive | PhaseDrive | HydraulicDrive;

export const MOTORS_FOR_AMPLIFIER: Readonly<Record<AmplifierSpec['type'], readonly MotorSpec['type'][]>> = {
  torque: ['brush', 'brushless'],
  velocity: ['brush', 'brushless'],
  voltage: ['brush', 'brushless'],
  sinusoidal: ['brushless', 'induction', 'stepper'],
  pulseAndDirection: ['stepper'],
  hydraulicValve: ['cylinder'],
};

export function createDrive(spec: AxisSpec, step: number): Drive {
  const { amplifier, motor } = spec;
  const axis = reflect(spec);
  if (amplifier.type === 'hydraulicValve' && motor.type === 'cylinder') {
    return createHydraulicDrive(amplifier, motor, axis, step);
  }
  if (amplifier.type === 'hydraulicValve' || motor.type === 'cylinder') {
    throw new Error(`A ${amplifier.type} amplifier cannot drive a ${motor.type}.`);
  }
  return amplifier.type === 'sinusoidal' || amplifier.type === 'pulseAndDirection'
    ? createPhaseDrive(amplifier, motor, axis, step)
    : createDcDrive(amplifier, motor, axis, step);
}

export function stepDrive(drive: Drive, terminals: Terminals, rotor: Body): void {
  if (drive.kind === 'dc') stepDcDrive(drive, terminals, rotor);
  else if (drive.kind === 'phase') stepPhaseDrive(drive, terminals, rotor);
  else stepHydraulicDrive(drive, terminals, rotor);
}

/** The fastest that the drive and the mass on its shaft can move each other, in rad/s. */
export function driveRate(spec: AxisSpec): number {
  const { amplifier, motor } = spec;
  const axis = reflect(spec);
  const inertiaRatio = axis.totalInertia / axis.drivenInertia;
  if (motor.type === 'cylinder') return TURN * motor.oilResonance * Math.sqrt(inertiaRatio);
  if (amplifier.type === 'hydraulicValve') return 0;
  const flux = motor.type === 'induction' ? SATURATED_FLUX : 1;
  const emfRate = flux * backEmfRate(amplifier, motor, axis);
  if (amplifier.type === 'velocity') return Math.max(emfRate, TURN * amplifier.loopBandwidth * inertiaRatio);
  if (amplifier.type === 'torque' || amplifier.type === 'voltage') return emfRate;
  // Current that stands still holds the rotor like a spring.
  const holdingForce = flux * motor.torqueConstant * amplifier.currentLimit * axis.forcePerTorque;
  return Math.max(emfRate, Math.sqrt((holdingForce * polePairs(motor) * axis.radiansPerUnit) / axis.drivenInertia));
}
