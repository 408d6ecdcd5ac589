import type { Project, WatchRow } from '@pmac/project';
import { askForText } from '../../kit/dialog';
import { updateProject, useProject, windowState } from '../../project/store';
import { notify } from '../../shell/notices';

type WatchList = Project['watchLists'][number];

const FIRST_LISTS: readonly WatchList[] = [{ name: 'Watch', rows: [] }];

const settings = windowState('watch', { list: 0 });

/** There is always one. */
const listsOf = ({ watchLists }: Project): readonly WatchList[] => (watchLists.length > 0 ? watchLists : FIRST_LISTS);

interface Lists {
  readonly lists: readonly WatchList[];
  readonly shown: number;
}

const withShown = (lists: readonly WatchList[], list: number): Lists => ({ lists, shown: list in lists ? list : 0 });
const current = (): Lists => withShown(listsOf(useProject.getState()), settings.get().list);

export function useLists(): Lists {
  return withShown(useProject(listsOf), settings.use().list);
}

export function showList(list: number): void {
  settings.set({ list });
}

function changeList(index: number, change: (list: WatchList) => Partial<WatchList>): void {
  updateProject({
    watchLists: current().lists.map((list, at) => (at === index ? { ...list, ...change(list) } : list)),
  });
}

export function changeRows(change: (rows: WatchRow[]) => WatchRow[]): void {
  changeList(current().shown, ({ rows }) => ({ rows: change(rows) }));
}

export function removeRow(index: number): void {
  const { lists, shown } = current();
  const { name, rows } = lists[shown];
  const row = rows[index];
  changeRows(() => rows.toSpliced(index, 1));
  function undo(): void {
    const home = current().lists.findIndex((list) => list.name === name);
    changeList(home < 0 ? current().shown : home, (list) => ({ rows: list.rows.toSpliced(index, 0, row) }));
  }
  notify('info', `Removed ${row.expression} from the watch list.`, { label: 'Undo', run: undo });
}

function askForName(title: string, confirm: string, initial: string, onAnswer: (name: string) => void): void {
  function check(name: string): string | undefined {
    if (name === '') return 'Give the list a name.';
    const isTaken = name !== initial && current().lists.some((list) => list.name === name);
    return isTaken ? `There is a list called ${name} already.` : undefined;
  }
  askForText({ title, label: 'Name of the list', initial, confirm, check, onAnswer });
}

function appendList(list: WatchList): void {
  const { lists } = current();
  updateProject({ watchLists: [...lists, list] });
  showList(lists.length);
}

export function addList(): void {
  askForName('New watch list', 'Create', '', (name) => appendList({ name, rows: [] }));
}

export function renameList(): void {
  const { lists, shown } = current();
  askForName('Rename the watch list', 'Rename', lists[shown].name, (name) => changeList(shown, () => ({ name })));
}

export function deleteList(): void {
  const { lists, shown } = current();
  const list = lists[shown];
  updateProject({ watchLists: lists.toSpliced(shown, 1) });
  showList(0);
  function undo(): void {
    const { watchLists } = useProject.getState();
    updateProject({ watchLists: watchLists.toSpliced(shown, 0, list) });
    showList(Math.min(shown, watchLists.length));
  }
  notify('info', `Deleted the watch list ${list.name}.`, { label: 'Undo', run: undo });
}
