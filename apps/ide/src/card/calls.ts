import { create } from 'zustand';
import type { Arguments, Jobs, Progress, Requests, Result } from '../worker/messages';
import { call } from './connection';
import { cardChanged } from './lifetime';

/** Asks the worker for something that it answers at once. */
export async function request<Name extends keyof Requests>(
  name: Name,
  ...parameters: Arguments<Requests[Name]>
): Promise<Result<Requests[Name]>> {
  const result = await call({ type: 'request', name, parameters });
  cardChanged();
  return result as Result<Requests[Name]>;
}

/** A request that changes nothing, so that there is nothing to store after it. */
export async function query<Name extends keyof Requests>(
  name: Name,
  ...parameters: Arguments<Requests[Name]>
): Promise<Result<Requests[Name]>> {
  return (await call({ type: 'request', name, parameters })) as Result<Requests[Name]>;
}

export interface RunningJob {
  readonly name: keyof Jobs;
  /** What the status bar says meanwhile. */
  readonly label: string;
  readonly progress?: Progress;
  readonly control: AbortController;
}

/** The job under way, then those that wait for it. */
export const useJobs = create<readonly RunningJob[]>(() => []);

/** Runs a host job after any others. Rejects with `Stopped` if the user cancels it, aborts or kills. */
export async function runJob<Name extends keyof Jobs>(
  label: string,
  name: Name,
  ...parameters: Arguments<Jobs[Name]>
): Promise<Result<Jobs[Name]>> {
  const control = new AbortController();
  const onProgress = (progress: Progress): void =>
    useJobs.setState((jobs) => jobs.map((job) => (job.control === control ? { ...job, progress } : job)), true);
  useJobs.setState((jobs) => [...jobs, { name, label, control }], true);
  try {
    return (await call({ type: 'job', name, parameters }, { signal: control.signal, onProgress })) as Result<
      Jobs[Name]
    >;
  } finally {
    useJobs.setState((jobs) => jobs.filter((job) => job.control !== control), true);
    cardChanged();
  }
}
