import {
  explainLine,
  locate,
  macroNote,
  parseLine,
  type BufferMode,
  type Problem,
  type SourceLine,
  type SourcePlace,
} from '@pmac/language';
import { bufferOpenedBy } from '../buffers';
import type { Client } from '../client';
import { isProgramRunning } from '../queries';
import type { Reply, ReplyError } from '../reply';
import { OpenBuffer } from './open-buffer';
import { splitIntoPieces, triesToClose, triesToOpen, wholePiece, type Piece } from './pieces';
import type { PreparedSource } from './prepare';
import type { SourceMap } from './source-map';

const ERR_NO_OPEN_BUFFER = 5;
const ERR_NO_ROOM = 6;
const ERR_STRUCTURE = 9;
const ROOM_POLL_MS = 2;
const ROOM_LIMIT_MS = 60_000;
const BODY_SKIPPED = ' The lines up to CLOSE were not sent.';

export interface SenderOutput {
  data(text: string): void;
  problem(problem: Problem): void;
}

/**
 * Sends the lines of one file and guards its buffers. After a failed OPEN the body is held back, since it would run
 * as on-line commands. A buffer that refused a line is emptied before it is closed.
 */
export class Sender {
  private readonly client: Client;
  private readonly source: PreparedSource;
  private readonly sourceMap: SourceMap;
  private readonly output: SenderOutput;
  private open: OpenBuffer | undefined;
  /** Holding back the body of a buffer that did not open. */
  skipping = false;

  constructor(client: Client, source: PreparedSource, sourceMap: SourceMap, output: SenderOutput) {
    this.client = client;
    this.source = source;
    this.sourceMap = sourceMap;
    this.output = output;
  }

  private get mode(): BufferMode {
    return this.open?.mode ?? (this.skipping ? 'program' : 'none');
  }

  /** `nextText` is the line after it, which helps to recognise a misspelt OPEN. */
  async sendLine(line: SourceLine, nextText: string): Promise<void> {
    const pieces = line.kind === 'control' ? [this.controlPiece(line)] : splitIntoPieces(line.text, this.mode);
    this.open?.files.add(line.file);
    let opensHere = false;
    // The card drops the rest of a line after an error. Its OPEN and CLOSE still show where the buffers lie.
    let dropped = false;
    for (const piece of pieces) {
      opensHere ||= piece.role === 'open';
      if (piece.role === 'close') {
        await this.close(line, piece, dropped);
      } else if (piece.role === 'open') {
        dropped = !(await this.openBuffer(line, piece, dropped));
      } else if (!dropped) {
        const error = await this.sendPiece(line, piece);
        const meantToOpen: boolean = error !== undefined && triesToOpen(line.text.slice(piece.start), nextText);
        const losesOpen = pieces.some(({ role, start }) => role === 'open' && start > piece.start);
        const skips = meantToOpen && !this.open && !losesOpen;
        if (error) this.refuse(line, piece, error, skips || losesOpen ? BODY_SKIPPED : '');
        this.skipping ||= skips;
        opensHere ||= skips;
        dropped = error !== undefined;
      } else if (this.open && piece.role !== 'other') {
        this.open.spoiled = true;
      }
    }
    const endWasRead = pieces.some(({ role }) => role === 'close') || !dropped;
    if (opensHere && !endWasRead && triesToClose(line.text)) await this.abandon(locate(line));
  }

  /** Ends the file as the Executive does, with a CLOSE of its own if one is needed. */
  async finish(last: SourceLine): Promise<void> {
    const { open } = this;
    if (!open) return;
    if (open.name) this.warn(open.openedAt, `${open.title} has no CLOSE, so the download closed it.`);
    await this.close({ ...last, text: 'CLOSE', replacements: undefined }, wholePiece('CLOSE', 'close'), false);
  }

  /** Leaves no buffer open, and nothing in it that could run. */
  async abandon(place?: SourcePlace): Promise<void> {
    const { open } = this;
    this.open = undefined;
    this.skipping = false;
    if (open) this.warn(place ?? open.openedAt, await open.discard());
  }

  private controlPiece({ text }: SourceLine): Piece {
    if (text === '^U') return wholePiece(text, 'open');
    return wholePiece(text, text === '^L' && !this.open?.name ? 'close' : 'other');
  }

