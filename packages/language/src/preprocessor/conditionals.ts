import { SOURCE_LIMITS, SourceRefusal, overLimit } from './limits';
import type { SourcePlace } from './source';

interface Conditional {
  readonly keyword: string;
  readonly place: SourcePlace;
  /** Whether the text around the conditional is being kept. */
  readonly outerActive: boolean;
  hasElse: boolean;
}

/** The #ifdef and #ifndef blocks that are open in one file. */
export class Conditionals {
  /** Whether the present line is kept. */
  active = true;
  private readonly open: Conditional[] = [];

  /** Whether the innermost block stands in text that is kept, whichever of its branches is. */
  get outerActive(): boolean {
    return this.open.at(-1)?.outerActive ?? true;
  }

  begin(keyword: string, holds: boolean, place: SourcePlace): void {
    if (this.open.length >= SOURCE_LIMITS.conditionalDepth) {
      throw new SourceRefusal(overLimit(`The nesting of #${keyword}`, SOURCE_LIMITS.conditionalDepth, 'levels'));
    }
    this.open.push({ keyword, place, outerActive: this.active, hasElse: false });
    this.active &&= holds;
  }

  otherwise(): void {
    const block = this.innermost('#else');
    if (block.hasElse)
      throw new SourceRefusal(`The #${block.keyword} of line ${block.place.line} already has its #else.`);
    block.hasElse = true;
    this.active = block.outerActive && !this.active;
  }

  end(): void {
    this.active = this.innermost('#endif').outerActive;
    this.open.pop();
  }

  requireClosed(): void {
    const block = this.open.at(-1);
    if (block) throw new SourceRefusal(`This #${block.keyword} has no #endif in its file.`, block.place);
  }

  private innermost(directive: string): Conditional {
    const block = this.open.at(-1);
    if (!block) throw new SourceRefusal(`${directive} has no #ifdef or #ifndef above it in this file.`);
    return block;
  }
}
