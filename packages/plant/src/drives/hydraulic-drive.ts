import { clamp, createBandwidthLag, follow, type Lag } from '../lag';
import type { Body } from '../mechanics/body';
import type { AmplifierOf } from '../spec/amplifier';
import type { MotorOf } from '../spec/motor';
import { TURN, type Reflected } from '../spec/reflect';
import type { Terminals } from './terminals';

/** A valve and cylinder. The valve sets a flow, and the oil between them is a spring. */
export interface HydraulicDrive {
  readonly kind: 'hydraulic';
  readonly offset: number;
  readonly deadband: number;
  readonly spoolLag: Lag;
  /** Unloaded speed for each volt past the deadband. */
  readonly speedPerVolt: number;
  readonly stallForce: number;
  readonly oilStiffness: number;
  /** In volts of command. */
  spool: number;
  /** In the last step, as the speed that it would give. */
  flow: number;
}

const FULL_COMMAND = 10;
/** mm/s from one L/min on one cm². */
const SPEED_PER_FLOW = 1e4 / 60;
/** N from one bar on one cm². */
const FORCE_PER_PRESSURE = 10;

export function createHydraulicDrive(
  valve: AmplifierOf<'hydraulicValve'>,
  cylinder: MotorOf<'cylinder'>,
  axis: Reflected,
  step: number,
): HydraulicDrive {
  const rate = TURN * cylinder.oilResonance;
  return {
    kind: 'hydraulic',
    offset: valve.offset,
    deadband: valve.deadband,
    spoolLag: createBandwidthLag(valve.bandwidth, step),
    speedPerVolt: (SPEED_PER_FLOW * valve.ratedFlow) / cylinder.area / (FULL_COMMAND - valve.deadband),
    stallForce: FORCE_PER_PRESSURE * valve.supplyPressure * cylinder.area,
    oilStiffness: axis.totalInertia * rate * rate,
    spool: 0,
    flow: 0,
  };
}

/** Without power the spool centres, and the trapped oil holds the load. */
export function stepHydraulicDrive(drive: HydraulicDrive, terminals: Terminals, piston: Body): void {
  const { spool, spoolLag, stallForce } = drive;
  const { force } = terminals;
  drive.spool = follow(spoolLag, spool, terminals.powered ? clamp(terminals.command + drive.offset, FULL_COMMAND) : 0);
  const meanSpool = spool + (drive.spool - spool) * spoolLag.mean;
  const lastFlow = drive.flow;
  drive.flow = (meanSpool - clamp(meanSpool, drive.deadband)) * drive.speedPerVolt;
  // The force is reckoned from the middle of the last step to the middle of this one, as a spring's is.
  const flow = (lastFlow + drive.flow) / 2;
  const forcePerSpeed = drive.oilStiffness * piston.step;
  // Flow falls to nothing as the load takes the whole supply pressure. Taken at the new force, that cannot overshoot.
  const droop = (forcePerSpeed * Math.abs(flow)) / stallForce;
  const next = clamp((force + forcePerSpeed * (flow - piston.velocity)) / (1 + droop), stallForce);
  terminals.force = terminals.endForce = next;
  terminals.settled = next === force && drive.spool === spool && drive.flow === lastFlow;
}
