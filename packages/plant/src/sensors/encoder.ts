import { gaussian, type Noise } from '@pmac/maths';
import type { Mount, Shaft } from './shaft';

export interface EncoderSpec {
  /** A label for whoever connects it. */
  readonly wire: number;
  readonly mount: Mount;
  /** Negative if it counts down as the shaft moves up. Position 0 is the middle of a count. */
  readonly countsPerUnit: number;
  /** RMS jitter, in counts. */
  readonly noise: number;
}

/** An incremental encoder that times its edges. */
export interface Encoder extends EncoderSpec {
  /** Seconds between samples. */
  readonly period: number;
  /** Counts for each unit as it is wired now. */
  gain: number;
  offset: number;
  /** In counts with a fraction, at the last sample and the one before. */
  reading: number;
  previous: number;
  edges: number;
  /** Of the last edge: 1, -1, or 0 before the first. */
  direction: number;
  /** Seconds since the last edge. */
  sinceEdge: number;
  /** Seconds between the last two edges, signed as the last; 0 if they went opposite ways. */
  betweenEdges: number;
}

/** Far less than a count, and far more than rounding. */
const JUST_PAST = 1e-5;

export function createEncoder({ wire, mount, countsPerUnit, noise }: EncoderSpec, period: number): Encoder {
  return {
    wire,
    mount,
    countsPerUnit,
    noise,
    period,
    gain: countsPerUnit,
    offset: 0.5,
    reading: 0.5,
    previous: 0.5,
    edges: 0,
    direction: 0,
    sinceEdge: 0,
    betweenEdges: 0,
  };
}

/** Goes on from the present count, with no edge, after the shaft was put somewhere else or the wiring changed. */
export function rebaseEncoder(encoder: Encoder, shaft: Shaft): void {
  const counts = shaft.position * encoder.gain;
  encoder.offset = encoder.edges - Math.floor(counts + 0.5) + 0.5;
  encoder.reading = encoder.previous = counts + encoder.offset;
}

/** The count between samples, untimed. */
export function liveEdges(encoder: Encoder, shaft: Shaft): number {
  return Math.floor(shaft.position * encoder.gain + encoder.offset);
}

/** The count just after a share of the last period had passed. */
export function edgesDuring(encoder: Encoder, share: number): number {
  const moved = encoder.reading - encoder.previous;
  return Math.floor(encoder.previous + moved * share + Math.sign(moved) * JUST_PAST);
}

/** Lets a period pass with no motion. */
export function idleEncoder(encoder: Encoder): void {
  encoder.previous = encoder.reading;
  encoder.sinceEdge += encoder.period;
}

/** Edges are timed on the parabola through both readings that ends at the present speed: exact under a held force. */
export function sampleEncoder(encoder: Encoder, shaft: Shaft, noise: Noise): void {
  const { period, reading: previous } = encoder;
  let reading = shaft.position * encoder.gain + encoder.offset;
  if (encoder.noise > 0 && encoder.gain !== 0) reading += encoder.noise * gaussian(noise);
  encoder.previous = previous;
  encoder.sinceEdge += period;
  encoder.reading = reading;
  if (reading === previous) return;

  const edges = Math.floor(reading);
  const speed = shaft.velocity * encoder.gain * period;
  const halfAcceleration = speed - (reading - previous);
  let from = encoder.edges;
  if (speed * (speed - 2 * halfAcceleration) < 0) {
    // It turned round. If it went over an edge and came back, the last edges start from the turning point.
    const furthest = Math.floor(reading - (speed * speed) / (4 * halfAcceleration));
    if (furthest !== edges && furthest !== from) {
      encoder.direction = furthest > from ? 1 : -1;
      from = furthest;
    }
  }
  if (edges === from) return;

  const direction = edges > from ? 1 : -1;
  const past = direction > 0 ? reading - edges : edges + 1 - reading;
  // Each time is a distance over the mean of the speeds at its two ends, and is at most the period.
  const speedSquaredPerCount = 4 * direction * halfAcceleration;
  const speedAtEdge = Math.sqrt(Math.max(0, speed * speed - speedSquaredPerCount * past));
  const since = past > 0 ? (period * past) / Math.max(past, (direction * speed + speedAtEdge) / 2) : 0;
  if (Math.abs(edges - from) > 1) {
    const speedAtEdgeBefore = Math.sqrt(Math.max(0, speed * speed - speedSquaredPerCount * (past + 1)));
    encoder.betweenEdges = (direction * period) / Math.max(1, (speedAtEdge + speedAtEdgeBefore) / 2);
  } else {
    encoder.betweenEdges = direction === encoder.direction ? direction * (encoder.sinceEdge - since) : 0;
  }
  encoder.edges = edges;
  encoder.direction = direction;
  encoder.sinceEdge = since;
}
