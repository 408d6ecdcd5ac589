import type { Project, SourceFile } from '@pmac/project';
import { attempt } from '../actions/registry';
import { query } from '../card/calls';
import { useCardState } from '../card/connection';
import { sourceProject } from '../project/files';
import { updateProject, useProject } from '../project/store';
import { followLines } from './follow-lines';

type Debugging = Project['debugging'];
export type Breakpoint = Debugging['breakpoints'][number];

/** How long after an edit the worker is given the files. */
const SETTLE_MS = 200;

export function changeDebugging(changes: Partial<Debugging>): void {
  updateProject({ debugging: { ...useProject.getState().debugging, ...changes } });
}

export function breakpointAt(file: string, line: number): Breakpoint | undefined {
  return useProject.getState().debugging.breakpoints.find((point) => point.file === file && point.line === line);
}

/** Sets or changes a line's breakpoint. Null removes it. */
export function setBreakpoint(file: string, line: number, changes: Partial<Breakpoint> | null): void {
  const known = breakpointAt(file, line);
  const others = useProject.getState().debugging.breakpoints.filter((point) => point !== known);
  const own = changes === null ? [] : [{ file, line, condition: '', enabled: true, ...known, ...changes }];
  changeDebugging({
    breakpoints: [...others, ...own].sort((a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line),
  });
}

export function toggleBreakpoint(file: string, line: number): void {
  setBreakpoint(file, line, breakpointAt(file, line) ? null : {});
}

/** Where the breakpoints stand once files have been edited or renamed. They go with a deleted line or file. */
function followed(
  points: readonly Breakpoint[],
  before: readonly SourceFile[],
  after: readonly SourceFile[],
): Breakpoint[] {
  return before.flatMap((was) => {
    const own = points.filter(({ file }) => file === was.path);
    if (own.length === 0) return [];
    const isRenamed = ({ path, text }: SourceFile): boolean =>
      text === was.text && before.every((file) => file.path !== path);
    const is = after.find(({ path }) => path === was.path) ?? after.find(isRenamed);
    if (is === undefined) return [];
    const follow = followLines(was.text, is.text);
    return own.flatMap((point) => {
      const line = follow(point.line);
      if (line === undefined) return [];
      return is.path === point.file && line === point.line ? point : { ...point, file: is.path, line };
    });
  });
}

let timer: ReturnType<typeof setTimeout> | undefined;

function send(): void {
  clearTimeout(timer);
  if (useCardState.getState().kind !== 'running') return;
  attempt(() => query('setDebugging', sourceProject(), useProject.getState().debugging));
}

/** Keeps breakpoints on their lines, and the worker's debugger as the project has it. */
export function followDebugSettings(): void {
  useCardState.subscribe(send);
  useProject.subscribe(({ files, debugging }, before) => {
    if (debugging !== before.debugging) return send();
    if (files === before.files) return;
    clearTimeout(timer);
    timer = setTimeout(send, SETTLE_MS);
    const breakpoints = followed(debugging.breakpoints, before.files, files);
    if (debugging.breakpoints.some((point) => !breakpoints.includes(point))) changeDebugging({ breakpoints });
  });
  send();
}
