import type { Card } from '../card';
import type { Sender } from '../commands/handler';
import { MOVE_COMMANDS } from '../commands/move-commands';
import { SYSTEM_COMMANDS } from '../commands/system-commands';
import { logEvent } from '../events';
import { blockOffset, GLOBAL_STATUS, MOTOR_STATUS_2, MOTORS, SYSTEM_STATUS_2 } from '../memory/addresses';
import {
  FATAL_FOLLOWING_ERROR,
  FIXED_BUFFER_FULL,
  ROTARY_BUFFER_FULL,
  ROTARY_BUFFER_OPEN,
  SYSTEM_IN_POSITION,
  SYSTEM_WARNING_FOLLOWING_ERROR,
} from '../memory/status-bits';
import { wrap24 } from '../memory/words';
import { hostSystem } from '../ports/state';
import { Refusal } from '../refusal';
import { followSelector, isPanelActive, panelSelection } from './panel-selector';
import { drivePorts, LAMPS, LAMPS_SHIFT, MACHINE_PORT } from './ports';

interface Button {
  readonly name: string;
  readonly press: (card: Card, sender: Sender) => void;
}

const JOG_MINUS = 1 << 0;
const JOG_PLUS = 1 << 1;
const JOG_BUTTONS = JOG_MINUS | JOG_PLUS;

/** The buttons that act once when pressed, from bit 2 up. */
const BUTTONS: readonly Button[] = [
  { name: 'pre-jog', press: (card, sender) => MOVE_COMMANDS.jogPreJog(card, sender, { kind: 'jogPreJog' }) },
  { name: 'start', press: (card, sender) => SYSTEM_COMMANDS.run(card, sender, { kind: 'run' }) },
  { name: 'step', press: (card, sender) => SYSTEM_COMMANDS.step(card, sender, { kind: 'step' }) },
  { name: 'stop', press: (card, sender) => SYSTEM_COMMANDS.abort(card, sender, { kind: 'abort' }) },
  { name: 'home', press: (card, sender) => MOVE_COMMANDS.home(card, sender, { kind: 'home' }) },
  { name: 'hold', press: (card, sender) => SYSTEM_COMMANDS.hold(card, sender, { kind: 'hold' }) },
];
const FIRST_BUTTON = 1 << 2;

/** The motor jogs while one of the two is held. */
const JOG: Button = {
  name: 'jog',
  press(card, sender) {
    const held = card.pins.panelButtons & JOG_BUTTONS;
    if (held === JOG_PLUS) MOVE_COMMANDS.jogPositive(card, sender, { kind: 'jogPositive' });
    else if (held === JOG_MINUS) MOVE_COMMANDS.jogNegative(card, sender, { kind: 'jogNegative' });
    else MOVE_COMMANDS.jogStop(card, sender, { kind: 'jogStop' });
  },
};

const IN_POSITION_LAMP = 1 << 0;
const BUFFER_REQUEST_LAMP = 1 << 1;
const ERROR_LAMP = 1 << 2;
const WARNING_LAMP = 1 << 3;

/** Acts on the control panel's selector and buttons, and lights its lamps. */
export function serviceIo(card: Card): void {
  const { hardware } = card;
  if (hardware.panelCycle === card.cycle) return;
  hardware.panelCycle = card.cycle;
  followSelector(card);
  const selected = panelSelection(card);
  const changed = card.pins.panelButtons ^ hardware.panelButtons;
  hardware.panelButtons = card.pins.panelButtons;
  if (changed !== 0 && selected !== 0) obeyButtons(card, selected, changed);
  // An active panel with nothing selected leaves the lamps to programs.
  const system = isPanelActive(card) ? selected : hostSystem(card);
  if (system !== 0) lightLamps(card, system);
}

function obeyButtons(card: Card, selected: number, changed: number): void {
  if ((changed & JOG_BUTTONS) !== 0) obey(card, selected, JOG);
  BUTTONS.forEach((button, index) => {
    if ((changed & card.pins.panelButtons & (FIRST_BUTTON << index)) !== 0) obey(card, selected, button);
  });
}

function obey(card: Card, selected: number, button: Button): void {
  try {
    button.press(card, { motor: selected, system: selected, reply: () => undefined });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const message = `The control panel's ${button.name} button did nothing: ${error.message}`;
    logEvent(card, { kind: 'warning', message, motor: selected, system: selected });
  }
}

function lightLamps(card: Card, system: number): void {
  const { y } = card;
  const status = y[SYSTEM_STATUS_2 + blockOffset(system)];
  const rotary = (y[GLOBAL_STATUS] & ROTARY_BUFFER_OPEN) !== 0;
  const full = rotary ? status & ROTARY_BUFFER_FULL : y[GLOBAL_STATUS] & FIXED_BUFFER_FULL;
  let faults = 0;
  for (let motor = 1; motor <= MOTORS; motor++) faults |= y[MOTOR_STATUS_2 + blockOffset(motor)];
  const lamps =
    ((status & SYSTEM_IN_POSITION) !== 0 ? IN_POSITION_LAMP : 0) |
    (full === 0 ? BUFFER_REQUEST_LAMP : 0) |
    ((faults & FATAL_FOLLOWING_ERROR) !== 0 ? ERROR_LAMP : 0) |
    ((status & SYSTEM_WARNING_FOLLOWING_ERROR) !== 0 ? WARNING_LAMP : 0);
  y[MACHINE_PORT] = wrap24((y[MACHINE_PORT] & ~(LAMPS << LAMPS_SHIFT)) | (lamps << LAMPS_SHIFT));
  drivePorts(card);
}
