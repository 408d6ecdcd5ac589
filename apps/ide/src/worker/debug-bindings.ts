import type { Breakpoint, Lab, StoredContents, WatchPoint } from '@pmac/lab';
import { expandMacros, projectMacros, type SourceLine, type SourceProject } from '@pmac/language';
import type { Project } from '@pmac/project';
import { messageOf } from '../message-of';
import { DebugSources } from './debug-sources';

type Wanted = Project['debugging'];

/** Keeps the lab's debugger set as the project asks, through downloads, edits and rewinds. */
class DebugBindings {
  readonly sources: DebugSources;
  /** For each breakpoint and watch point, why it cannot stop the card. */
  problems: Record<'breakpoints' | 'watchPoints', (string | null)[]> = { breakpoints: [], watchPoints: [] };
  /** Counts the jumps in time. */
  seeks = 0;
  /** The card as it was when the present was left. */
  latestContents: StoredContents | undefined;
  private readonly lab: Lab;
  private project: SourceProject = { files: {}, order: [] };
  private wanted: Wanted = { breakpoints: [], watchPoints: [], onFaults: false };
  private typedAs = new Map<string, string>();
  private boundRevision = -1;
  private isDownloading = false;

  constructor(lab: Lab) {
    this.lab = lab;
    this.sources = new DebugSources(lab);
    // Buffers also change from the terminal, by a reset, and as a recorded future is repeated.
    lab.subscribe(({ type }) => {
      const isStale = lab.rig.card.programs.revision !== this.boundRevision && this.wanted.breakpoints.length > 0;
      if (type === 'slice' && isStale && !this.isDownloading) this.bind();
    });
  }

  set(project: SourceProject, wanted = this.wanted): void {
    this.project = project;
    this.wanted = wanted;
    this.sources.setFiles(project.files);
    this.bind();
  }

  /** A watch point's expression as the user typed it. */
  nameOf(expression: string): string {
    return this.typedAs.get(expression) ?? expression;
  }

  /** Binds each buffer as soon as it is closed, since the same download may go on to run it. */
  async during<T>(project: SourceProject, download: (onLine: (line: SourceLine) => void) => Promise<T>): Promise<T> {
    const note = (): void => {
      this.sources.noteDownload(project.files);
      this.bind();
    };
    let wasClosed = false;
    this.set(project);
    this.isDownloading = true;
    try {
      return await download(({ text }) => {
        if (wasClosed && this.wanted.breakpoints.length > 0) note();
        wasClosed = /CLOSE|CLS/i.test(text);
      });
    } finally {
      this.isDownloading = false;
      note();
    }
  }

  /** Goes to the nearest cycle that history still has. */
  async seek(cycle: number): Promise<void> {
    const { debug } = this.lab;
    if (!debug.isRewound) this.latestContents = await this.lab.saveContents();
    this.seeks++;
    debug.seek(Math.min(Math.max(cycle, debug.span.first), debug.span.last));
    this.sources.recheck();
    this.bind();
  }

  private expand(text: string, path?: string): string {
    return text.trim() === '' ? '' : expandMacros(text, projectMacros(this.project, path)).trim();
  }

  private bind(): void {
    const { lab, wanted } = this;
    const breakpoints: Breakpoint[] = [];
    const watchPoints: WatchPoint[] = [];
    this.typedAs = new Map();
    this.problems = {
      breakpoints: wanted.breakpoints.map((point) =>
        problemIn(() => {
          const condition = this.expand(point.condition, point.file);
          if (condition !== '') lab.peek(condition);
          const places = this.sources.placesOf(point);
          if (point.enabled) breakpoints.push(...places.map((place) => ({ ...place, condition })));
          if (!places.some(({ applies }) => applies())) throw new Error(this.whyUnbound(point.file));
        }),
      ),
      watchPoints: wanted.watchPoints.map(({ expression, system, enabled }) =>
        problemIn(() => {
          const point = { expression: this.expand(expression), system };
          // Tried alone, so that one wrong expression does not take the others with it.
          lab.debug.configure({ watchPoints: [point] });
          this.typedAs.set(point.expression, expression);
          if (enabled) watchPoints.push(point);
        }),
      ),
    };
    lab.debug.configure({ breakpoints, watchPoints, onFaults: wanted.onFaults });
    this.boundRevision = lab.rig.card.programs.revision;
  }

  private whyUnbound(file: string): string {
    return this.sources.mismatchOf(file) === undefined
      ? 'The card can stop only at a statement of a program or PLC, and not at ELSE or ENDIF.'
      : 'The card does not have this line. Download the file.';
  }
}

function problemIn(work: () => void): string | null {
  try {
    work();
    return null;
  } catch (error) {
    return messageOf(error);
  }
}

const known = new WeakMap<Lab, DebugBindings>();

export function bindingsOf(lab: Lab): DebugBindings {
  const bindings = known.get(lab) ?? new DebugBindings(lab);
  known.set(lab, bindings);
  return bindings;
}
