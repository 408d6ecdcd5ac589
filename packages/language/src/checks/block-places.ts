import { SOURCE_LIMITS, overLimit } from '../preprocessor/limits';
import type { SourcePlace } from '../preprocessor/source';
import { createNesting, nestLine, unclosedBlock } from '../syntax/nesting';
import type { BufferMode, Statement } from '../syntax/statement-tree';

/** Follows a buffer's IF and WHILE blocks by the card's own rules, and remembers where each one began. */
export class BlockPlaces {
  private readonly mode: BufferMode;
  private readonly nesting = createNesting();
  private readonly places: SourcePlace[] = [];
  /** Set once the structure is unknown, so that one mistake is not reported again at every ENDIF. */
  private lost = false;

  constructor(mode: BufferMode) {
    this.mode = mode;
  }

  /** Takes in one line's statements. Gives the cause if they do not fit. */
  add(statements: readonly Statement[], place: SourcePlace): string | undefined {
    if (this.lost) return undefined;
    const before = this.nesting.blocks;
    let cause = nestLine(this.nesting, statements, this.mode);
    const { blocks } = this.nesting;
    // An ELSE takes over the place of its IF.
    blocks.forEach((block, depth) => {
      if (block !== before[depth] && (block.kind !== 'ELSE' || depth >= before.length)) this.places[depth] = place;
    });
    if (blocks.length > SOURCE_LIMITS.blockDepth)
      cause = overLimit('The nesting of IF and WHILE', SOURCE_LIMITS.blockDepth, 'levels');
    this.lost = cause !== undefined;
    return cause;
  }

  /** Notes a line that could not be read. It may have opened or closed a block. */
  skip(text: string): void {
    this.lost ||= /^(?:N *\d+ *)?(?:[IF]F?\b|WH|EL|EN[^A]|AND|OR|\w+ *\()|WHILE|ENDW|ENDI/i.test(text);
  }

  unclosed(): { place: SourcePlace; message: string } | undefined {
    const keyword = this.lost ? undefined : unclosedBlock(this.nesting);
    if (keyword === undefined) return undefined;
    const place = this.places[this.nesting.blocks.findLastIndex(({ oneLine }) => !oneLine)];
    const note = this.mode === 'program' ? '' : ' In a PLC it needs one even with its action on the same line.';
    return { place, message: `This ${keyword} has no END${keyword} before the CLOSE.${note}` };
  }
}
