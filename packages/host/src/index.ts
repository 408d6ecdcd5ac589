export { Client, type ClientOptions } from './client';
export { controlCharacter, decodeFrame, frameCommand } from './framing';
export { Cancelled, throwIfCancelled, type CancelSignal, type Link, type RefusalDetail } from './link';
export { CardError, decodeMessages, explainError, withCode, type Message, type Reply, type ReplyError } from './reply';

export { bufferOpenedBy, bufferTitle, uploadBuffer, type BufferName } from './buffers';
export { download, formatProblem, type DownloadOptions, type DownloadResult } from './download/download';
export type { Source } from './download/prepare';
export { SourceMap } from './download/source-map';

export { backUp, splitBackup, type Backup } from './backup/back-up';
export { sideBySide, type SideBySide } from './backup/side-by-side';
export { describeItem } from './backup/differences';
export { restoreAndVerify, type RestoreSteps } from './backup/restore-and-verify';
export { restore, type RestoreResult } from './backup/restore';
export { surveyBackup, verify, type Difference, type VerifyResult } from './backup/verify';

export { writeCsv } from './csv';
export { captureToCsv, inAxisUnits, type Capture, type Channel, type ChannelAxis } from './gather/capture';
export { captureFromCsv, type ImportedCapture } from './gather/from-csv';
export { gatherCapacity, gatherRun, setUpGather, type GatherRun, type GatherSetUp } from './gather/run';
export {
  encodeSource,
  findSource,
  MOST_GATHER_SOURCES,
  motorSource,
  motorSourceLabel,
  scaleOfSource,
  type MotorQuantity,
} from './gather/sources';
export { uploadGather } from './gather/upload';

export { diagnoseMotor, diagnoseSystem } from './diagnosis/diagnose';
export type { Finding } from './diagnosis/finding';
export { defineAxis, deleteBuffer, enterBuffer, stopJog, tidyAxisDefinition } from './operating/commands';
export type { Sender } from './operating/look';
export { isWritable, parseWatch, writeWatch, type Watched } from './operating/watch';

export * from './compensation/change';
export * from './compensation/from-sheet';
export * from './compensation/table';
export * from './conversion/draft';
export * from './conversion/entries';
export * from './conversion/parameters';
export * from './conversion/plan';
export type { DecimalMark } from './sheet/numbers';
export { readSheet, type Sheet } from './sheet/read-sheet';
export * from './variables/i-values';
export * from './variables/register-names';
export { fixed48, float48, signed24 } from './words';
export * from './tuning';
