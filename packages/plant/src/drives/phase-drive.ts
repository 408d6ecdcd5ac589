import { createPhasor, resolvePhasor, type Phasor } from '@pmac/maths';
import { clamp, createLag, follow, type Lag } from '../lag';
import { midStepPosition, type Body } from '../mechanics/body';
import type { AmplifierOf } from '../spec/amplifier';
import type { ElectricMotorSpec } from '../spec/motor';
import { TURN, type Reflected } from '../spec/reflect';
import { createPowerStage, type PowerStage } from './power-stage';
import { midStepSpeed, type Terminals } from './terminals';

type PhaseAmplifierSpec = AmplifierOf<'sinusoidal' | 'pulseAndDirection'>;

/**
 * A motor whose torque depends on the angle between its current and its rotor.
 *
 * Currents are vectors in the stator: alpha is phase A and beta is a quarter cycle ahead. With the rotor at angle r,
 * current along r (quadrature) makes torque, and current a quarter cycle behind r (direct) lies along the magnet.
 * An induction motor has no magnet: its rotor's flux follows the current, with the rotor's time constant.
 */
export interface PhaseDrive {
  readonly kind: 'phase';
  readonly stage: PowerStage;
  /** Amps, or for a pulse drive pulses a second, for each volt. */
  readonly gain: number;
  /** 0 unless this is a pulse drive. */
  readonly pulsesPerCycle: number;
  /** beta = A * betaFromA + B * betaFromB */
  readonly betaFromA: number;
  readonly betaFromB: number;
  readonly cyclesPerUnit: number;
  readonly cyclesAtZero: number;
  /** 0 for a motor with magnets. */
  readonly fluxPerAmp: number;
  readonly rotorLag: Lag;
  /** Electrical angles in the middle of the last step: of the rotor, and where the pulses would have it. */
  readonly rotorAngle: Phasor;
  readonly pulseAngle: Phasor;
  pulses: number;
  pulseRate: number;
  demandAlpha: number;
  demandBeta: number;
  alpha: number;
  beta: number;
  meanAlpha: number;
  meanBeta: number;
  /** The direction, in the stator, of the current that makes torque and of the back EMF. */
  torqueAlpha: number;
  torqueBeta: number;
  /** The rotor's flux along its own two axes, as a share of rated flux. */
  directFlux: number;
  quadratureFlux: number;
}

const STEPS_PER_CYCLE = 4;

/** The most flux that an induction motor's iron carries, as a share of rated flux. */
export const SATURATED_FLUX = 2;

/** Electrical cycles in a turn. */
export function polePairs(motor: ElectricMotorSpec): number {
  if (motor.type === 'brush') return 1;
  return motor.type === 'stepper' ? motor.stepsPerRev / STEPS_PER_CYCLE : motor.polePairs;
}

export function createPhaseDrive(
  amplifier: PhaseAmplifierSpec,
  motor: ElectricMotorSpec,
  axis: Reflected,
  step: number,
): PhaseDrive {
  const isThreePhase = 'phases' in motor && motor.phases === 3;
  const isInduction = motor.type === 'induction';
  return {
    kind: 'phase',
    stage: createPowerStage(amplifier, motor, axis, step),
    gain: amplifier.type === 'sinusoidal' ? amplifier.ampsPerVolt : amplifier.pulseRatePerVolt,
    pulsesPerCycle: amplifier.type === 'sinusoidal' ? 0 : amplifier.microsteps * STEPS_PER_CYCLE,
    betaFromA: isThreePhase ? -1 / Math.sqrt(3) : 0,
    betaFromB: isThreePhase ? -2 / Math.sqrt(3) : -1,
    cyclesPerUnit: (polePairs(motor) * axis.radiansPerUnit) / TURN,
    cyclesAtZero: 'phaseOffset' in motor ? motor.phaseOffset / 360 : 0,
    fluxPerAmp: isInduction ? 1 / motor.magnetizingCurrent : 0,
    rotorLag: createLag(isInduction ? 1000 / motor.rotorTimeConstant : undefined, step),
    rotorAngle: createPhasor(),
    pulseAngle: createPhasor(),
    pulses: 0,
    pulseRate: 0,
    demandAlpha: 0,
    demandBeta: 0,
    alpha: 0,
    beta: 0,
    meanAlpha: 0,
    meanBeta: 0,
    torqueAlpha: 0,
    torqueBeta: 0,
    directFlux: isInduction ? 0 : 1,
    quadratureFlux: 0,
  };
}

function demandFromInputs(drive: PhaseDrive, terminals: Terminals): void {
  const { offset, currentLimit } = drive.stage;
  const a = clamp((terminals.command + offset) * drive.gain, currentLimit);
  const b = clamp((terminals.secondCommand + offset) * drive.gain, currentLimit);
  drive.demandAlpha = a;
  drive.demandBeta = a * drive.betaFromA + b * drive.betaFromB;
}

