import type { Card } from '../card';
import { latchPorts } from '../io/ports';
import { DEVICES } from '../memory/addresses';
import { WORD_MASK, wrap24 } from '../memory/words';
import { CHANNELS } from '../pins';
import { DAC_SHIFT } from '../servo/registers';
import {
  adcAddress,
  CAPTURE,
  CAPTURE_ON_FLAG,
  CAPTURE_ON_INDEX,
  CAPTURED,
  channelBase,
  COMPARE_EQUAL,
  COMPARE_LATCH,
  COMPARE_OUTPUT,
  CONTROL,
  COUNT_ERROR,
  COUNT_WRITE_ENABLE,
  COUNTER,
  DECODE,
  FLAG_INVERTED,
  FLAG_SELECT_SHIFT,
  FLAGS_SHIFT,
  GATE_ARRAYS_END,
  HOME_INPUT,
  INDEX_INPUT,
  INDEX_INVERTED,
  SERVO_LATCH,
  SETUP_BITS,
  TIME_BETWEEN_COUNTS,
  TIME_SINCE_COUNT,
  WRITABLE_BITS,
} from './channel';

/** The encoder sample clock, which the timers count. */
const SCLK_HZ = 9_830_400;
const BELOW_FLAGS = (1 << FLAGS_SHIFT) - 1;

// The decode field.
const RESOLUTION = 3;
const REVERSED = 4;
const TIMER_MODE = 8;
const QUADRATURE_X4 = 3;
/** By resolution. Decoded as pulse and direction, a quadrature signal counts once a line. */
const EDGES_PER_COUNT = new Uint8Array([4, 4, 2, 1]);
const SCLK_PER_TIMER_COUNT = new Float64Array([10, 10, 5, 2.5]);

/** Starts every counter from zero where the machine now stands. The encoder I-variables are kept. */
export function resetGateArrays(card: Card): void {
  const { x, y, pins } = card;
  const gates = card.hardware.gates;
  const setups = Array.from({ length: CHANNELS }, (_, channel) => x[channelBase(channel)] & SETUP_BITS);
  x.fill(0, DEVICES, GATE_ARRAYS_END);
  y.fill(0, DEVICES, GATE_ARRAYS_END);
  pins.flagChanges.count = 0;
  setups.forEach((setup, channel) => {
    const control = channel < card.options.channels ? withFlags(setup, pins.flags[channel]) : setup;
    x[channelBase(channel)] = control;
    gates.edges[channel] = pins.edges[channel];
    gates.triggerLevel[channel] = isTriggered(control) ? 1 : 0;
  });
}

/** The servo interrupt's first act: brings every input register up to date with the pins. */
export function latchInputs(card: Card): void {
  const { x, y, pins } = card;
  const { edges, betweenEdges, sinceEdge, flags, adc, pulseAndDirection } = pins;
  const { edges: counted, countedDown, lastControl } = card.hardware.gates;
  if (pins.flagChanges.count !== 0) replayFlagChanges(card);
  for (let channel = 0, fitted = card.options.channels; channel < fitted; channel++) {
    const base = channelBase(channel);
    const decode = x[base] & DECODE;
    const between = Math.abs(betweenEdges[channel]) * SCLK_HZ;
    if (between < 1 && between > 0) x[base] |= COUNT_ERROR;
    if ((decode & ~REVERSED) === QUADRATURE_X4 && pulseAndDirection[channel] === 0) {
      // The usual case, in which each edge is a count.
      const moved = wrap24((edges[channel] | 0) - counted[channel]);
      counted[channel] = edges[channel];
      if (moved !== 0) count(card, channel, decode === QUADRATURE_X4 ? -moved : moved);
      y[base + TIME_BETWEEN_COUNTS] = toTimer(between);
      y[base + TIME_SINCE_COUNT] = toTimer(sinceEdge[channel] * SCLK_HZ);
    } else if ((decode & TIMER_MODE) !== 0) runTimer(card, channel);
    else latchCoarseEncoder(card, channel);
    x[base + SERVO_LATCH] = wrap24((x[base + COUNTER] << 1) | countedDown[channel]);
    y[adcAddress(channel)] = wrap24(adc[channel] << DAC_SHIFT);
    const control = withFlags(x[base], flags[channel]);
    if (control !== lastControl[channel]) changeControl(card, channel, control, x[base + COUNTER]);
  }
  latchPorts(card);
}

