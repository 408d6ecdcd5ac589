import type { SourcePlace } from '@pmac/language';
import { bufferTitle, type BufferName } from '../buffers';

/** Where each stored line of the downloaded buffers came from. */
export class SourceMap {
  private readonly places = new Map<string, readonly (SourcePlace | undefined)[]>();

  /** `line` counts the buffer's stored lines from 0. */
  find(place: BufferName & { readonly line: number }): SourcePlace | undefined {
    return this.placesOf(place)[place.line];
  }

  placesOf(name: BufferName): readonly (SourcePlace | undefined)[] {
    return this.places.get(bufferTitle(name)) ?? [];
  }

  set(name: BufferName, places: readonly (SourcePlace | undefined)[]): void {
    this.places.set(bufferTitle(name), places);
  }
}
