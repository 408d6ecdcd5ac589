import type { CancelSignal } from '@pmac/host';

/** Runs jobs one at a time, in the order in which they were asked for. */
export class JobQueue {
  private latest: Promise<unknown> = Promise.resolve();
  /** Shared by every job asked for since the last `cancelAll`. */
  private batch = { aborted: false };

  /** A job that is cancelled while it queues is still called, with its signal already set. */
  run<Result>(job: (signal: CancelSignal) => Promise<Result>, own?: CancelSignal): Promise<Result> {
    const { batch } = this;
    const signal = {
      get aborted(): boolean {
        return batch.aborted || own?.aborted === true;
      },
    };
    const start = (): Promise<Result> => job(signal);
    const result = this.latest.then(start, start);
    this.latest = result;
    return result;
  }

  cancelAll(): void {
    this.batch.aborted = true;
    this.batch = { aborted: false };
  }
}
