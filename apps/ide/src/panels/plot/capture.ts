import type { Capture } from '@pmac/host';
import { create } from 'zustand';
import { runJob } from '../../card/calls';
import { Stopped, useCardState } from '../../card/connection';
import { download } from '../../card/download';
import { messageOf } from '../../message-of';
import { updateProject, useProject, windowState } from '../../project/store';
import { openPanel } from '../../shell/dock';

export const plotSettings = windowState('plot', {
  byCommand: false,
  command: '#1J:2000',
  durationMs: 1000,
  quantity: 'position',
  inCounts: false,
});

/** Why the last attempt gave no capture. */
export const useGatherFailure = create<string | null>(() => null);

useCardState.subscribe(() => useGatherFailure.setState(null, true));

/** The project's first capture is the latest, and the one that is plotted. */
async function keep(name: string, gathering: () => Promise<Capture>): Promise<void> {
  openPanel('plot');
  useGatherFailure.setState(null, true);
  try {
    const { channels, ...rest } = await gathering();
    updateProject({
      captures: [{ ...rest, name, channels: [...channels] }, ...useProject.getState().captures.slice(1)],
    });
  } catch (error) {
    if (!(error instanceof Stopped)) useGatherFailure.setState(messageOf(error), true);
  }
}

export function runProgramAndPlot(): Promise<void> {
  const { run, gather } = useProject.getState();
  const name = `PROG ${run.program}`;
  return keep(name, () => runJob(`Running ${name}`, 'gatherMotors', gather, run));
}

export function sendCommandAndPlot(): Promise<void> {
  const { command, durationMs } = plotSettings.get();
  const { gather } = useProject.getState();
  // A command usually moves one motor, whose XY path is a bare line.
  if (useProject.getState().captures.at(0)?.name !== command) updateProject({ plot: 'time' });
  return keep(command, () => runJob(`Gathering ${command}`, 'gatherMotors', gather, { command, durationMs }));
}

export function uploadAndPlot(): Promise<void> {
  return keep('Gather buffer', () => runJob('Uploading the gather buffer', 'uploadGather'));
}

export async function downloadRunAndPlot(): Promise<void> {
  const { fileToRun } = await import('./file-to-run');
  if (await download(fileToRun())) await runProgramAndPlot();
}
