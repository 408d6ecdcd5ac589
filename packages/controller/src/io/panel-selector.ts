import type { Card } from '../card';
import { MOTOR_STATUS_1, MOTORS, servoOffset } from '../memory/addresses';
import { FOLLOWING_ENABLED } from '../memory/status-bits';
import { setBits } from '../memory/words';

/** I2. With its low bit set, the panel's lines are plain inputs. */
const PANEL_MODE = 2;

export function isPanelActive(card: Card): boolean {
  return (card.i[PANEL_MODE] & 1) === 0;
}

/** The motor and coordinate system that the panel acts on, or 0. */
export function panelSelection(card: Card): number {
  const { panelSelector } = card.pins;
  return isPanelActive(card) && panelSelector <= MOTORS ? panelSelector : 0;
}

/** Hands the handwheel to a newly selected motor by setting its Ix06, and takes it from the last. */
export function followSelector(card: Card): void {
  const { hardware } = card;
  const selected = panelSelection(card);
  if (selected === hardware.panelSelector) return;
  if (isPanelActive(card) && hardware.panelSelector !== 0) setFollowing(card, hardware.panelSelector, false);
  if (selected !== 0) setFollowing(card, selected, true);
  hardware.panelSelector = selected;
}

/** A button held through a reset does nothing. An active panel overrides every saved Ix06. */
export function resetPanel(card: Card): void {
  card.hardware.panelButtons = card.pins.panelButtons;
  if (isPanelActive(card)) for (let motor = 1; motor <= MOTORS; motor++) setFollowing(card, motor, false);
  followSelector(card);
}

function setFollowing(card: Card, motor: number, on: boolean): void {
  setBits(card.x, MOTOR_STATUS_1 + servoOffset(motor), FOLLOWING_ENABLED, on);
}
