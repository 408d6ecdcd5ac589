/** The files that an application offers to the preprocessor. Paths use `/`. */
export interface SourceFiles {
  /** Undefined if there is no such file. */
  read(path: string): string | Uint8Array | undefined;
  /** The names of the files and folders in a folder; none if there is no such folder. */
  list(folder: string): readonly string[];
  /** Every file, where they are few enough to be searched by name, as in a project. */
  readonly paths?: readonly string[];
}

const HERE = '.';

function segmentsOf(path: string): string[] {
  return path.split(/[\\/]/).filter((segment) => segment !== '' && segment !== HERE);
}

function normalise(path: string): string {
  const kept: string[] = [];
  for (const segment of segmentsOf(path)) {
    if (segment === '..' && kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else kept.push(segment);
  }
  return (/^[\\/]/.test(path) ? '/' : '') + kept.join('/') || HERE;
}

function folderOf(path: string): string {
  return normalise(`${path}/..`);
}

/** Files held in memory, by path. */
export function memoryFiles(contents: Readonly<Record<string, string | Uint8Array>>): SourceFiles {
  const byPath = new Map(Object.entries(contents).map(([path, content]) => [normalise(path), content]));
  const paths = [...byPath.keys()];
  return {
    paths,
    read: (path) => byPath.get(normalise(path)),
    list(folder) {
      const prefix = normalise(folder) === HERE ? '' : normalise(folder).replace(/\/?$/, '/');
      const inside = paths.filter((path) => path.startsWith(prefix));
      return [...new Set(inside.map((path) => path.slice(prefix.length).split('/')[0]))];
    },
  };
}

function sameName(a: string, b: string): boolean {
  return a.normalize().toLowerCase() === b.normalize().toLowerCase();
}

/** Follows a path as Windows does, whatever the case of its names. */
function follow(files: SourceFiles, folder: string, segments: readonly string[]): string | undefined {
  let path = folder;
  for (const segment of segments) {
    const names = segment === '..' ? [segment] : files.list(path);
    const name = names.includes(segment) ? segment : names.find((other) => sameName(other, segment));
    if (name === undefined) return undefined;
    path = normalise(`${path}/${name}`);
  }
  return files.read(path) === undefined ? undefined : path;
}

/**
 * The files that an #include may mean: none, one, or several that share its base name. A path written on another
 * computer is tried with fewer and fewer of its folders, beside the including file and then beside the first file.
 */
export function resolveInclude(files: SourceFiles, written: string, includer: string, entry: string): string[] {
  const segments = segmentsOf(written.replace(/^[a-z]:/i, ''));
  const folders = new Set([folderOf(includer), folderOf(entry)]);
  const absolute = /^(\/|[a-z]:)/i.test(written) ? normalise(written) : undefined;
  if (absolute !== undefined && files.read(absolute) !== undefined) return [absolute];

  for (let dropped = 0; dropped < segments.length; dropped++) {
    for (const folder of folders) {
      const path = follow(files, folder, segments.slice(dropped));
      if (path !== undefined) return [path];
    }
  }
  const name = segments.at(-1) ?? '';
  return (files.paths ?? []).filter((path) => sameName(path.slice(path.lastIndexOf('/') + 1), name));
}