/** The converter sends its pulses whether or not the drive has the power to act on them. */
function demandFromPulses(drive: PhaseDrive, terminals: Terminals, rotor: Body): void {
  const { offset, currentLimit } = drive.stage;
  drive.pulseRate = (terminals.command + offset) * drive.gain;
  const sent = drive.pulseRate * rotor.step;
  drive.pulseAngle.turns = Math.round(drive.pulses + sent / 2) / drive.pulsesPerCycle;
  resolvePhasor(drive.pulseAngle);
  drive.pulses += sent;
  drive.demandAlpha = currentLimit * drive.pulseAngle.sine;
  drive.demandBeta = -currentLimit * drive.pulseAngle.cosine;
}

/** Moves the currents towards their demands as far as the voltage allows. Gives the lag that shaped the change. */
function regulateCurrents(drive: PhaseDrive, terminals: Terminals, rotor: Body): Lag {
  const { stage, alpha, beta } = drive;
  drive.alpha = follow(stage.amplifierLag, alpha, drive.demandAlpha);
  drive.beta = follow(stage.amplifierLag, beta, drive.demandBeta);
  const emf = stage.emfPerSpeed * midStepSpeed(terminals, rotor);
  const voltsAlpha = emf * drive.torqueAlpha + stage.resistance * alpha + (drive.alpha - alpha) * stage.voltsToChange;
  const voltsBeta = emf * drive.torqueBeta + stage.resistance * beta + (drive.beta - beta) * stage.voltsToChange;
  const voltsSquared = voltsAlpha * voltsAlpha + voltsBeta * voltsBeta;
  if (voltsSquared <= stage.voltageLimit * stage.voltageLimit) return stage.amplifierLag;
  const lacking = (1 - stage.voltageLimit / Math.sqrt(voltsSquared)) / stage.voltsToChange;
  // The largest vector that two limited phases can make is twice the limit.
  drive.alpha = clamp(drive.alpha - voltsAlpha * lacking, 2 * stage.currentLimit);
  drive.beta = clamp(drive.beta - voltsBeta * lacking, 2 * stage.currentLimit);
  return stage.windingLag;
}

/** An induction motor's flux follows the current, as the rotor sees it, until the iron saturates. */
function induceFlux(drive: PhaseDrive): void {
  const { meanAlpha, meanBeta, fluxPerAmp, rotorLag } = drive;
  const { sine, cosine } = drive.rotorAngle;
  const direct = follow(rotorLag, drive.directFlux, (meanAlpha * sine - meanBeta * cosine) * fluxPerAmp);
  const quadrature = follow(rotorLag, drive.quadratureFlux, (meanAlpha * cosine + meanBeta * sine) * fluxPerAmp);
  const share = Math.min(1, SATURATED_FLUX / Math.sqrt(direct * direct + quadrature * quadrature));
  drive.directFlux = share * direct;
  drive.quadratureFlux = share * quadrature;
}

export function stepPhaseDrive(drive: PhaseDrive, terminals: Terminals, rotor: Body): void {
  if (drive.pulsesPerCycle === 0) demandFromInputs(drive, terminals);
  else demandFromPulses(drive, terminals, rotor);
  const { stage, alpha, beta, directFlux, quadratureFlux, rotorAngle } = drive;
  rotorAngle.turns = midStepPosition(rotor) * drive.cyclesPerUnit + drive.cyclesAtZero;
  resolvePhasor(rotorAngle);
  drive.torqueAlpha = directFlux * rotorAngle.cosine - quadratureFlux * rotorAngle.sine;
  drive.torqueBeta = directFlux * rotorAngle.sine + quadratureFlux * rotorAngle.cosine;

  if (!terminals.powered) drive.alpha = drive.beta = 0;
  const { mean } = terminals.powered ? regulateCurrents(drive, terminals, rotor) : stage.amplifierLag;
  drive.meanAlpha = alpha + (drive.alpha - alpha) * mean;
  drive.meanBeta = beta + (drive.beta - beta) * mean;
  terminals.force = stage.forcePerAmp * (drive.meanAlpha * drive.torqueAlpha + drive.meanBeta * drive.torqueBeta);
  terminals.endForce = stage.forcePerAmp * (drive.alpha * drive.torqueAlpha + drive.beta * drive.torqueBeta);

  if (drive.fluxPerAmp !== 0) induceFlux(drive);
  const fluxIsSteady = drive.directFlux === directFlux && drive.quadratureFlux === quadratureFlux;
  terminals.settled = fluxIsSteady && drive.alpha === alpha && drive.beta === beta && drive.pulseRate === 0;
}
