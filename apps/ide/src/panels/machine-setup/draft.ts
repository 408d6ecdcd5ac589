import { useMemo } from 'react';
import { library } from '../../card/library';
import { changeMachine } from '../../project/machine';
import { useProject, windowState } from '../../project/store';
import { type Path, withValue } from './schema';

/** The edited description as JSON, or nothing while it is the running machine's. It is kept with the project. */
const stored = windowState('machine-setup', { draft: '' });

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export const currentDraft = (): unknown => parsed(stored.get().draft) ?? useProject.getState().machine;

export function useDraft(): { draft: unknown; isChanged: boolean } {
  const machine = useProject((project) => project.machine);
  const { draft: text } = stored.use();
  const draft = useMemo(() => parsed(text), [text]);
  return { draft: draft ?? machine, isChanged: draft !== undefined };
}

export function edit(path: Path, value: unknown): void {
  const text = JSON.stringify(withValue(currentDraft(), path, value));
  stored.set({ draft: text === JSON.stringify(useProject.getState().machine) ? '' : text });
}

export function revert(): void {
  stored.set({ draft: '' });
}

/** Throws with each field at fault, and then changes nothing. */
export async function applyDraft(): Promise<void> {
  await changeMachine(await library('tryMachine', currentDraft()));
  revert();
}
