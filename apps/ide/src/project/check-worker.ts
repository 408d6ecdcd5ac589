import { withCode } from '@pmac/host';
import { checkProject, type SourceProject } from '@pmac/language';

self.onmessage = ({ data }: MessageEvent<SourceProject>) => {
  self.postMessage(checkProject(data).map((found) => ({ ...found, message: withCode(found.code, found.message) })));
};
