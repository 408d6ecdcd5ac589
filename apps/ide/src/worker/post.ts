import type { FromWorker } from './messages';

export function post(message: FromWorker): void {
  self.postMessage(message);
}
