import { createBandwidthLag, createLag, type Lag } from '../lag';
import type { AmplifierSpec } from '../spec/amplifier';
import type { ElectricMotorSpec } from '../spec/motor';
import type { Reflected } from '../spec/reflect';

export type ElectricAmplifierSpec = Exclude<AmplifierSpec, { type: 'hydraulicValve' }>;

/** The constants of an amplifier's output and the winding that it feeds. */
export interface PowerStage {
  readonly offset: number;
  readonly currentLimit: number;
  readonly voltageLimit: number;
  readonly resistance: number;
  readonly amplifierLag: Lag;
  readonly windingLag: Lag;
  /** Volts, beyond those that hold a current, to change it by one amp in a step. */
  readonly voltsToChange: number;
  readonly forcePerAmp: number;
  readonly emfPerSpeed: number;
}

const HENRIES_PER_MILLIHENRY = 1e-3;

export function createPowerStage(
  amplifier: ElectricAmplifierSpec,
  motor: ElectricMotorSpec,
  axis: Reflected,
  step: number,
): PowerStage {
  const windingLag = createLag(motor.resistance / (motor.inductance * HENRIES_PER_MILLIHENRY), step);
  // Three windings share the power that one makes in a DC motor, at 3/2 of peak volts times peak amps.
  const isThreePhase = amplifier.type === 'sinusoidal' && 'phases' in motor && motor.phases === 3;
  return {
    offset: amplifier.offset,
    currentLimit: amplifier.currentLimit,
    voltageLimit: amplifier.voltageLimit ?? Infinity,
    resistance: motor.resistance,
    amplifierLag: createBandwidthLag(amplifier.bandwidth, step),
    windingLag,
    voltsToChange: motor.resistance / windingLag.closed,
    forcePerAmp: motor.torqueConstant * axis.forcePerTorque,
    emfPerSpeed: motor.torqueConstant * axis.radiansPerUnit * (isThreePhase ? 2 / 3 : 1),
  };
}

/** How fast, in rad/s, back EMF trades energy between winding and rotor. A current loop with no limit hides it. */
export function backEmfRate(amplifier: ElectricAmplifierSpec, motor: ElectricMotorSpec, axis: Reflected): number {
  if (amplifier.type !== 'voltage' && amplifier.voltageLimit === undefined) return 0;
  const { torqueConstant, resistance, inductance } = motor;
  const coupling = (torqueConstant * torqueConstant * axis.forcePerTorque * axis.radiansPerUnit) / axis.drivenInertia;
  return Math.min(coupling / resistance, Math.sqrt(coupling / (inductance * HENRIES_PER_MILLIHENRY)));
}
