/** After a reload, the page that is going away may hold its lock a moment longer. */
const HANDOVER_MS = 1000;

/**
 * Makes this tab the only one that saves a project. Resolves to a function that gives it up, or to null if
 * another tab has it. A plain-http page has no locks: there the revision check on each write is the only guard.
 */
export function claimProject(id: string): Promise<(() => void) | null> {
  return new Promise((resolve) => {
    const unguarded = (): void => resolve(() => undefined);
    if (!('locks' in navigator)) return unguarded();
    const signal = AbortSignal.timeout(HANDOVER_MS);
    navigator.locks
      .request(`pmac.project.${id}`, { signal }, () => new Promise<void>((release) => resolve(release)))
      .catch(() => (signal.aborted ? resolve(null) : unguarded()));
  });
}
