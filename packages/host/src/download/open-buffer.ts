import { type BufferMode, type SourcePlace } from '@pmac/language';
import { bufferTitle, type BufferName } from '../buffers';
import type { Client } from '../client';
import type { SourceMap } from './source-map';

/** A buffer that a download has opened, and what it takes to undo the entry. */
export class OpenBuffer {
  /** Undefined for the rotary buffers. */
  readonly name: BufferName | undefined;
  readonly openedAt: SourcePlace;
  /** The files that its lines have come from. */
  readonly files = new Set<string>();
  /** One of its lines was refused, so what it holds must never run. */
  spoiled = false;
  /** No more statements are to be sent to it. */
  stopped = false;
  private readonly client: Client;
  private readonly sourceMap: SourceMap;
  /** What it held before this download added to it; undefined until that is known. */
  private earlier: readonly string[] | undefined;
  private places: (SourcePlace | undefined)[] = [];

  constructor(client: Client, sourceMap: SourceMap, name: BufferName | undefined, openedAt: SourcePlace) {
    this.client = client;
    this.sourceMap = sourceMap;
    this.name = name;
    this.openedAt = openedAt;
  }

  get mode(): BufferMode {
    return this.name?.buffer ?? 'rotary';
  }

  get title(): string {
    return this.name ? bufferTitle(this.name) : 'The rotary buffer';
  }

  cleared(): void {
    this.remember([]);
  }

  /** Call before sending statements: an OPEN without CLEAR appends, and a failure must not lose what was there. */
  async prepareToStore(): Promise<void> {
    if (this.name && !this.earlier) this.remember((await this.client.send('LIST')).lines);
  }

  stored(place: SourcePlace): void {
    if (this.name) this.places.push(place);
  }

  /** Takes out what this download put in, closes the buffer, and says what became of it. */
  async discard(): Promise<string> {
    const { client, earlier } = this;
    const touched = earlier !== undefined || !this.name;
    // After a reset the buffer is no longer open, and its old lines would run as on-line commands.
    if (touched && !(await client.send('CLEAR')).error) for (const line of earlier ?? []) await client.send(line);
    await client.send('CLOSE');
    if (!this.name) return `${this.title} was emptied and closed, so that it cannot run on past a gap.`;
    if (earlier) this.places.length = 0;
    const outcome = earlier?.length === 0 ? 'was left empty' : 'was left as it had been';
    return `${this.title} ${outcome}, so that it cannot run with lines missing.`;
  }

  private remember(earlier: readonly string[]): void {
    this.earlier = earlier;
    if (!this.name) return;
    const known = this.sourceMap.placesOf(this.name);
    this.places = earlier.length > 0 && known.length > 0 ? [...known] : earlier.map(() => undefined);
    this.sourceMap.set(this.name, this.places);
  }
}
