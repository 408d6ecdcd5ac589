import type { Card } from '../card';
import { readSensor } from '../feedback/absolute';
import { readIx } from '../memory/ix-variables';
import { ABSOLUTE_PHASE_ADDRESS, ADDRESS_MASK, COMMUTATION_CYCLES, PHASE_OFFSET } from '../servo/registers';
import { phaseCycleLength, setPhaseReference } from './phase-position';
import { failPhaseSearch } from './phase-search';

// Ix81.
export const HALL_SENSORS = 1 << 23;
const HALLS_REVERSED = 1 << 22;
const HALL_OFFSET_SHIFT = 16;
const HALL_OFFSET_STEPS = 64;

/** U, V and W are bits 22, 21 and 20 of a flag word. */
const HALL_SHIFT = 20;
/** The states of UVW through one cycle, from the zero point. */
const HALL_SEQUENCE = [0b011, 0b010, 0b110, 0b100, 0b101, 0b001];

/** Takes the phase reference from the sensor that Ix81 names. False if Hall sensors show an impossible state. */
export function readAbsolutePhase(card: Card, motor: number): boolean {
  const source = readIx(card, motor, ABSOLUTE_PHASE_ADDRESS);
  if ((source & HALL_SENSORS) === 0) {
    const position = readSensor(card, source).count * readIx(card, motor, COMMUTATION_CYCLES);
    setPhaseReference(card, motor, position + readIx(card, motor, PHASE_OFFSET));
    return true;
  }
  const halls = (card.x[source & ADDRESS_MASK] >> HALL_SHIFT) & 7;
  const sector = HALL_SEQUENCE.indexOf(halls);
  if (sector < 0) {
    card.hardware.motors[motor - 1].phased = false;
    failPhaseSearch(card, motor, `its three Hall inputs (I${motor}81) are all ${halls === 0 ? 'low' : 'high'}`);
    return false;
  }
  const middle = (sector + 0.5) / HALL_SEQUENCE.length;
  const offset = ((source >> HALL_OFFSET_SHIFT) & (HALL_OFFSET_STEPS - 1)) / HALL_OFFSET_STEPS;
  const cycles = ((source & HALLS_REVERSED) !== 0 ? -middle : middle) + offset;
  setPhaseReference(card, motor, cycles * phaseCycleLength(card, motor));
  return true;
}
