export {
  Cancelled,
  CardError,
  formatProblem,
  type CancelSignal,
  type Client,
  type DownloadResult,
  type Message,
  type Reply,
  type Source,
} from '@pmac/host';
export type { Problem } from '@pmac/language';
export type { StoredContents } from './contents';
export {
  createLab,
  type Job,
  type JobOptions,
  type Lab,
  type LabDownloadOptions,
  type LabOptions,
  type Notice,
} from './lab';
export type { Clock } from './runner';
