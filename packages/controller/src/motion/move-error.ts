import { RUN_TIME_ERROR } from '../memory/status-bits';

/** A statement that cannot be carried out. It ends the program with a status bit, and an event that gives the cause. */
export class MoveError extends Error {
  readonly statusBit: number;

  constructor(cause: string, statusBit = RUN_TIME_ERROR) {
    super(cause);
    this.statusBit = statusBit;
  }
}
