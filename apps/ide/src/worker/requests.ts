import type { Lab, Reply, StoredContents } from '@pmac/lab';

/** What the page can ask for at any time. A request is answered at once, and never waits for a job. */
export const REQUESTS = {
  /** A line as typed, on the terminal's own connection. */
  terminalLine: (lab, line: string): Promise<Reply> => lab.send(line),
  /** A panel's line, on the service connection. */
  serviceLine: (lab, line: string): Promise<Reply> => lab.service(line),
  abortAll: (lab) => lab.abortAll(),
  killAll: (lab) => lab.killAll(),
  powerCycle: (lab) => lab.powerCycle(),
  /** 0 pauses, 1 is real time and Infinity is flat out. */
  setSpeed: (lab, speed: number) => lab.setSpeed(speed),
  step: (lab, cycles: number) => lab.step(cycles),
  contents: (lab): Promise<StoredContents> => lab.saveContents(),
} satisfies Record<string, (lab: Lab, ...parameters: never[]) => unknown>;
