import {
  addressing,
  eventsAfter,
  isAnswered,
  lastRefusal,
  peekValue,
  takeMessages,
  takeOutput,
} from '@pmac/controller';
import { decodeFrame, decodeMessages, explainError, frameCommand } from '@pmac/host';
import { createRig, READY_MACHINES, stepRig } from '@pmac/simulator';
import { applyChange } from '../src/changes';
import { startDirective } from '../src/directives';
import { compileText } from '../src/peek';
import { conditionHolds, cyclesIn, stepWhileWaiting } from '../src/waiting';

const ANSWER_LIMIT_CYCLES = 10_000;

/**
 * A rig on a bus connection, driven without promises. Lines go to the card as they are written: there is no
 * preprocessor, and none of a download's care for buffers. `machine` is a ready machine's name or a description.
 */
export function testRig(machine: string | object = 'ideal') {
  const rig = createRig(typeof machine === 'string' ? READY_MACHINES[machine] : machine);
  const connection = applyChange(rig, { kind: 'connect', port: 'bus' });
  let plain = false;

  function transmit(bytes: string) {
    applyChange(rig, { kind: 'send', connection, bytes, atOnce: false });
    for (let cycles = 0; !isAnswered(rig.card, connection) && cycles < ANSWER_LIMIT_CYCLES; cycles++) stepRig(rig, 1);
  }

  const takeMessageLines = () => decodeMessages(takeMessages(rig.card, connection)).map((message) => message.text);

  function exchange(line: string) {
    transmit(frameCommand(line));
    const messages = takeMessageLines();
    const frame = decodeFrame(takeOutput(rig.card, connection), plain);
    plain = frame.plain;
    const detail = lastRefusal(rig.card, connection);
    const error =
      (frame.refused && detail) || detail?.code === 0 ? explainError(frame.refused?.code ?? null, detail) : undefined;
    return { lines: [...messages, ...frame.lines], error };
  }

  function runLine(line: string) {
    if (line.startsWith(';@')) {
      const text = line.slice(2).replace(/;.*/, '').trim();
      const directive = startDirective(rig, text, addressing(rig.card, connection).system, (change) =>
        applyChange(rig, change),
      );
      stepWhileWaiting(rig, [directive.wait], Infinity, (cycles) => (stepRig(rig, cycles), true));
      directive.finish(conditionHolds(rig, directive.wait));
      return takeMessageLines();
    }
    if (line === '' || line.startsWith(';')) return [];
    const { lines, error } = exchange(line);
    if (error) throw new Error(`"${line}": ${error.message}`);
    return lines;
  }

  return {
    rig,
    connection,
    /** Gives the data lines, with programs' messages among them. Throws on a card error or a failed `;@` line. */
    run: (text: string): string[] => text.split('\n').flatMap((line) => runLine(line.trim())),
    /** The line's ERR code: 0 if it was accepted, and -1 if the card is silent because its watchdog tripped. */
    error(line: string): number {
      const { error } = exchange(line);
      return error ? (error.code ?? -1) : 0;
    },
    /** Peeks at an expression or a condition. */
    value: (expression: string, system = 1): number => peekValue(rig.card, compileText(expression), system),
    wait: (ms: number) => stepRig(rig, cyclesIn(rig, ms)),
    cycles: (count: number) => stepRig(rig, count),
    /** Sends exactly these bytes (end a line with \r), and gives every byte that the card has sent. */
    bytes(text: string): string {
      transmit(text);
      return takeOutput(rig.card, connection);
    },
    events: () => eventsAfter(rig.card, 0),
  };
}

export type TestRig = ReturnType<typeof testRig>;
