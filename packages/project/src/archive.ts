import { gzipSync, unzipSync } from 'fflate';

const MAX_ENTRIES = 2000;
const MAX_MEGABYTES = 200;

const END_RECORD = 0x06054b50;
const END_RECORD_BYTES = 22;
const DIRECTORY_ENTRY_BYTES = 46;
const GZIP_TRAILER_BYTES = 8;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** fflate has no CRC-32 of its own to call, but a gzip stream ends with one. */
function crc32(bytes: Uint8Array): number {
  const stream = gzipSync(bytes, { level: 0, mtime: 0 });
  return viewOf(stream).getUint32(stream.length - GZIP_TRAILER_BYTES, true);
}

/** The checksums in the zip's directory, in its order. fflate does not check them. */
function statedChecksums(zip: Uint8Array, count: number): number[] {
  const view = viewOf(zip);
  let end = zip.length - END_RECORD_BYTES;
  while (view.getUint32(end, true) !== END_RECORD) end--;
  let entry = view.getUint32(end + 16, true);
  return Array.from({ length: count }, () => {
    const checksum = view.getUint32(entry + 16, true);
    const [name, extra, comment] = [28, 30, 32].map((offset) => view.getUint16(entry + offset, true));
    entry += DIRECTORY_ENTRY_BYTES + name + extra + comment;
    return checksum;
  });
}

/** Folders, and what Finder and Explorer leave in a zip. */
function isClutter(name: string): boolean {
  return /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/.test(name);
}

function readable<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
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
  const contents = readable(() => unzipSync(zip));
  const checksums = readable(() => statedChecksums(zip, names.length));
  const files = new Map<string, Uint8Array>();
  names.forEach((name, index) => {
    const path = name.replaceAll('\\', '/');
    if (isClutter(path)) return;
    if (crc32(contents[name]) !== checksums[index]) throw new Error(`The zip file is damaged in ${path}.`);
    files.set(path, contents[name]);
  });
  return files;
}