/** Brings one counter up to date. Commutation does so between servo cycles. */
export function followEncoder(card: Card, channel: number): void {
  const edges = card.pins.edges[channel] | 0;
  const gates = card.hardware.gates;
  if (edges === gates.edges[channel]) return;
  const counts = countsUpTo(card, channel, edges);
  gates.edges[channel] = edges;
  if (counts !== 0) count(card, channel, counts);
}

/** How far a sinusoidal encoder is past its counter, in counts. */
export function countFraction(card: Card, channel: number): number {
  const decode = card.x[channelBase(channel)] & DECODE;
  const size = edgesPerCount(card, channel);
  const edges = (card.pins.edges[channel] & (size - 1)) + card.pins.edgeFraction[channel];
  return ((decode & REVERSED) !== 0 ? edges : -edges) / size;
}

export function writeControl(card: Card, channel: number, word: number): void {
  const base = channelBase(channel);
  const control = (card.x[base + CONTROL] & ~WRITABLE_BITS) | (word & WRITABLE_BITS);
  changeControl(card, channel, control, card.x[base + COUNTER]);
  testEquality(card, channel);
}

export function writeCompare(card: Card, channel: number, word: number): void {
  const { x } = card;
  const base = channelBase(channel);
  card.hardware.gates.compare[channel] = word;
  if ((x[base] & COUNT_WRITE_ENABLE) !== 0) {
    x[base + COUNTER] = word;
    x[base] &= ~COUNT_ERROR;
  }
  testEquality(card, channel);
}

function withFlags(control: number, flags: number): number {
  return (control & BELOW_FLAGS) | wrap24(flags << FLAGS_SHIFT);
}

/** The decoded counts between the edges already counted and this total, which may lie behind them. */
function countsUpTo(card: Card, channel: number, edges: number): number {
  const decode = card.x[channelBase(channel)] & DECODE;
  const pulses = card.pins.pulseAndDirection[channel] !== 0;
  if ((decode & TIMER_MODE) !== 0 || (pulses && (decode & RESOLUTION) !== 0)) return 0;
  const shift = 31 - Math.clz32(edgesPerCount(card, channel));
  const counts = wrap24((edges >> shift) - (card.hardware.gates.edges[channel] >> shift));
  return (decode & REVERSED) !== 0 ? counts : 0 - counts;
}

function runTimer(card: Card, channel: number): void {
  const decode = card.x[channelBase(channel)] & DECODE;
  const perCycle = (SCLK_HZ * card.options.servoPeriodMs) / 1000 / SCLK_PER_TIMER_COUNT[decode & RESOLUTION];
  const counts = Math.floor((card.cycle + 1) * perCycle) - Math.floor(card.cycle * perCycle);
  card.hardware.gates.edges[channel] = card.pins.edges[channel];
  card.y[channelBase(channel) + TIME_BETWEEN_COUNTS] = 0;
  count(card, channel, (decode & REVERSED) !== 0 ? -counts : counts);
}

/** Moves the counter. The comparator sees every count on the way. */
function count(card: Card, channel: number, counts: number): void {
  const { x } = card;
  const gates = card.hardware.gates;
  const base = channelBase(channel);
  const ahead = wrap24(gates.compare[channel] - x[base + COUNTER]);
  x[base + COUNTER] = wrap24(x[base + COUNTER] + counts);
  gates.countedDown[channel] = counts < 0 ? 1 : 0;
  const crossed = counts > 0 ? ahead > 0 && ahead <= counts : ahead < 0 && ahead >= counts;
  if (crossed) fireCompare(card, channel, counts - ahead);
  if ((x[base] & (COMPARE_EQUAL | COMPARE_LATCH)) === COMPARE_EQUAL) testEquality(card, channel);
}

