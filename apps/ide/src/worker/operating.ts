import {
  actualVelocity,
  blockOffset,
  type Card,
  COMMANDED_TIME_BASE,
  CONVERSION_TABLE,
  CONVERSION_TABLE_END,
  followingError,
  GLOBAL_STATUS,
  inspectCard,
  MOTOR_STATUS_1,
  MOTOR_STATUS_2,
  PRESENT_TIME_BASE,
  peekRegister,
  readI,
  reportedPosition,
  servoOffset,
  SYSTEM_STATUS_1,
  SYSTEM_STATUS_2,
  TIME_BASE_POINTER,
} from '@pmac/controller';
import {
  decodeConversionTable,
  defineAxis,
  deleteBuffer,
  describeEntry,
  hexAddress,
  methodOf,
  diagnoseMotor,
  diagnoseSystem,
  enterBuffer,
  type BufferName,
  type Finding,
  isWritable,
  parseWatch,
  type Sender,
  stopJog,
  uploadBuffer,
  type Watched,
  writeWatch,
} from '@pmac/host';
import type { Lab } from '@pmac/lab';
import { formatHex, type StatusKind } from '@pmac/language';
import { machineInputs } from '@pmac/simulator';
import { messageOf } from '../message-of';
import type { JobContext } from './jobs';
import type { View } from './messages';
import { post } from './post';

// The named values, requests and jobs of the windows that run the machine by hand.

const WORD_MASK = 0xffffff;
const SERVO_PERIOD = 10;
/** In the word that holds Ix93. */
const FEED_HOLD = 1 << 22;
const ADDRESS_MASK = 0xffff;

function statusWords({ x, y }: Card, kind: StatusKind, owner: number): number[] {
  if (kind === 'global') return [x[GLOBAL_STATUS], y[GLOBAL_STATUS]];
  if (kind === 'motor') return [x[MOTOR_STATUS_1 + servoOffset(owner)], y[MOTOR_STATUS_2 + blockOffset(owner)]];
  return [x[SYSTEM_STATUS_1 + blockOffset(owner)], y[SYSTEM_STATUS_2 + blockOffset(owner)]];
}

function readWatched(lab: Lab, watched: Watched): number {
  const { card } = lab.rig;
  switch (watched.kind) {
    case 'expression':
      return lab.peek(watched.text, watched.system ?? lab.addressing.system);
    case 'field':
      return peekRegister(card, watched.field);
    case 'long':
      return peekRegister(card, watched);
    case 'motor': {
      const read = { P: reportedPosition, V: actualVelocity }[watched.query] ?? followingError;
      return Math.round(read(card, watched.motor) * 10) / 10;
    }
  }
}

export const OPERATING_VIEW = {
  /** What `?`, `??` or `???` would reply for each of these motors or coordinate systems. */
  statusReplies: (lab, kind: StatusKind, owners: number[]) =>
    owners.map((owner) =>
      statusWords(lab.rig.card, kind, owner)
        .map((word) => formatHex(word & WORD_MASK, 6))
        .join(''),
    ),

  /** The conversion table's results that a motor could follow. */
  masters: ({ rig: { card } }) =>
    decodeConversionTable(
      Array.from(card.y.subarray(CONVERSION_TABLE, CONVERSION_TABLE_END), (word) => word & WORD_MASK),
    )
      .filter(({ words }) => methodOf(words[0])?.result === 'position')
      .map(({ result, words }) => ({ value: result, label: `${hexAddress(result)} ${describeEntry(words)}` })),

  system: ({ rig: { card } }, system: number) => {
    const block = blockOffset(system);
    const percentAt = (address: number): number => (100 * card.x[address + block]) / (readI(card, SERVO_PERIOD) || 1);
    const pointer = card.x[TIME_BASE_POINTER + block];
    const { running, program } = inspectCard(card).systems[system - 1];
    return {
      running,
      program,
      held: (pointer & FEED_HOLD) !== 0,
      hasExternalTimeBase: (pointer & ADDRESS_MASK) !== COMMANDED_TIME_BASE + block,
      commandedPercent: Number(percentAt(COMMANDED_TIME_BASE).toFixed(2)),
      presentPercent: Number(percentAt(PRESENT_TIME_BASE).toFixed(1)),
    };
  },

  buffers: (lab) => {
    const { programs, freeWords } = inspectCard(lab.rig.card);
    return { freeWords, list: programs.map(({ buffer, number, words, state }) => ({ buffer, number, words, state })) };
  },

  /** The scans of each PLC so far, in the order of `buffers`, and when they were counted. */
  scans: (lab) => ({ timeMs: lab.timeMs, counts: inspectCard(lab.rig.card).programs.map(({ scans }) => scans) }),

  /** Q-variables are those of the coordinate system that the terminal addresses, unless the text names one. */
  watch: (lab, text: string): { value: number; writable: boolean } | { problem: string } => {
    try {
      const watched = parseWatch(text);
      return { value: readWatched(lab, watched), writable: isWritable(watched) };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  },
} satisfies View;

export const MACHINE_INPUTS_VIEW = {
  machineInputs: (lab) => machineInputs(lab.rig),
} satisfies View;

/** On the panels' connection, and so never behind a job. Lines that are not just queries are echoed. */
function senderFor(lab: Lab, isEchoed = true): Sender {
  return {
    send: async (line) => {
      const reply = await lab.service(line);
      if (isEchoed && reply.lines.length === 0) post({ type: 'output', entries: [{ kind: 'echo', text: line }] });
      return reply;
    },
  };
}

export const OPERATING_REQUESTS = {
  stopJog: (lab: Lab, motor: number) => stopJog(senderFor(lab), motor),
  defineAxis: (lab: Lab, motor: number, system: number, definition: string) =>
    defineAxis(senderFor(lab), motor, system, definition),
  diagnose: (lab: Lab, kind: 'motor' | 'system', owner: number): Promise<Finding[]> =>
    (kind === 'motor' ? diagnoseMotor : diagnoseSystem)(senderFor(lab, false), owner),
  writeWatch: (lab: Lab, text: string, value: number) =>
    writeWatch(senderFor(lab), parseWatch(text), value, lab.addressing.system),
  setInput: (lab: Lab, name: string, value: number) => lab.setInput(name, value),
  /** From the value that it has now, so that quick clicks all count. */
  changeInput: (lab: Lab, name: string, change: number) =>
    lab.setInput(name, (machineInputs(lab.rig).find((input) => input.name === name)?.value ?? 0) + change),
};

export const BUFFER_JOBS = {
  bufferText: ({ withClient }: JobContext, name: BufferName) => withClient((client) => uploadBuffer(client, name)),
  deleteBuffer: ({ withClient }: JobContext, name: BufferName) => withClient((client) => deleteBuffer(client, name)),
  enterBuffer: ({ withClient }: JobContext, name: BufferName, text: string) =>
    withClient((client) => enterBuffer(client, name, text)),
};
