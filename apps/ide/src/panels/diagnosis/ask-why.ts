import { create } from 'zustand';
import { attempt } from '../../actions/registry';
import { Refused, sendCommand } from '../../card/send';
import { openPanel } from '../../shell/dock';
import { notify } from '../../shell/notices';

export interface Subject {
  readonly kind: 'motor' | 'system';
  readonly owner: number;
}

/** Each new object asks for a new look, even at the same motor. */
export const useSubject = create<Subject>(() => ({ kind: 'motor', owner: 1 }));

export function askWhy(subject: Subject): void {
  useSubject.setState(subject);
  openPanel('diagnosis');
}

/** Runs something that should start a move. If the card refuses, the notice offers to find out why. */
export function attemptMove(subject: Subject, start: string | (() => Promise<unknown>)): void {
  attempt(async () => {
    try {
      await (typeof start === 'string' ? sendCommand(start) : start());
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      notify('warning', error.message, { label: "Why won't it move?", run: () => askWhy(subject) });
    }
  });
}
