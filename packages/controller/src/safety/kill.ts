import type { Card } from '../card';
import { driveOutputs } from '../io/outputs';
import { MOTORS, SYSTEMS } from '../memory/addresses';
import { abortSystem, cancelMove } from '../motion';
import { disableMotor } from '../servo/loop';

/** Opens the loop, zeroes the output, turns off the amplifier and drops the motor's move. */
export function killMotor(card: Card, motor: number): void {
  disableMotor(card, motor);
  cancelMove(card, motor);
  driveOutputs(card);
}

/** Ends every motion program and kills every motor. */
export function killAll(card: Card): void {
  for (let system = 1; system <= SYSTEMS; system++) abortSystem(card, system);
  for (let motor = 1; motor <= MOTORS; motor++) killMotor(card, motor);
}
