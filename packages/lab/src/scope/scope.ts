import type { Capture } from '@pmac/host';
import type { Rig } from '@pmac/simulator';
import { cyclesIn } from '../waiting';
import { createProbe, type Probe } from './probes';

const MOST_SOURCES = 24;
const MOST_SAMPLES = 2 ** 20;

export interface ScopeTrigger {
  /** Which of the sources, from 0. */
  readonly source: number;
  readonly edge: 'rising' | 'falling' | 'either';
  readonly level: number;
  /** The share of a sweep that lies before the trigger, from 0 to 1. */
  readonly before: number;
  /** Stop after one sweep. */
  readonly single: boolean;
}

export interface ScopeSetUp {
  /** What the card can gather, expressions, conditions, and true values such as `machine.motor1.position`. */
  readonly sources: readonly string[];
  readonly spanMs: number;
  /** Without one the scope rolls. */
  readonly trigger?: ScopeTrigger;
}

export type ScopeState = 'rolling' | 'armed' | 'triggered' | 'stopped';

/** Samples by their serial numbers. `zero` is the one at time 0. */
interface Sweep {
  readonly rings: readonly Float64Array[];
  readonly first: number;
  readonly end: number;
  readonly zero: number;
}

/** Each `stride` samples as their two extremes, in the order in which they came, so that no spike is lost. */
function extremes(ring: Float64Array, first: number, pairs: number, stride: number): Float64Array {
  const values = new Float64Array(2 * pairs);
  let at = first % ring.length;
  for (let pair = 0; pair < pairs; pair++) {
    let low = Infinity;
    let high = -Infinity;
    let endsHigh = true;
    for (let left = stride; left > 0; left--) {
      const value = ring[at];
      if (value < low) endsHigh = false;
      if (value > high) endsHigh = true;
      low = Math.min(low, value);
      high = Math.max(high, value);
      if (++at === ring.length) at = 0;
    }
    values[2 * pair] = endsHigh ? low : high;
    values[2 * pair + 1] = endsHigh ? high : low;
  }
  return values;
}

function unrolled(ring: Float64Array, first: number, length: number): Float64Array {
  const values = new Float64Array(length);
  const older = ring.subarray(first % ring.length, (first % ring.length) + length);
  values.set(older);
  values.set(ring.subarray(0, length - older.length), older.length);
  return values;
}

/** Records after every servo cycle, outside the card. It only looks, so a run is the same with it as without. */
export class Scope {
  state: ScopeState;
  /** Whole sweeps since the start. */
  sweeps = 0;
  private readonly probes: readonly Probe[];
  private readonly rings: readonly Float64Array[];
  private readonly trigger: ScopeTrigger | undefined;
  private readonly periodMs: number;
  private readonly length: number;
  private readonly samplesAfter: number;
  private count = 0;
  /** Keeps revisions apart across restarts. */
  private earlierCount = 0;
  private triggeredAt = 0;
  private held: Sweep | undefined;

  constructor(rig: Rig, { sources, spanMs, trigger }: ScopeSetUp, system: number) {
    this.periodMs = rig.card.options.servoPeriodMs;
    this.length = cyclesIn(rig, spanMs) + 1;
    if (sources.length === 0 || sources.length > MOST_SOURCES) {
      throw new RangeError(`A scope records 1 to ${MOST_SOURCES} sources, not ${sources.length}.`);
    }
    if (!(this.length >= 2 && this.length <= MOST_SAMPLES)) {
      throw new RangeError(`A scope's span is 1 to ${MOST_SAMPLES - 1} servo cycles, and ${spanMs} ms is not.`);
    }
    if (trigger && !(trigger.source in sources && trigger.before >= 0 && trigger.before <= 1)) {
      throw new RangeError('A trigger needs the place of one of the sources, and a share from 0 to 1 before it.');
    }
    this.probes = sources.map((source) => createProbe(rig, source, system));
    this.rings = sources.map(() => new Float64Array(this.length));
    this.trigger = trigger;
    this.samplesAfter = Math.round((this.length - 1) * (1 - (trigger?.before ?? 0)));
    this.state = trigger ? 'armed' : 'rolling';
    this.sample();
  }

