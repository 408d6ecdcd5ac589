import { Stopped } from '../card/connection';
import { messageOf } from '../message-of';
import { notify } from '../shell/notices';

/** Something that the user can ask for. Menus, shortcuts and the command palette all read these. */
export interface Action {
  readonly label: string;
  /** A line of explanation under the label. */
  readonly detail?: string;
  /** The menu that shows it. Without one it is still in the command palette. */
  readonly menu?: MenuName;
  /** Actions with the same section stand together, under it as a heading. */
  readonly section: string;
  /** Folds the section into a submenu. */
  readonly submenu?: boolean;
  /** Such as `Alt+D` or `Ctrl+Shift+P`. */
  readonly shortcut?: string;
  readonly disabled?: boolean;
  readonly run: () => void | Promise<unknown>;
}

export const MENUS = ['Project', 'Machine', 'Windows'] as const;
export type MenuName = (typeof MENUS)[number];

/** Asked each time that actions are shown, so that labels and lists are always current. */
export type ActionSource = () => Action[];

const sources: ActionSource[] = [];

export function registerActions(...added: ActionSource[]): void {
  sources.push(...added);
}

export function allActions(): Action[] {
  return sources.flatMap((source) => source());
}

/** Runs something that the user asked for, and tells them if it fails. */
export function attempt(run: Action['run']): void {
  (async () => run())().catch((error: unknown) => {
    if (!(error instanceof Stopped)) notify('fault', messageOf(error));
  });
}
