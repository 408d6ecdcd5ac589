import type { Card } from '../../card';
import { logEvent } from '../../events';
import {
  CONTINUOUS_REQUEST,
  DATA_BLOCK_ERROR,
  END_OF_BLOCK_STOP,
  PROGRAM_HOLD_STOP,
  RUN_TIME_ERROR,
  RUNNING_PROGRAM,
  SINGLE_STEP,
} from '../../memory/status-bits';
import { calculatingPlace, describePlace } from '../../programs/pointer';
import { peekStep } from '../feed/queue';
import { clearTimeline, endExecuting } from '../feed/timeline';
import { comeToRest, standAt } from '../motor/command';
import { abortMotor } from '../motor/stop';
import { showCutterStatus } from '../plan/cutter-status';
import { dropAssignmentsAfter } from '../plan/synchronous';
import { setMemberBits, setSystemBits1, setSystemBits2 } from '../registers';
import type { SystemMotion } from '../state';
import { releaseHold } from '../time-base';
import { isAtRest } from './gate';
import { parkAtEndOfBlock } from './pauses';

function becomeIdle(card: Card, system: SystemMotion): void {
  if (system.pause === 'programHold') releaseHold(card, system);
  system.phase = 'idle';
  system.pause = 'none';
  system.parked = system.waitingForRest = system.starved = false;
  setSystemBits1(card, system, RUNNING_PROGRAM | SINGLE_STEP | CONTINUOUS_REQUEST, false);
  setSystemBits2(card, system, PROGRAM_HOLD_STOP | END_OF_BLOCK_STOP, false);
}

/** Moves the program on to whatever was waiting for motion to end. */
export function settle(card: Card, system: SystemMotion): void {
  const { feeder, timeline } = system;
  if (timeline.count > 0 || feeder.awaited !== 0) return;
  if (isAtRest(system)) {
    system.waitingForRest = false;
    if (system.phase !== 'running') return becomeIdle(card, system);
  }
  if (system.pause === 'endOfBlock' && feeder.sequence === 'none') parkAtEndOfBlock(card, system);
}

/** Forgets everything that was calculated and not yet executed. The motors are left to the caller. */
export function discardProgram(card: Card, system: SystemMotion): void {
  const { planner, feeder } = system;
  feeder.count = feeder.awaited = 0;
  feeder.sequence = 'none';
  feeder.startedSerial = planner.queuedSerial = system.timeline.executing.serial = planner.serial;
  planner.isSequenceOpen = system.inBlock = system.isMidLine = false;
  planner.cutter.state = 'off';
  planner.cutter.dwell = null;
  showCutterStatus(card, system);
  dropAssignmentsAfter(card, system, 0);
  clearTimeline(card, system);
  becomeIdle(card, system);
}

/** Ends the program and stops each motor at its Ix15. It closes no loop. */
export function abortSystem(card: Card, number: number): void {
  const system = card.motion.systems[number - 1];
  const { awaited } = system.feeder;
  discardProgram(card, system);
  releaseHold(card, system);
  card.motion.motors.forEach((motor, index) => {
    if (motor.system === number || awaited & (1 << index)) abortMotor(card, motor);
  });
}

/** A run-time error at the line being calculated. */
export function failProgram(card: Card, number: number, cause: string, statusBit = RUN_TIME_ERROR): void {
  const place = describePlace(card, calculatingPlace(card, number));
  logEvent(card, { kind: 'runTimeError', message: cause, system: number, place });
  abortSystem(card, number);
  setSystemBits2(card, card.motion.systems[number - 1], statusBit, true);
}

/** The last section has ended. That is an error unless the sequence was brought to an end. */
export function runOutOfSections(card: Card, system: SystemMotion): void {
  const { feeder } = system;
  if (feeder.sequence === 'pvt' && (system.starved || peekStep(feeder, 0)?.kind === 'stop')) feeder.sequence = 'none';
  if (feeder.sequence !== 'none') {
    failProgram(
      card,
      system.number,
      'The next move was not calculated in time. Make the moves or I13 longer, or do less between them and in PLC 0.',
    );
    return setMemberBits(card, system, DATA_BLOCK_ERROR, true);
  }
  for (const index of system.members) {
    const motor = card.motion.motors[index];
    if (motor.source !== 'timeline') continue;
    standAt(card, motor, system.timeline.tail.position[index]);
    comeToRest(card, motor);
  }
  endExecuting(card, system);
  settle(card, system);
}