function fireCompare(card: Card, channel: number, countsSince: number): void {
  const { x, pins } = card;
  const control = x[channelBase(channel)];
  x[channelBase(channel)] = control | COMPARE_EQUAL;
  const heldAlready = (control & COMPARE_EQUAL) !== 0 && (control & COMPARE_LATCH) !== 0;
  if ((control & COMPARE_OUTPUT) === 0 || heldAlready) return;
  const edgesSince = countsSince * edgesPerCount(card, channel);
  pins.equPulses[channel]++;
  pins.equEdges[channel] = pins.edges[channel] + ((control & REVERSED) !== 0 ? -edgesSince : edgesSince);
}

function testEquality(card: Card, channel: number): void {
  const { x } = card;
  const base = channelBase(channel);
  if (x[base + COUNTER] === card.hardware.gates.compare[channel]) x[base] |= COMPARE_EQUAL;
  else if ((x[base] & COMPARE_LATCH) === 0) x[base] &= ~COMPARE_EQUAL;
}

/** The pins time single edges, so a count of several is taken to have come at the same speed. */
function latchCoarseEncoder(card: Card, channel: number): void {
  const { y, pins } = card;
  const base = channelBase(channel);
  const size = edgesPerCount(card, channel);
  const between = pins.betweenEdges[channel] * SCLK_HZ;
  const edgesSince = (between < 0 ? ~pins.edges[channel] : pins.edges[channel]) & (size - 1);
  followEncoder(card, channel);
  y[base + TIME_BETWEEN_COUNTS] = toTimer(Math.abs(between) * size);
  y[base + TIME_SINCE_COUNT] = toTimer(pins.sinceEdge[channel] * SCLK_HZ + edgesSince * Math.abs(between));
}

/** The timers of 1/T interpolation stop at full scale. */
function toTimer(clocks: number): number {
  return clocks < WORD_MASK ? (clocks << 8) >> 8 : -1;
}

function edgesPerCount(card: Card, channel: number): number {
  return card.pins.pulseAndDirection[channel] !== 0 ? 1 : EDGES_PER_COUNT[card.x[channelBase(channel)] & RESOLUTION];
}

/** Shows the capture logic each flag change of the last cycle, with the count at that instant. */
function replayFlagChanges(card: Card): void {
  const { x } = card;
  const changes = card.pins.flagChanges;
  for (let index = 0; index < changes.count; index++) {
    const channel = changes.channel[index];
    if (channel >= card.options.channels) continue;
    const base = channelBase(channel);
    const counter = wrap24(x[base + COUNTER] + countsUpTo(card, channel, changes.edges[index] | 0));
    changeControl(card, channel, withFlags(x[base], changes.flags[index]), counter);
  }
  changes.count = 0;
}

/** Stores a new control word, and captures `counter` if that makes the capture condition true. */
function changeControl(card: Card, channel: number, control: number, counter: number): void {
  const gates = card.hardware.gates;
  const base = channelBase(channel);
  const triggered = isTriggered(control);
  const captures = triggered && gates.triggerLevel[channel] === 0 && (control & CAPTURED) === 0;
  if (captures) card.x[base + CAPTURE] = counter;
  gates.triggerLevel[channel] = triggered ? 1 : 0;
  card.x[base] = gates.lastControl[channel] = captures ? control | CAPTURED : control;
}

function isTriggered(control: number): boolean {
  const indexInverted = (control & INDEX_INVERTED) !== 0;
  // With neither input chosen, the index's invert bit is the software trigger.
  if ((control & (CAPTURE_ON_INDEX | CAPTURE_ON_FLAG)) === 0) return indexInverted;
  const flagInput = HOME_INPUT << ((control >> FLAG_SELECT_SHIFT) & 3);
  const index = ((control & INDEX_INPUT) !== 0) !== indexInverted;
  const flag = ((control & flagInput) !== 0) !== ((control & FLAG_INVERTED) !== 0);
  return (index || (control & CAPTURE_ON_INDEX) === 0) && (flag || (control & CAPTURE_ON_FLAG) === 0);
}
