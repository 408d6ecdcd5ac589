import type { Project } from '@pmac/project';
import { create } from 'zustand';
import { library } from '../card/library';
import { keepCardContents, startCard } from '../card/lifetime';
import { clearLog } from '../card/log';
import { messageOf } from '../message-of';
import { dismissAll, notify } from '../shell/notices';
import { type Autosave, createAutosave, type SaveState } from '../storage/autosave';
import { claimProject } from '../storage/claim';
import { deleteProject, listProjects, type ProjectSummary, readProject } from '../storage/database';
import { readPreference, writePreference } from '../storage/preferences';
import { EXAMPLES } from './examples';
import { useProject } from './store';

interface Session {
  /** The open project, or null before one is. */
  readonly id: string | null;
  readonly saveState: SaveState;
  /** The stored projects, as of the last time that one was opened or saved. */
  readonly stored: readonly ProjectSummary[];
}

export const useSession = create<Session>(() => ({ id: null, saveState: { kind: 'saved' }, stored: [] }));

let autosave: Autosave | undefined;
let release: (() => void) | null = null;

useProject.subscribe((project) => autosave?.changed(project));

async function refreshList(): Promise<void> {
  // If storage is refused, the first write reports it.
  useSession.setState({ stored: await listProjects().catch(() => []) });
}

/** Saves what is left of the open project. Refuses to go on if that would lose work unasked. */
async function leaveProject(discard: boolean): Promise<void> {
  if (autosave === undefined) return;
  await keepCardContents();
  await autosave.flush();
  const lost = !discard && useSession.getState().saveState.kind !== 'saved';
  if (lost && !confirm('This project could not be saved. Leave it, and lose the changes that you have not exported?')) {
    throw new Error('The project was left open. Export it from the Project menu to keep your work.');
  }
}

function show(id: string, project: Project, claim: typeof release, stored: Project | null, revision: number): void {
  release?.();
  release = claim;
  autosave = undefined;
  dismissAll();
  clearLog();
  // The id changes first, so that what follows a project's files lets go before they are replaced.
  useSession.setState({ id, saveState: { kind: claim === null ? 'elsewhere' : 'saved' } });
  useProject.setState(project, true);
  if (claim !== null) {
    const report = (saveState: SaveState): void => {
      if (useSession.getState().id !== id) return;
      useSession.setState({ saveState });
      if (saveState.kind === 'saved') void refreshList();
    };
    autosave = createAutosave({ id, stored, revision, report });
    if (stored === null) autosave.changed(project);
  }
  writePreference('lastProject', id);
  startCard();
}

function unusedName(name: string): string {
  const taken = new Set(useSession.getState().stored.map((summary) => summary.name));
  let candidate = name;
  for (let copy = 2; taken.has(candidate); copy++) candidate = `${name} ${copy}`;
  return candidate;
}

/** Stores a project beside the others and opens it. `discard` leaves the open one even if it is unsaved. */
export async function openAsNew(project: Project, discard = false): Promise<void> {
  await leaveProject(discard);
  await refreshList();
  // `randomUUID` is missing on plain http.
  const id = crypto.getRandomValues(new Uint32Array(3)).join('-');
  show(id, { ...project, name: unusedName(project.name) }, await claimProject(id), null, 0);
}

export async function openStored(id: string): Promise<void> {
  await leaveProject(false);
  const claim = await claimProject(id);
  try {
    const { stored, revision } = await readProject(id);
    const project = await library('parseProject', stored);
    // A project that had to be migrated is written again whole.
    const isCurrent = (stored as Project).formatVersion === project.formatVersion;
    show(id, project, claim, isCurrent ? project : null, revision);
  } catch (error) {
    claim?.();
    throw error;
  }
}

/** The open project with the card's latest contents. */
export async function currentProject(): Promise<Project> {
  await keepCardContents();
  return useProject.getState();
}

export async function openCopy(): Promise<void> {
  await openAsNew(await currentProject(), true);
}

/** Opens the project last used, or on a first visit the first example. */
export async function openLatest(): Promise<void> {
  await refreshList();
  const { stored } = useSession.getState();
  const latest = stored.find(({ id }) => id === readPreference('lastProject')) ?? stored.at(0);
  if (latest === undefined) return openAsNew(await EXAMPLES[0].create());
  try {
    await openStored(latest.id);
  } catch (error) {
    await openAsNew(await EXAMPLES[0].create());
    notify('fault', `"${latest.name}" could not be opened, and has been left as it is. ${messageOf(error)}`);
  }
}

export async function deleteOpenProject(): Promise<void> {
  const { id } = useSession.getState();
  if (id === null) return;
  const project = await currentProject();
  await autosave?.flush();
  await deleteProject(id);
  autosave = undefined;
  await openLatest();
  notify('info', `Deleted the project "${project.name}".`, { label: 'Undo', run: () => openAsNew(project) });
}

export function saveWhenLeaving(): void {
  const save = (): void => {
    void autosave?.flush();
    void keepCardContents();
  };
  document.addEventListener('visibilitychange', save);
  window.addEventListener('pagehide', save);
  window.addEventListener('beforeunload', (event) => {
    if (useSession.getState().saveState.kind === 'refused') event.preventDefault();
  });
}
