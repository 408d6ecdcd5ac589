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
