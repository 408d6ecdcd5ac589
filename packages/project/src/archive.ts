import { type FlateError, FlateErrorCode, gzipSync, unzipSync } from 'fflate';
import { readDirectory, viewOf } from './zip-directory';

const MAX_ENTRIES = 2000;
const MAX_MEGABYTES = 200;

const GZIP_TRAILER_BYTES = 8;

/** fflate has no CRC-32 of its own to call, but a gzip stream ends with one. */
function crc32(bytes: Uint8Array): number {
  const stream = gzipSync(bytes, { level: 0, mtime: 0 });
  return viewOf(stream).getUint32(stream.length - GZIP_TRAILER_BYTES, true);
}

/** Folders, and what Finder, Explorer and Git leave among a user's files. */
export function isClutter(name: string): boolean {
  return /\/$|(^|\/)(__MACOSX\/|\.git\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i.test(name);
}

function readable<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if ((cause as Partial<FlateError>).code === FlateErrorCode.UnknownCompressionMethod) {
      throw new Error('The zip file is damaged, or is not packed with the usual Deflate method.', { cause });
    }
    throw new Error('This is not a zip file, or it is damaged or incomplete.', { cause });
  }
}

/** A zip's files by path. Refuses an archive that is too large or damaged. */
export function readArchive(zip: Uint8Array): Map<string, Uint8Array> {
  const names: string[] = [];
  let bytes = 0;
  readable(() =>
    unzipSync(zip, {
      filter: ({ name, originalSize }) => {
        names.push(name);
        bytes += originalSize;
        return false;
      },
    }),
  );
  if (names.length > MAX_ENTRIES || bytes > MAX_MEGABYTES * 2 ** 20) {
    throw new Error(`The zip file is too large: it may hold ${MAX_ENTRIES} files and ${MAX_MEGABYTES} MB.`);
  }
  const entries = readable(() => readDirectory(zip, names.length));
  if (entries.some(({ encrypted }) => encrypted)) {
    throw new Error('The zip file has a password. Unpack it, and zip it again without one.');
  }
  const contents = readable(() => unzipSync(zip));
  const files = new Map<string, Uint8Array>();
  entries.forEach(({ path, checksum, misnamed }, index) => {
    const bytes = contents[names[index]];
    if (misnamed || crc32(bytes) !== checksum) throw new Error(`The zip file is damaged in ${path}.`);
    if (!isClutter(path)) files.set(path, bytes);
  });
  return files;
}
