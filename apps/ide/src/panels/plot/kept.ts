import type { Capture } from '@pmac/host';
import type { StoredCapture } from '@pmac/project';
import { updateProject, useProject } from '../../project/store';
import { notify } from '../../shell/notices';

// The project's first capture is the one that is plotted.

const captures = (): StoredCapture[] => useProject.getState().captures;

function freeName(wanted: string, others: readonly StoredCapture[]): string {
  let name = wanted;
  for (let number = 2; others.some((other) => other.name === name); number++) name = `${wanted} (${number})`;
  return name;
}

/** Plots a new capture. One that is not to be kept replaces the last such. */
export function addCapture(name: string, { channels, ...rest }: Capture, kept: boolean): void {
  const others = captures().filter((other) => kept || other.kept);
  updateProject({ captures: [{ ...rest, channels: [...channels], name: freeName(name, others), kept }, ...others] });
}

export function changeCapture(capture: StoredCapture, changes: Partial<StoredCapture>): void {
  updateProject({ captures: captures().map((other) => (other === capture ? { ...other, ...changes } : other)) });
}

export function plotCapture(capture: StoredCapture): void {
  updateProject({ captures: [capture, ...captures().filter((other) => other !== capture)] });
}

export function deleteCapture(capture: StoredCapture): void {
  const place = captures().indexOf(capture);
  updateProject({ captures: captures().toSpliced(place, 1) });
  notify('info', `The capture "${capture.name}" was deleted.`, {
    label: 'Undo',
    run: () => updateProject({ captures: captures().toSpliced(place, 0, capture) }),
  });
}
