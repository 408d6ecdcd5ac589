import { formatHex } from '@pmac/language';
import { cycleSeconds } from '@pmac/tuning';
import { readPlcNumbers } from '../directory';
import { readValues } from '../queries';
import { type BorrowedVariable, writeWords } from './loan';
import type { Session } from './session';

// Microseconds on a 20 MHz card, on the high side.
const SERVO_COST = 300;
const PASS_COST = 700;
/** Of the time that the servo leaves. The rest keeps the watchdog fed. */
const MOST_LOAD = 0.7;
const LONGEST_HOLD = 16;

/** A program loop that takes one word from a table in each real-time interrupt. */
export interface Player {
  /** Servo cycles for each word: a power of two. */
  readonly hold: number;
  /** Reads the present word. Its definition, which can be gathered, holds that word's address. */
  readonly entry: BorrowedVariable;
  /** Writes the table to just below `end`, and gives the program that runs `statements` for each word. */
  load(table: readonly number[], end: number, statements: string): Promise<string[]>;
}

/** Every servo cycle if the card has the time, but never more often than a PLC 0 was meant to run. */
async function chooseHold({ client, scales }: Session): Promise<number> {
  const clock = Number(/CLK X(\d)/.exec((await client.ask('TYPE')).join())?.[1] ?? 1);
  const spare = cycleSeconds(scales) * 1e6 * clock - SERVO_COST;
  const [plcControl, interruptPeriod] = await readValues(client, 'I5 I8');
  const hasPlc0 =
    (plcControl & 1) === 1 && ((await readPlcNumbers(client)).includes(0) || !(await client.send('LIST PLCC 0')).error);
  let hold = 1;
  while (hold < LONGEST_HOLD && (hold * spare * MOST_LOAD < PASS_COST || (hasPlc0 && hold <= interruptPeriod)))
    hold *= 2;
  return hold;
}

export async function borrowPlayer(session: Session): Promise<Player> {
  const { client, loan } = session;
  const hold = await chooseHold(session);
  const entry = await loan.defineVariable('Y:0,0,24,S');
  const { name: pointer } = await loan.defineVariable(`Y:$${formatHex(entry.address)},0,16`);
  return {
    hold,
    entry,
    async load(table, end, statements) {
      await loan.setVariables({ I8: hold - 1 });
      await writeWords(client, 'Y', end - table.length, table);
      await client.ask(`${pointer}=${end - table.length - 1}`);
      return [`WHILE(${pointer}<${end - 1})`, `${pointer}=${pointer}+1 ${statements}`, 'WAIT', 'ENDWHILE'];
    },
  };
}
