const LONGEST_PATH = 200;

/**
 * Says what is wrong with a source file's path, if anything.
 * A path must unpack safely on any system, so names that differ only in case count as the same.
 */
export function pathProblem(path: string, others: readonly string[] = []): string | undefined {
  if (path === '') return 'A file needs a name.';
  if (path.length > LONGEST_PATH) return `A file's name can have at most ${LONGEST_PATH} characters.`;
  if (/[\\:*?"<>|\x00-\x1f]/.test(path)) return 'A file\'s name cannot hold \\ : * ? " < > | or a control character.';
  if (path.split('/').some((part) => part === '' || part === '.' || part === '..')) {
    return `"${path}" is not a path inside the project.`;
  }
  const lower = path.toLowerCase();
  const clash = others.find((other) => {
    const taken = other.toLowerCase();
    return taken === lower || taken.startsWith(`${lower}/`) || lower.startsWith(`${taken}/`);
  });
  return clash === undefined ? undefined : `The project already has "${clash}".`;
}

/** A path that is free, by a number after the name that is in the way: `main 2.pmc`. */
export function freePath(path: string, taken: readonly string[]): string {
  const lower = new Set(taken.map((other) => other.toLowerCase()));
  const parts = path.split('/');
  const blocked = parts.findIndex((_, at) =>
    lower.has(
      parts
        .slice(0, at + 1)
        .join('/')
        .toLowerCase(),
    ),
  );
  const clashes = (candidate: string): boolean => pathProblem(candidate, taken) !== pathProblem(candidate);
  let candidate = path;
  for (let copy = 2; clashes(candidate); copy++) {
    const name = parts.at(blocked)?.replace(/(\.[^.]*)?$/, ` ${copy}$1`) ?? '';
    candidate = parts.with(blocked, name).join('/');
  }
  return candidate;
}
