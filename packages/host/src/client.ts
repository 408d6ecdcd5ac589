import { controlCharacter, decodeFrame, frameCommand } from './framing';
import { throwIfCancelled, type CancelSignal, type Link } from './link';
import { CardError, decodeMessages, explainError, explainMessage, type Message, type Reply } from './reply';

export interface ClientOptions {
  /** Given what the card's programs send. It is never mixed into a reply. */
  readonly onMessage?: (message: Message) => void;
  /** Given each line as it is sent. */
  readonly onCommand?: (line: string) => void;
  /** Once it is set, `ask` and `wait` throw `Cancelled`. `send` still works, so that a job can tidy up. */
  readonly signal?: CancelSignal;
}

/** CTRL-E and CTRL-N answer with raw bytes and no framing. */
const BINARY_ANSWERS = ['\x05', '\x0e'];
/** After one of these a checksum may follow the ACK, where there was none before. */
const MAY_TURN_CHECKSUMS_ON = /I[\s\d.]*=/i;
const COMPLETE_PLAIN_ANSWER = /(?:\x06|\x07[\r\n]*ERR\d{3}\r)$/;
const LONGEST_ENDING = 10;

const hexBytes = (bytes: string): string =>
  Array.from(bytes, (byte) => byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')).join(' ');

/** What clients of one link share. */
interface Turns {
  latest: Promise<unknown>;
  /** The last answer ended with ACK and had no checksum. */
  plain: boolean;
}

/** Sends lines over a link, one at a time, and reads their replies under any setting of I3, I4, I6 and I9. */
export class Client {
  readonly signal: CancelSignal | undefined;
  private readonly link: Link;
  private readonly options: ClientOptions;
  private turns: Turns = { latest: Promise.resolve(), plain: false };

  constructor(link: Link, options: ClientOptions = {}) {
    this.link = link;
    this.options = options;
    this.signal = options.signal;
  }

  /** A client for one job, with options of its own, that takes turns with this one on the link. */
  fork(options: ClientOptions): Client {
    const client = new Client(this.link, { ...this.options, ...options });
    client.turns = this.turns;
    return client;
  }

  /** Sends a command line, or the control character of a line such as `^K`. A refusal is part of the reply. */
  send(line: string): Promise<Reply> {
    const exchange = (): Promise<Reply> => this.exchange(line);
    const reply = this.turns.latest.then(exchange, exchange);
    this.turns.latest = reply;
    return reply;
  }

  /** Gives the data lines, and throws `CardError` for a refusal. */
  async ask(line: string): Promise<string[]> {
    throwIfCancelled(this.signal);
    const { lines, error } = await this.send(line);
    if (error) throw new CardError(line, error);
    return lines;
  }

  /** Sends lines that must not stop half way: a cancellation counts only before the first. A refusal throws. */
  async askAll(lines: readonly string[]): Promise<void> {
    throwIfCancelled(this.signal);
    const steady = this.fork({ signal: undefined });
    for (const line of lines) await steady.ask(line);
  }

  /** Lets so many milliseconds of card time pass. */
  async wait(ms: number): Promise<void> {
    await this.link.wait(ms, this.signal);
    this.deliverMessages();
  }

  private deliverMessages(): void {
    const bytes = this.link.takeUnsolicited();
    if (bytes !== '') for (const message of decodeMessages(bytes)) this.options.onMessage?.(message);
  }

  private async exchange(line: string): Promise<Reply> {
    this.options.onCommand?.(line);
    const binary = BINARY_ANSWERS.includes(controlCharacter(line) ?? '');
    // Only plain ACK framing shows where an answer ends. Any other is read until the card goes quiet.
    const endIsMarked = this.turns.plain && !binary && !MAY_TURN_CHECKSUMS_ON.test(line);

    this.link.send(frameCommand(line));
    let bytes = '';
    for (let part = await this.link.receive(); part !== ''; part = await this.link.receive()) {
      bytes += part;
      if (endIsMarked && COMPLETE_PLAIN_ANSWER.test(bytes.slice(-LONGEST_ENDING))) break;
    }
    const reply = binary ? { lines: bytes === '' ? [] : [hexBytes(bytes)], bytes } : this.decode(bytes);
    this.deliverMessages();
    return reply;
  }

  private decode(bytes: string): Reply {
    const { lines, messages, refused, plain } = decodeFrame(bytes, this.turns.plain);
    this.turns.plain = plain;
    for (const message of messages) this.options.onMessage?.(explainMessage(message));
    const detail = refused || bytes === '' ? this.link.explain?.() : null;
    // With I3=0 and I4=1, a lone BELL can be a checksum. A link that knows of no refusal settles it.
    const failed = refused ? refused.code !== null || detail !== null : detail?.code === 0;
    return failed ? { lines, bytes, error: explainError(refused?.code ?? null, detail) } : { lines, bytes };
  }
}
