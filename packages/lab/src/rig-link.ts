import { isAnswered, lastRefusal, takeMessages, takeOutput } from '@pmac/controller';
import type { CancelSignal, Link, RefusalDetail } from '@pmac/host';
import type { Rig } from '@pmac/simulator';
import { applyChange } from './changes';
import type { Runner } from './runner';
import { cyclesIn } from './waiting';

/** As long as host programs wait for a real card. */
const ANSWER_LIMIT_MS = 3000;
const FLUSH = '\x18';

const NO_ANSWER: RefusalDetail = {
  code: 0,
  cause: `The card did not answer within ${ANSWER_LIMIT_MS} ms: its programs leave no time for commands.`,
  column: 0,
};

/** A connection to a rig in this process. A service connection, or any while paused, is answered in no card time. */
export class RigLink implements Link {
  readonly connection: number;
  /** Whether waits ignore the set speed. */
  flatOut = false;
  private readonly rig: Rig;
  private readonly runner: Runner;
  private readonly isService: boolean;
  private unsolicited = '';
  private timedOut = false;

  constructor(rig: Rig, runner: Runner, port: 'bus' | 'service') {
    this.rig = rig;
    this.runner = runner;
    this.isService = port === 'service';
    this.connection = applyChange(rig, { kind: 'connect', port });
  }

  send(bytes: string): void {
    this.timedOut = false;
    const atOnce = this.isService || this.runner.speed === 0;
    applyChange(this.rig, { kind: 'send', connection: this.connection, bytes, atOnce });
  }

  async receive(): Promise<string> {
    const { card } = this.rig;
    const limit = card.cycle + cyclesIn(this.rig, ANSWER_LIMIT_MS);
    do {
      if (!isAnswered(card, this.connection)) this.runner.advance(1);
      if (this.runner.isSliceOver()) await this.runner.breathe();
    } while (!isAnswered(card, this.connection) && card.cycle < limit);

    this.unsolicited += takeMessages(card, this.connection);
    if (isAnswered(card, this.connection)) return takeOutput(card, this.connection);
    // The line is withdrawn, or its answer would be taken for the next one's.
    this.send(FLUSH);
    takeOutput(card, this.connection);
    this.timedOut = true;
    return '';
  }

  takeUnsolicited(): string {
    const bytes = this.unsolicited + takeMessages(this.rig.card, this.connection);
    this.unsolicited = '';
    return bytes;
  }

  async wait(ms: number, signal?: CancelSignal): Promise<void> {
    if (!(ms >= 0)) throw new RangeError(`A wait is 0 or more milliseconds, not ${ms}.`);
    await this.runner.wait({ endCycle: this.rig.card.cycle + cyclesIn(this.rig, ms) }, signal, this.flatOut);
  }

  explain(): RefusalDetail | null {
    if (this.timedOut) return NO_ANSWER;
    const refusal = lastRefusal(this.rig.card, this.connection);
    return refusal && { ...refusal, column: refusal.column - 1 };
  }
}
