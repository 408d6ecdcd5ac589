import type { Clock } from '@pmac/lab';

/** A timer waits at least 4 ms, which would halve the top speed. A message lets other messages in at no such cost. */
export function workerClock(): Clock {
  const channel = new MessageChannel();
  const waiting: (() => void)[] = [];
  channel.port1.onmessage = () => waiting.shift()?.();
  return {
    now: () => performance.now(),
    sleep: (ms) =>
      new Promise((resolve) => {
        if (ms > 0) return void setTimeout(resolve, ms);
        waiting.push(resolve);
        channel.port2.postMessage(null);
      }),
  };
}
