import type { Capture, GatherSetUp } from '@pmac/host';
import type { Project } from '@pmac/project';
import { create } from 'zustand';
import { runJob } from '../../card/calls';
import { Stopped, useCardState } from '../../card/connection';
import { messageOf } from '../../message-of';
import { updateProject, useProject, windowState } from '../../project/store';
import { openPanel } from '../../shell/dock';
import { addCapture } from './kept';

export const plotSettings = windowState('plot', {
  during: 'program',
  command: '#1J:2000',
  durationMs: 1000,
  quantity: 'position',
  inCounts: false,
  stacked: false,
  inDecibels: false,
  /** Samples on each side from which a slope is taken. */
  reach: 1,
  // The Custom view's traces, one id a line.
  left: '',
  right: '',
  across: '',
});

const USUAL_QUANTITIES = ['commanded', 'actual', 'followingError'];

export const usualSources = (motor: number): string[] =>
  USUAL_QUANTITIES.map((quantity) => `motor${motor}.${quantity}`);

export function setUpOf({ motors, sources, periodCycles }: Project['gather']): GatherSetUp {
  return { sources: sources ?? motors.flatMap(usualSources), periodCycles };
}

const currentSetUp = (): GatherSetUp => setUpOf(useProject.getState().gather);

/** Why the last attempt gave no capture. */
export const useGatherFailure = create<string | null>(() => null);

useCardState.subscribe(() => useGatherFailure.setState(null, true));

async function inPlotWindow(work: () => Promise<unknown>): Promise<void> {
  openPanel('plot');
  useGatherFailure.setState(null, true);
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Stopped)) useGatherFailure.setState(messageOf(error), true);
  }
}

function plot(name: string, gathering: () => Promise<Capture>): Promise<void> {
  return inPlotWindow(async () => {
    const capture = await gathering();
    if (capture.timeMs.length === 0) throw new Error('The gather buffer is empty. Begin gathering first.');
    addCapture(name, capture, false);
  });
}

export function runProgramAndPlot(): Promise<void> {
  const { run } = useProject.getState();
  const name = `PROG ${run.program}`;
  return plot(name, () => runJob(`Running ${name}`, 'gatherRun', { ...currentSetUp(), ...run }));
}

export function sendCommandAndPlot(): Promise<void> {
  const { command, durationMs } = plotSettings.get();
  // A command usually moves one motor, whose XY path is a bare line.
  if (!useProject.getState().captures.at(0)?.name.startsWith(command)) updateProject({ plot: 'time' });
  return plot(command, () => runJob(`Gathering ${command}`, 'gatherRun', { ...currentSetUp(), command, durationMs }));
}

export function beginGathering(): Promise<void> {
  plotSettings.set({ during: 'manual' });
  return inPlotWindow(() => runJob('Beginning to gather', 'beginGather', currentSetUp()));
}

export function uploadAndPlot(): Promise<void> {
  return plot('Gather buffer', () => runJob('Uploading the gather buffer', 'uploadGather', currentSetUp().sources));
}

export async function downloadRunAndPlot(): Promise<void> {
  const { downloadToRun } = await import('./file-to-run');
  if (await downloadToRun()) await runProgramAndPlot();
}

export async function importCsv(): Promise<void> {
  await (await import('./import-csv')).pickAndImport();
}
