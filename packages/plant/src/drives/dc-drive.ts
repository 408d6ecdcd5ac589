import { clamp, follow } from '../lag';
import type { Body } from '../mechanics/body';
import type { AmplifierOf } from '../spec/amplifier';
import type { ElectricMotorSpec } from '../spec/motor';
import { TURN, type Reflected } from '../spec/reflect';
import { createPowerStage, type PowerStage } from './power-stage';
import { midStepSpeed, type Terminals } from './terminals';

type DcAmplifierSpec = AmplifierOf<'torque' | 'velocity' | 'voltage'>;

/** One winding: a brush motor, or a brushless one that its amplifier commutates. */
export interface DcDrive {
  readonly kind: 'dc';
  readonly mode: DcAmplifierSpec['type'];
  /** A torque amplifier with no lag and no voltage limit, whose current simply is its command. */
  readonly isInstant: boolean;
  readonly stage: PowerStage;
  /** Amps, speed or volts for each volt of command. */
  readonly gain: number;
  readonly ampsPerSpeedError: number;
  /** The integrator gains this share of the proportional term in a step. */
  readonly integralShare: number;
  integral: number;
  /** What a voltage amplifier is putting out. */
  voltage: number;
  current: number;
}

const SECONDS_PER_MINUTE = 60;

function commandGain(amplifier: DcAmplifierSpec, axis: Reflected): number {
  if (amplifier.type === 'torque') return amplifier.ampsPerVolt;
  if (amplifier.type === 'voltage') return amplifier.voltsPerVolt;
  return (amplifier.rpmPerVolt * TURN) / SECONDS_PER_MINUTE / axis.radiansPerUnit;
}

export function createDcDrive(
  amplifier: DcAmplifierSpec,
  motor: ElectricMotorSpec,
  axis: Reflected,
  step: number,
): DcDrive {
  const stage = createPowerStage(amplifier, motor, axis, step);
  const loop = amplifier.type === 'velocity' ? amplifier : { loopBandwidth: 0, integralCorner: 0 };
  return {
    kind: 'dc',
    mode: amplifier.type,
    isInstant: amplifier.type === 'torque' && (amplifier.bandwidth ?? amplifier.voltageLimit) === undefined,
    stage,
    gain: commandGain(amplifier, axis),
    ampsPerSpeedError: (TURN * loop.loopBandwidth * axis.totalInertia) / stage.forcePerAmp,
    integralShare: TURN * loop.integralCorner * step,
    integral: 0,
    voltage: 0,
    current: 0,
  };
}

export function stepDcDrive(drive: DcDrive, terminals: Terminals, rotor: Body): void {
  if (terminals.powered && !drive.isInstant) return stepWinding(drive, terminals, rotor);
  const { stage } = drive;
  const demand = terminals.powered ? (terminals.command + stage.offset) * drive.gain : 0;
  drive.current = Math.abs(demand) > stage.currentLimit ? Math.sign(demand) * stage.currentLimit : demand;
  drive.integral = drive.voltage = terminals.skew = 0;
  terminals.force = terminals.endForce = drive.current * stage.forcePerAmp;
  terminals.settled = true;
}

function stepWinding(drive: DcDrive, terminals: Terminals, rotor: Body): void {
  const { stage, current, integral, voltage } = drive;
  const speed = midStepSpeed(terminals, rotor);
  const holdingVolts = stage.emfPerSpeed * speed + stage.resistance * current;
  let demand = (terminals.command + stage.offset) * drive.gain;
  let lag = stage.amplifierLag;
  let next: number;
  if (drive.mode === 'voltage') {
    drive.voltage = follow(lag, voltage, clamp(demand, stage.voltageLimit));
    const volts = voltage + (drive.voltage - voltage) * lag.mean;
    lag = stage.windingLag;
    next = follow(lag, current, current + (volts - holdingVolts) / stage.resistance);
  } else {
    if (drive.mode === 'velocity') {
      const proportional = (demand - speed) * drive.ampsPerSpeedError;
      const saturated = Math.abs(proportional + integral) > stage.currentLimit;
      if (!saturated) drive.integral = integral + proportional * drive.integralShare;
      demand = proportional + 0.5 * (integral + drive.integral);
    }
    next = follow(lag, current, clamp(demand, stage.currentLimit));
    const volts = holdingVolts + (next - current) * stage.voltsToChange;
    if (Math.abs(volts) > stage.voltageLimit) {
      lag = stage.windingLag;
      next = current + (clamp(volts, stage.voltageLimit) - holdingVolts) / stage.voltsToChange;
    }
  }
  next = clamp(next, stage.currentLimit);
  const change = (next - current) * stage.forcePerAmp;
  drive.current = next;
  terminals.force = current * stage.forcePerAmp + change * lag.mean;
  terminals.skew = change * lag.skew;
  terminals.endForce = next * stage.forcePerAmp;
  terminals.settled = change === 0 && drive.integral === integral && drive.voltage === voltage;
}