  /** Changes whenever `capture` would give something else. */
  get revision(): number {
    return this.earlierCount + (this.held?.end ?? this.count);
  }

  /** What the lab calls after each cycle. There is nothing to call once the scope has stopped. */
  get recorder(): (() => void) | undefined {
    return this.state === 'stopped' ? undefined : () => this.sample();
  }

  /** How many cycles it needs to have seen to show a moment. A single sweep waits for what comes after it. */
  get leadIn(): number {
    return this.state === 'stopped' || this.trigger?.single ? 0 : this.length - 1;
  }

  /** Forgets what it has recorded, unless it has stopped, because the rig is at another moment. */
  restart(): void {
    if (this.state === 'stopped') return;
    this.earlierCount += this.count;
    this.count = this.sweeps = 0;
    this.held = undefined;
    this.state = this.trigger ? 'armed' : 'rolling';
    this.sample();
  }

  /** What was recorded stays. */
  stop(): void {
    if (this.state === 'stopped') return;
    this.held ??= this.latest();
    this.state = 'stopped';
  }

  /**
   * The last whole sweep with its trigger at time 0, or else the latest samples.
   * More than `mostPoints` samples are thinned to their extremes, for display.
   */
  capture(mostPoints = Infinity): Capture {
    const { rings, first, end, zero } = this.held ?? this.latest();
    const isThinned = end - first > mostPoints;
    const stride = Math.ceil((2 * (end - first)) / mostPoints);
    // Groups start at fixed serial numbers, so that a rolling trace does not shimmer.
    const start = isThinned ? Math.ceil(first / stride) * stride : first;
    const length = isThinned ? 2 * Math.floor((end - start) / stride) : end - first;
    const step = isThinned ? stride / 2 : 1;
    return {
      periodMs: step * this.periodMs,
      timeMs: new Float64Array(length).map((_, point) => (start + point * step - zero) * this.periodMs),
      channels: this.probes.map(({ channel }, k) => ({
        ...channel,
        values: isThinned ? extremes(rings[k], start, length / 2, stride) : unrolled(rings[k], start, length),
      })),
      full: false,
    };
  }

  private sample(): void {
    if (this.state === 'stopped') return;
    const { probes, rings, trigger } = this;
    const at = this.count++ % this.length;
    for (let k = 0; k < probes.length; k++) rings[k][at] = probes[k].read();
    if (trigger === undefined) return;
    if (this.state === 'armed' && this.count > 1 && this.hasCrossed(trigger, at)) {
      this.state = 'triggered';
      this.triggeredAt = this.count - 1;
    }
    if (this.state === 'triggered' && this.count > this.triggeredAt + this.samplesAfter) this.endSweep(trigger);
  }

  private latest(): Sweep {
    const { rings, count } = this;
    const isTriggered = this.state === 'triggered';
    const end = isTriggered ? this.triggeredAt + this.samplesAfter + 1 : count;
    return {
      rings,
      first: Math.max(0, end - this.length),
      end: count,
      zero: isTriggered ? this.triggeredAt : count - 1,
    };
  }

  private hasCrossed({ source, edge, level }: ScopeTrigger, at: number): boolean {
    const now = this.rings[source][at];
    const before = this.rings[source][(at === 0 ? this.length : at) - 1];
    return (
      (edge !== 'falling' && before < level && now >= level) || (edge !== 'rising' && before > level && now <= level)
    );
  }

  private endSweep({ single }: ScopeTrigger): void {
    const copies = this.held?.rings ?? this.rings.map(() => new Float64Array(this.length));
    copies.forEach((copy, k) => copy.set(this.rings[k]));
    this.held = { ...this.latest(), rings: copies };
    this.sweeps++;
    this.state = single ? 'stopped' : 'armed';
  }
}
