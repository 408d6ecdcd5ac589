import type { Rig } from '@pmac/simulator';
import { AxisProbe } from './commanded';

/** The axes of a table, counting from 1. A gantry has two for X, and its tool is taken to be midway. */
export interface TableAxes {
  readonly x: readonly number[];
  readonly y: number;
}

/** Servo cycles between two looks. */
export const TRACE_CYCLES = 8;
const FIND_LOOP_CYCLES = 256;
const MOST_POINTS = 32768;
/** In mm. Hunting by a count at rest must not fill the trace. */
const LEAST_MOVE = 0.0025;
/** A point is the true X and Y, then the commanded X and Y. */
const POINT = 4;

/** The path of a table's tool, and the path that the card commanded. It is sampled by card time, at any speed. */
export class ToolTrace {
  /** Goes up whenever points are taken away. Until then they are only added. */
  edition = 0;
  private readonly rig: Rig;
  private readonly isRewound: () => boolean;
  private readonly x: AxisProbe[];
  private readonly y: AxisProbe;
  private readonly cycles = new Float64Array(MOST_POINTS);
  private readonly values = new Float64Array(MOST_POINTS * POINT);
  private readonly point = new Float64Array(POINT);
  private count = 0;

  constructor(rig: Rig, axes: TableAxes, isRewound: () => boolean) {
    this.rig = rig;
    this.isRewound = isRewound;
    this.x = axes.x.map((axis) => new AxisProbe(rig, axis));
    this.y = new AxisProbe(rig, axes.y);
  }

  /** How many points there are up to the present. After a rewind, later ones are kept until a change discards them. */
  get length(): number {
    let length = this.count;
    while (length > 0 && this.cycles[length - 1] > this.rig.card.cycle) length--;
    return length;
  }

  /** Four numbers for each point: the true X and Y, then the commanded X and Y, in mm. */
  points(from = 0): Float64Array {
    return this.values.slice(from * POINT, this.length * POINT);
  }

  clear(): void {
    this.count = 0;
    this.edition++;
  }

  /** Call after running or changing the rig, and at each multiple of `TRACE_CYCLES`. */
  record(): void {
    const { cycle } = this.rig.card;
    if (this.count > 0 && this.cycles[this.count - 1] >= cycle) {
      if (this.cycles[this.count - 1] === cycle || this.isRewound()) return;
      this.count = this.length;
      this.edition++;
    } else if (cycle % TRACE_CYCLES === 0) {
      this.look();
      if (this.hasMoved()) this.append(cycle);
    }
  }

  private look(): void {
    const { point, x, y } = this;
    if (this.count === 0 || this.rig.card.cycle % FIND_LOOP_CYCLES === 0)
      for (const probe of [...x, y]) probe.findLoop();
    point[0] = point[2] = 0;
    for (let k = 0; k < x.length; k++) {
      point[0] += x[k].actual() / x.length;
      point[2] += x[k].commanded() / x.length;
    }
    point[1] = y.actual();
    point[3] = y.commanded();
  }

  private hasMoved(): boolean {
    if (this.count === 0) return true;
    const last = (this.count - 1) * POINT;
    for (let k = 0; k < POINT; k++) if (Math.abs(this.point[k] - this.values[last + k]) > LEAST_MOVE) return true;
    return false;
  }

  private append(cycle: number): void {
    if (this.count === MOST_POINTS) {
      const dropped = MOST_POINTS / 4;
      this.cycles.copyWithin(0, dropped);
      this.values.copyWithin(0, dropped * POINT);
      this.count -= dropped;
      this.edition++;
    }
    this.cycles[this.count] = cycle;
    this.values.set(this.point, this.count * POINT);
    this.count++;
  }
}
