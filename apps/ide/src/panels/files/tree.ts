export interface TreeRow {
  readonly path: string;
  readonly name: string;
  readonly depth: number;
  readonly isFolder: boolean;
}

/** With its closing slash, or empty at the top. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The rows that can be seen: in each folder its folders, then its files, by name. */
export function treeRows(paths: readonly string[], collapsed: ReadonlySet<string>, folder = '', depth = 0): TreeRow[] {
  const inside = paths.filter((path) => path.startsWith(folder));
  const files = new Set(inside);
  const names = [...new Set(inside.map((path) => path.slice(folder.length).split('/')[0]))];
  return names
    .map((name) => ({ path: folder + name, name, depth, isFolder: !files.has(folder + name) }))
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName(a.name, b.name))
    .flatMap((row) => {
      const isOpen = row.isFolder && !collapsed.has(row.path);
      return isOpen ? [row, ...treeRows(inside, collapsed, `${row.path}/`, depth + 1)] : row;
    });
}
