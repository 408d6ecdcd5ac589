import {
  AXES,
  formatHex,
  formatValue,
  listAxisDefinition,
  type AxisDefinition,
  type Command,
  type CommandKind,
  type Statement,
} from '@pmac/language';
import type { Card } from '../card';
import { SYSTEM_STATUS_1, SYSTEM_STATUS_2 } from '../memory/addresses';
import { roundToFloat } from '../memory/float';
import { WORD_MASK } from '../memory/words';
import { axisDefinition, storeDefinition } from '../motion/axes/definition';
import { axesAtMotors, matchIfIdle, matchPositions, renameAxes } from '../motion/axes/positions';
import { setAxisMode } from '../motion/plan/modes';
import { dropAssignmentsAfter } from '../motion/plan/synchronous';
import { abort, hold, holdProgram, quit, run, stopAtEndOfBlock } from '../motion/run/control';
import { discardProgram } from '../motion/run/endings';
import { isProgramRunning, requireIdleSystem } from '../motion/run/gate';
import type { SystemMotion } from '../motion/state';
import { commandTimeBase, presentPercent } from '../motion/time-base';
import { ALL_AXES } from '../motion/vector';
import { storeLine } from '../programs/entry';
import { pointToProgram } from '../programs/pointer';
import { ERR_DATA, Refusal } from '../refusal';
import type { CommandHandlers, Sender } from './handler';

const HEX_DIGITS_PER_WORD = 6;

function addressed(card: Card, sender: Sender): SystemMotion {
  return card.motion.systems[sender.system - 1];
}

/** Moves that were calculated for the old definitions cannot be resumed. */
function redefine(card: Card, system: SystemMotion, motors: readonly number[], definition?: AxisDefinition): void {
  discardProgram(card, system);
  for (const index of motors) storeDefinition(card, card.motion.motors[index], system.number, definition);
}

function defineAxis(card: Card, sender: Sender, { motor, definition }: Command<'defineAxis'>): void {
  const owner = card.motion.motors[motor - 1].system;
  if (definition && owner > 0 && owner !== sender.system) {
    throw new Refusal(ERR_DATA, `Motor ${motor} belongs to &${owner}: free it first with &${owner} #${motor}->0.`);
  }
  if (definition || owner === sender.system) {
    requireIdleSystem(card, sender.system);
    redefine(card, addressed(card, sender), [motor - 1], definition);
  }
  sender.motor = motor;
}

function undefine(card: Card, systems: readonly SystemMotion[]): void {
  for (const system of systems) requireIdleSystem(card, system.number);
  for (const system of systems) redefine(card, system, system.members);
}

function isMoveQueued({ planner, feeder, timeline }: SystemMotion): boolean {
  const isMoving = timeline.count > 0 && !timeline.clock.realTime;
  return isMoving || feeder.count > 0 || feeder.awaited !== 0 || planner.cutter.state === 'held';
}

function setAxes(card: Card, system: SystemMotion, axes: number, value: number): void {
  matchIfIdle(card, system);
  // The planner is ahead of the motors by the moves that are queued, and it is the motors' position that is named.
  const planned = system.planner.axes;
  const present = isMoveQueued(system) ? axesAtMotors(card, system) : planned;
  const values = planned.map((position, axis) => value + (position - present[axis]));
  renameAxes(card, system, axes, values);
}

function learn(card: Card, sender: Sender, { axes = AXES }: Command<'learn'>): void {
  const positions = axesAtMotors(card, addressed(card, sender));
  const words = AXES.map((letter, axis): Statement<'word'> => {
    return { kind: 'word', letter, data: { kind: 'constant', value: roundToFloat(positions[axis]) } };
  }).filter((_, axis) => axes.includes(AXES[axis]));
  storeLine(card, sender.system, words);
}

function changeAxisMode(
  card: Card,
  sender: Sender,
  command: Command<'absolute' | 'incremental' | 'feedrateAxes'>,
): void {
  setAxisMode(card, sender.system, command.kind, command.axes);
}

export const SYSTEM_COMMANDS = {
  defineAxis,
  queryAxis(card, sender, { motor }) {
    const found = axisDefinition(card, motor);
    sender.motor = motor;
    sender.reply(found?.system === sender.system ? listAxisDefinition(found.definition) : '0');
  },
  undefine: (card, sender) => undefine(card, [addressed(card, sender)]),
  undefineAll: (card) => undefine(card, card.motion.systems),
  begin(card, sender, { program, label }) {
    const system = addressed(card, sender);
    // Once the last RETURN has been read the pointer is free, though the last moves may still be under way.
    if (system.phase !== 'finishing') requireIdleSystem(card, sender.system);
    pointToProgram(card, sender.system, program, label);
    if (!isProgramRunning(card, sender.system)) discardProgram(card, system);
  },
  run: (card, sender) => run(card, addressed(card, sender), false),
  step: (card, sender) => run(card, addressed(card, sender), true),
  quit: (card, sender) => quit(card, addressed(card, sender)),
  hold: (card, sender) => hold(card, addressed(card, sender)),
  abort: (card, sender) => abort(card, addressed(card, sender)),
  endOfBlockStop: (card, sender) => stopAtEndOfBlock(card, addressed(card, sender)),
  programHold: (card, sender) => holdProgram(card, addressed(card, sender)),
  setTimeBase: (card, sender, { percent }) => commandTimeBase(card, addressed(card, sender), percent),
  queryTimeBase: (card, sender) => sender.reply(formatValue(presentPercent(card, addressed(card, sender)))),
  systemStatus(card, sender) {
    const { block } = addressed(card, sender);
    const words = [card.x[SYSTEM_STATUS_1 + block], card.y[SYSTEM_STATUS_2 + block]];
    sender.reply(words.map((word) => formatHex(word & WORD_MASK, HEX_DIGITS_PER_WORD)).join(''));
  },
  absolute: changeAxisMode,
  incremental: changeAxisMode,
  feedrateAxes: changeAxisMode,
  learn,
  setAxis: (card, sender, { axis, value }) => setAxes(card, addressed(card, sender), 1 << AXES.indexOf(axis), value),
  zeroAxes: (card, sender) => setAxes(card, addressed(card, sender), ALL_AXES, 0),
  positionMatch(card, sender) {
    const system = addressed(card, sender);
    // A program may send itself a PMATCH during a DWELL, but in a move the match would be out of date at once.
    if (!isMoveQueued(system)) matchPositions(card, system);
  },
  flushSynchronous: (card, sender) => dropAssignmentsAfter(card, addressed(card, sender), 0),
} satisfies Partial<CommandHandlers<CommandKind>>;
