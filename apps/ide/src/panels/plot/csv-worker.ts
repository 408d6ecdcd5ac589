import { captureFromCsv, type DecimalMark, type ImportedCapture } from '@pmac/host';
import { messageOf } from '../../message-of';

export interface CsvQuestion {
  readonly bytes: Uint8Array;
  readonly mark: DecimalMark | undefined;
}

export type CsvAnswer = ImportedCapture | { readonly problem: string };

function answer({ bytes, mark }: CsvQuestion): CsvAnswer {
  try {
    return captureFromCsv(bytes, mark);
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

self.onmessage = ({ data }: MessageEvent<CsvQuestion>) => self.postMessage(answer(data));