  private async openBuffer(line: SourceLine, piece: Piece, dropped: boolean): Promise<boolean> {
    const place = locate(line, piece.start, piece.end);
    // Where a CLOSE was lost in a bad line, this OPEN is the first sure sign that the buffer has ended.
    if (this.skipping || this.open?.spoiled) await this.abandon();
    const error = dropped ? undefined : await this.transmit(line, piece);
    if (error) this.refuse(line, piece, error, BODY_SKIPPED);
    if (dropped || error) {
      await this.abandon();
      this.skipping = true;
      return false;
    }
    this.open = new OpenBuffer(this.client, this.sourceMap, piece.command && bufferOpenedBy(piece.command), place);
    return true;
  }

  private async close(line: SourceLine, piece: Piece, dropped: boolean): Promise<void> {
    const { open } = this;
    const place = locate(line, piece.start, piece.end);
    if (this.skipping || (open && (open.spoiled || this.lostLines(open, place)))) return this.abandon(place);
    if (dropped && !open) return;
    const error = await this.transmit(line, piece);
    if (error) this.refuse(line, piece, error);
    this.open = undefined;
  }

  /** Whether the preprocessor had to leave something out of the buffer, such as a missing #include. */
  private lostLines({ openedAt, files }: OpenBuffer, closedAt: SourcePlace): boolean {
    return this.source.gaps.some(({ file, line }) => {
      const inside =
        (file !== openedAt.file || line >= openedAt.line) && (file !== closedAt.file || line <= closedAt.line);
      return inside && (file === openedAt.file || files.has(file));
    });
  }

  private async sendPiece(line: SourceLine, piece: Piece): Promise<ReplyError | undefined> {
    const { open } = this;
    const stores = piece.role === 'statements';
    if (this.skipping || (open?.stopped && stores)) return undefined;
    if (piece.role === 'reset' && open?.spoiled) await this.abandon();
    if (stores) await open?.prepareToStore();

    const error = await this.transmit(line, piece);
    if (!open) return error;
    if (!error) {
      if (stores) open.stored(locate(line, piece.start, piece.end));
      if (piece.role === 'clear') open.cleared();
      if (piece.role === 'reset') this.open = undefined;
      return undefined;
    }
    // A refused on-line command leaves no hole in the program, unless statements were dropped with it.
    if (piece.role === 'other') return error;
    // After a refused IF, its ENDIF is bound to be refused too.
    const followsFromEarlier = open.spoiled && error.code === ERR_STRUCTURE;
    open.spoiled = true;
    // A rotary buffer may be running, and must not go on past a gap. A full buffer would refuse every line, and after
    // someone else's CLOSE the assignments would act at once.
    open.stopped ||= !open.name || error.code === ERR_NO_ROOM || error.code === ERR_NO_OPEN_BUFFER;
    return followsFromEarlier ? undefined : error;
  }

  private async transmit(line: SourceLine, { start, end }: Piece): Promise<ReplyError | undefined> {
    const text = line.text.slice(start, end);
    let reply = await this.client.send(text);
    if (reply.error && this.mode === 'rotary') reply = await this.waitForRoom(text, reply);
    for (const data of reply.lines) this.output.data(data);
    return reply.error;
  }

  /** A running program makes room in its rotary buffer, so the line is offered until it fits. */
  private async waitForRoom(text: string, first: Reply): Promise<Reply> {
    let reply = first;
    for (let waited = 0; reply.error?.code === ERR_NO_ROOM && waited < ROOM_LIMIT_MS; waited += ROOM_POLL_MS) {
      if (!(await isProgramRunning(this.client))) break;
      await this.client.wait(ROOM_POLL_MS);
      reply = await this.client.send(text);
    }
    return reply;
  }

  private refuse(line: SourceLine, { start, end }: Piece, error: ReplyError, consequence = ''): void {
    const text = line.text.slice(start, end);
    const { problem } = parseLine(text, this.mode);
    // The card may have refused a command that comes before the one that it cannot read.
    const unread = problem?.code === error.code && problem.start === (error.column ?? problem.start);
    const syntax = unread ? explainLine(text, this.mode, this.source.macros) : undefined;
    const [from, to] = syntax ? [start + syntax.start, start + syntax.end] : [start + (error.column ?? 0), end];
    const message = (syntax ? syntax.message + macroNote(line, from, to) : error.explanation) + consequence;
    this.output.problem({ ...locate(line, from, to), severity: 'error', code: error.code ?? undefined, message });
  }

  private warn(place: SourcePlace, message: string): void {
    this.output.problem({ ...place, severity: 'warning', message });
  }
}
