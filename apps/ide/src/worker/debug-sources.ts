import { inspectCard, type ProgramPlace, storedText } from '@pmac/controller';
import { type BufferName, bufferTitle } from '@pmac/host';
import type { Lab } from '@pmac/lab';
import type { SourcePlace, SourceProject } from '@pmac/language';
import { followLines } from '../debugging/follow-lines';

type Files = SourceProject['files'];

/** A line of a file as the file is now. */
export interface FileLine {
  readonly file: string;
  readonly line: number;
}

/** `replaced`: the card's buffer is no longer the one that was downloaded. */
export type Mismatch =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'edited'; readonly file: string }
  | { readonly kind: 'replaced'; readonly buffer: string };

interface Downloaded {
  readonly name: BufferName;
  /** The project's files at the time. */
  readonly files: Files;
  readonly stored: string;
  readonly lines: readonly { readonly place: ProgramPlace; readonly source: SourcePlace }[];
  /** The files that gave it lines. */
  readonly paths: ReadonlySet<string>;
}

/** Relates the card's stored lines to the project's files, through edits made since they were downloaded. */
export class DebugSources {
  private readonly lab: Lab;
  private readonly downloads = new Map<string, Downloaded>();
  private readonly held = new Map<Downloaded, boolean>();
  private heldRevision = -1;
  private files: Files = {};
  private followers = new Map<Files, Map<string, ReturnType<typeof followLines>>>();

  constructor(lab: Lab) {
    this.lab = lab;
  }

  setFiles(files: Files): void {
    this.files = files;
    this.followers = new Map();
  }

  /** Takes note of the buffers that have been downloaded, from `files`, since it was last called. */
  noteDownload(files: Files): void {
    const { card } = this.lab.rig;
    for (const { buffer, number } of inspectCard(card).programs) {
      const name = { buffer, number };
      const lines = this.lab.debug
        .breakable(buffer, number)
        .flatMap(({ place, source }) => (source ? { place, source } : []));
      const known = this.downloads.get(bufferTitle(name));
      if (lines.length === 0 || known?.lines.some(({ source }) => source === lines.at(-1)?.source)) continue;
      const paths = new Set(lines.map(({ source }) => source.file));
      this.downloads.set(bufferTitle(name), { name, files, lines, paths, stored: storedText(card, buffer, number) });
    }
    this.recheck();
  }

  /** The card's buffers may be different ones. */
  recheck(): void {
    this.held.clear();
  }

  lineOf(place: ProgramPlace): FileLine | undefined {
    const download = this.downloads.get(bufferTitle(place));
    // The lab forgets a buffer's sources once it has been opened by hand, even if nothing in it changed.
    const source =
      this.lab.debug.sourceOf(place) ?? download?.lines.find((known) => known.place.line === place.line)?.source;
    return download && source && this.isHeld(download) ? this.present(download, source) : undefined;
  }

  /**
   * The stored lines that came from a line: several if its file is included more than once. Each applies only while
   * the card holds that download, which can change at any cycle as a recorded future is repeated.
   */
  placesOf({ file, line }: FileLine): (ProgramPlace & { applies: () => boolean })[] {
    return this.downloadsOf(file).flatMap((download) =>
      download.lines
        .filter(({ source }) => source.file === file && this.present(download, source)?.line === line)
        .map(({ place }) => ({ ...place, applies: () => this.isHeld(download) })),
    );
  }

  mismatchOf(path: string): Mismatch | undefined {
    const downloads = this.downloadsOf(path);
    if (downloads.length === 0) return { kind: 'unknown' };
    const replaced = downloads.find((download) => !this.isHeld(download));
    if (replaced) return { kind: 'replaced', buffer: bufferTitle(replaced.name) };
    for (const { files } of downloads) {
      const isIncluded = (other: string): boolean => files[path].includes(`${other.split('/').at(-1) ?? ''}"`);
      const file = Object.keys(files).find(
        (other) => files[other] !== this.files[other] && (other === path || isIncluded(other)),
      );
      if (file !== undefined) return { kind: 'edited', file };
    }
    return undefined;
  }

  private downloadsOf(path: string): Downloaded[] {
    return [...this.downloads.values()].filter(({ paths, files }) => paths.has(path) && Object.hasOwn(files, path));
  }

  private isHeld(download: Downloaded): boolean {
    const { card } = this.lab.rig;
    if (card.programs.revision !== this.heldRevision) this.recheck();
    this.heldRevision = card.programs.revision;
    const { name, stored } = download;
    const isHeld = this.held.get(download) ?? storedText(card, name.buffer, name.number) === stored;
    this.held.set(download, isHeld);
    return isHeld;
  }

  private present({ files }: Downloaded, { file, line }: SourcePlace): FileLine | undefined {
    if (!Object.hasOwn(files, file) || !Object.hasOwn(this.files, file)) return undefined;
    const byFile = this.followers.get(files) ?? new Map<string, ReturnType<typeof followLines>>();
    const follow = byFile.get(file) ?? followLines(files[file], this.files[file]);
    this.followers.set(files, byFile.set(file, follow));
    const now = follow(line);
    return now === undefined ? undefined : { file, line: now };
  }
}
