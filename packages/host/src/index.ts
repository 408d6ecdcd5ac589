export { Client, type ClientOptions } from './client';
export { controlCharacter, decodeFrame, frameCommand } from './framing';
export { Cancelled, throwIfCancelled, type CancelSignal, type Link, type RefusalDetail } from './link';
export { CardError, decodeMessages, explainError, withCode, type Message, type Reply, type ReplyError } from './reply';

export { bufferOpenedBy, bufferTitle, uploadBuffer, type BufferName } from './buffers';
export { download, formatProblem, type DownloadOptions, type DownloadResult } from './download/download';
export type { Source } from './download/prepare';
export { SourceMap } from './download/source-map';

export { backUp, splitBackup, type Backup } from './backup/back-up';
export { restore, type RestoreResult } from './backup/restore';
export { verify, type Difference, type VerifyResult } from './backup/verify';

export { writeCsv } from './csv';
export { captureToCsv, inAxisUnits, type Capture, type Channel } from './gather/capture';
export { gatherRun, setUpGather, type GatherRun, type GatherSetUp } from './gather/run';
export { motorSource, type MotorQuantity } from './gather/sources';
export { uploadGather } from './gather/upload';
