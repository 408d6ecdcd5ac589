import type { Client } from '../client';
import { keepingAddress } from '../queries';
import { readMotorStatus, TuningError } from './motor';

const POLL_MS = 50;
/** Longer than any phasing search that is of use. */
const LONGEST_SEARCH_MS = 30_000;
/** For the flux of an induction motor to build, and a phased rotor to come to rest. */
const SETTLE_MS = 1000;

/** Activates a motor, and phases it if the card commutates it. A loop whose gains may be wrong is left open. */
export function enableMotor(client: Client, motor: number): Promise<void> {
  return keepingAddress(client, async () => {
    await client.ask(`I${motor}00=1`);
    await client.wait(POLL_MS);
    let status = await readMotorStatus(client, motor);
    if (!status.commutated) return;
    if (!status.enabled) await client.ask(`#${motor}$`);
    for (let ms = 0; !(status = await readMotorStatus(client, motor)).loopClosed; ms += POLL_MS) {
      if (status.fault !== undefined || ms > LONGEST_SEARCH_MS) {
        throw new TuningError(`Motor ${motor} could not be phased. Check I${motor}70 to I${motor}83.`);
      }
      await client.wait(POLL_MS);
    }
    await client.wait(SETTLE_MS);
  });
}
