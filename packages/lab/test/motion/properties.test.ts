import { readD, readL } from '@pmac/controller';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { TestRig } from '../test-rig';
import { distanceToSegment } from './closed-forms';
import { commanded, CYCLE, load, motionRig, runTimeErrors, UNITS } from './motion-rig';

const SEED = 4;
const SCALE = 100;
const check = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number, test: (value: T) => void) =>
  fc.assert(fc.property(arbitrary, test), { seed: SEED, numRuns });

const coordinate = fc.integer({ min: -1000, max: 1000 }).map((hundredths) => hundredths / 100);
const move = fc.record({
  x: coordinate,
  y: coordinate,
  ta: fc.integer({ min: 20, max: 60 }),
  ts: fc.integer({ min: 0, max: 30 }),
  rate: fc.oneof(
    fc.integer({ min: 0, max: 120 }).map((time) => `TM${time}`),
    fc.integer({ min: 150, max: 400 }).map((speed) => `F${speed}`),
  ),
  mode: fc.constantFrom('LINEAR', 'LINEAR', 'CIRCLE1', 'CIRCLE2', 'PVT', 'SPLINE1', 'SPLINE2', 'RAPID'),
  after: fc.constantFrom('', '', '', '', 'DELAY15', 'DWELL5'),
  velocity: fc.integer({ min: -100, max: 100 }),
  radius: fc.constantFrom(15, -15, 40),
});
const program = fc.record({ i13: fc.constantFrom(0, 2, 5), moves: fc.array(move, { minLength: 1, maxLength: 6 }) });
type Program = typeof program extends fc.Arbitrary<infer T> ? T : never;

/** A PVT piece ends at speed only if a move that can take it over follows. */
function programText({ i13, moves }: Program) {
  const lines = moves.flatMap(({ x, y, ta, ts, rate, mode, after, velocity, radius }, k) => {
    const runsOn = after === '' && /PVT|LINEAR|CIRCLE/.test(moves[k + 1]?.mode ?? '');
    if (mode === 'PVT') return [`PVT${ta} X${x}:${runsOn ? velocity : 0} Y${y}`, after];
    const goesNowhere = x === (moves[k - 1]?.x ?? 0) && y === (moves[k - 1]?.y ?? 0);
    const centre = !mode.startsWith('CIRCLE') ? '' : goesNowhere ? 'I3' : `R${radius}`;
    return [`${mode} TA${ta} TS${ts} ${rate} X${x} Y${y} ${centre}`, after];
  });
  return [`I13=${i13}`, ...lines].join('\n');
}

const rig = () => {
  const card = motionRig([`${SCALE}X`, `${SCALE}Y`]);
  card.run('I130=0 I230=0 I116=20 I216=20 I117=1 I217=1 I194=8388607');
  return card;
};

/** Runs the loaded program, and gives each cycle's position and velocity register for two motors. */
function trace(card: TestRig, onCycle: (cycle: number) => void = () => {}) {
  const memory = card.rig.card;
  const position: number[][] = [];
  const velocity: number[][] = [];
  card.run('R');
  do {
    onCycle(position.length);
    card.cycles(1);
    position.push([readD(memory, 0x28) / UNITS, readD(memory, 0x64) / UNITS]);
    velocity.push([0x26, 0x62].map((address) => (3 * readD(memory, address)) / 2 ** 24 / UNITS));
  } while (memory.x[0x818] & 1 || memory.x[0x3d] & (1 << 17));
  expect(runTimeErrors(card)).toEqual([]);
  return { position, velocity };
}

function traceProgram(text: string, before = '', onCycle?: (card: TestRig, cycle: number) => void) {
  const card = rig();
  card.run(before);
  load(card, text);
  return trace(card, (cycle) => onCycle?.(card, cycle));
}

const largestStep = (samples: number[][]) =>
  Math.max(0, ...samples.slice(1).map((sample, k) => Math.max(...sample.map((x, m) => Math.abs(x - samples[k][m])))));

/** How far the points stray from a path that they follow in order. */
function largestDeviation(points: number[][], samples: number[][]) {
  const path = [[0, 0], ...samples].filter((p, k, all) => k === 0 || p[0] !== all[k - 1][0] || p[1] !== all[k - 1][1]);
  if (path.length === 1) path.push(path[0]);
  const sparse = points.filter((_, k) => k % 16 === 0);
  return Math.max(
    ...sparse.map((point) => Math.min(...path.slice(1).map((end, k) => distanceToSegment(point, path[k], end)))),
  );
}

describe('any program', () => {
  it('ends exactly on target, with no jump of position or velocity on the way', () => {
    check(program, 60, (generated) => {
      const text = programText(generated);
      const { position, velocity } = traceProgram(text);
      const { x, y } = generated.moves[generated.moves.length - 1];
      expect(position.at(-1)).toEqual([Math.round(SCALE * x), Math.round(SCALE * y)]);

      // The trapezium rule gives each step from the velocities at its ends, to a h²/4 where acceleration reverses.
      const mismatch = position
        .slice(1)
        .map((p, k) =>
          Math.max(
            ...p.map((value, m) =>
              Math.abs(value - position[k][m] - ((velocity[k][m] + velocity[k + 1][m]) * CYCLE) / 2),
            ),
          ),
        );
      expect(Math.max(0, ...mismatch)).toBeLessThan((largestStep(velocity) * CYCLE) / 4 + 0.002);
      // A jump in velocity would be as large at half the time base. A smooth change is half as large.
      const slow = traceProgram(text, '%50\n;@wait 1');
      expect(largestStep(slow.velocity)).toBeLessThanOrEqual(0.6 * largestStep(velocity));
    });
  });

  it('follows the same path at any override and across a feed hold', () => {
    const interruption = fc.record({
      percent: fc.integer({ min: 40, max: 200 }),
      at: fc.integer({ min: 5, max: 300 }),
    });
    check(fc.tuple(program, interruption), 30, ([generated, { percent, at }]) => {
      const text = programText(generated);
      const reference = traceProgram(text, '%25\n;@wait 1');
      const held = traceProgram(text, `I195=60000\n%${percent}\n;@wait 1`, (card, cycle) => {
        if (cycle === at) card.run('H');
        if (cycle === at + 150) card.run('^R');
      });
      // The reference is a polyline of quarter-cycle chords, each of which cuts its curve by a t²/8.
      const chordError = (largestStep(reference.velocity) * CYCLE) / 4 / 8;
      expect(largestDeviation(held.position, reference.position)).toBeLessThan(1.5 * chordError + 0.002);
    });
  });

  it('ends on target however it is stopped and resumed', () => {
    const stop = fc.record({
      command: fc.constantFrom('Q', 'S', 'H', '/', '\\'),
      after: fc.integer({ min: 1, max: 150 }),
    });
    check(fc.tuple(program, fc.array(stop, { minLength: 1, maxLength: 4 })), 20, ([generated, stops]) => {
      const card = rig();
      // The program never ends, so a late R cannot start it again.
      load(card, `${programText(generated)}\nDWELL0\nP1=1\nWHILE (1=1) WAIT`);
      card.run('I195=60000 R');
      for (const { command, after } of stops) {
        card.cycles(after);
        card.run(`${command}\n;@wait ${after}\nR`);
      }
      card.run(';@until (P1=1)');
      const { x, y } = generated.moves[generated.moves.length - 1];
      expect(runTimeErrors(card)).toEqual([]);
      expect([commanded(card, 1), commanded(card, 2)]).toEqual([Math.round(SCALE * x), Math.round(SCALE * y)]);
    });
  });
});

describe('a compensated path', () => {
  const piece = fc.record({
    turn: fc.integer({ min: -100, max: 100 }),
    length: fc.integer({ min: 12, max: 20 }),
    bend: fc.oneof(fc.constant(0), fc.integer({ min: 15, max: 50 }), fc.integer({ min: -50, max: -15 })),
  });
  const contour = fc.record({
    side: fc.constantFrom('CC1', 'CC2'),
    radius: fc.integer({ min: 2, max: 15 }).map((tenths) => tenths / 10),
    pieces: fc.array(piece, { minLength: 2, maxLength: 5 }),
  });

  /** Lines and arcs with a corner before each, after a lead-in along X. Each is also a fine polyline. */
  function build(pieces: { turn: number; length: number; bend: number }[]) {
    const radians = Math.PI / 180;
    let [x, y, heading] = [10, 0, 0];
    return pieces.map(({ turn, length, bend }) => {
      heading += turn * radians;
      const [x0, y0, h0] = [x, y, heading];
      const curvature = (bend * radians) / length;
      const at = (s: number) =>
        bend === 0
          ? [x0 + s * Math.cos(h0), y0 + s * Math.sin(h0)]
          : [
              x0 + (Math.sin(h0 + curvature * s) - Math.sin(h0)) / curvature,
              y0 - (Math.cos(h0 + curvature * s) - Math.cos(h0)) / curvature,
            ];
      [x, y] = at(length);
      heading += bend * radians;
      const mode = bend === 0 ? 'LINEAR' : `CIRCLE${bend > 0 ? 2 : 1} R${Math.abs(1 / curvature).toFixed(7)}`;
      const points = Array.from({ length: 41 }, (_, k) => at((length * k) / 40));
      return { line: `${mode} X${x.toFixed(7)} Y${y.toFixed(7)}`, points };
    });
  }

  it('keeps its radius from the programmed one, on the right side, away from blends', () => {
    check(contour, 30, ({ side, radius, pieces }) => {
      const built = build(pieces);
      const card = rig();
      const lines = built.map(({ line }, k) => `M9==${k + 1}\n${line}`).join('\n');
      load(card, `I13=1 TA4 F100 CCR${radius}\n${side} X10\n${lines}`);
      const moveAt: number[] = [];
      const { position } = trace(card, () => moveAt.push((card.rig.card.y[0xffc2] >> 8) & 0xff));

      const settled = position.filter((_, k) => moveAt[k - 16] > 0 && moveAt[k - 16] === moveAt[k + 8] && k % 4 === 0);
      expect(settled.length).toBeGreaterThan(20);
      for (const sample of settled) {
        const tool = sample.map((counts) => counts / SCALE);
        const current = moveAt[position.indexOf(sample)];
        const near = built
          .slice(Math.max(current - 2, 0), current + 1)
          .flatMap(({ points }) => points.slice(1).map((end, k) => [points[k], end]));
        const distances = near.map(([a, b]) => distanceToSegment(tool, a, b));
        const least = Math.min(...distances);
        // A blend into an added arc is not marked by an assignment, and cuts inside it by up to V TA / 8 mm.
        const [a, b] = near[distances.indexOf(least)];
        const isByCorner = built.some(
          ({ points }) => Math.hypot(tool[0] - points[40][0], tool[1] - points[40][1]) < radius + 0.2,
        );
        expect(Math.abs(least - radius)).toBeLessThan(isByCorner ? 0.1 : 0.002);
        const leftness = (b[0] - a[0]) * (tool[1] - a[1]) - (b[1] - a[1]) * (tool[0] - a[0]);
        if (!isByCorner) expect(Math.sign(leftness)).toBe(side === 'CC1' ? 1 : -1);
      }
    });
  });
});

it('no wild value or command leaves a register without a number, or a program that A cannot stop', () => {
  const value = fc.constantFrom(
    '0',
    '1',
    '-3',
    '7.5',
    '40',
    '0.0000001',
    '34000000000',
    '(1/0)',
    '(-EXP(690))',
    '(EXP(-600))',
  );
  const statement = fc.oneof(
    fc.constantFrom(
      ...'LINEAR RAPID CIRCLE1 CIRCLE2 SPLINE1 SPLINE2 CC0 CC1 CC2 INC ABS TSELECT1 AROT1 IDIS1 HOMEZ1 BLOCKSTART BLOCKSTOP M1==1'.split(
        ' ',
      ),
    ),
    fc
      .tuple(
        fc.constantFrom(
          ...'F TM TA TS PVT CCR DWELL DELAY Q1= Q2= I13= I116= I117= I119= I122= I127= I190= I89= I90= PSETX NORMALJ'.split(
            ' ',
          ),
        ),
        value,
      )
      .map((parts) => parts.join('')),
    fc
      .tuple(value, value, fc.constantFrom('Z', 'I', 'J', 'R', 'A'), value)
      .map(([x, y, letter, v]) => `X${x} Y${y} ${letter}${v}`),
    fc.tuple(value, fc.constantFrom(':', '^'), value).map((parts) => `X${parts.join('')}`),
  );
  const command = fc.constantFrom(
    ...'R R R S Q H / \\ A B1 J= J:9 J+ J/ HM K PMATCH X=3 %0 %200 ^K #2->0 #2->5X+Y MFLUSH'.split(' '),
  );
  const script = fc.tuple(fc.array(statement, { minLength: 3, maxLength: 25 }), fc.array(command, { maxLength: 12 }));
  const card = rig();
  card.run('DEFINE TBUF 1\nSAVE');
  check(script, 150, ([statements, commands]) => {
    card.bytes('$$$\r');
    card.run('#1J/ #2J/ #1 Q1=1 Q5=1 Q9=1 I13=2');
    load(card, `TA5 TM10\n${statements.join('\n')}`);
    for (const line of ['R', ...commands]) {
      card.error(line);
      card.cycles(25);
      const { motors, systems } = card.rig.card.motion;
      const numbers = [motors[0].position, motors[0].velocity, motors[1].position, systems[0].timeline.clock.time];
      expect([...numbers, ...systems[0].planner.axes, readL(card.rig.card, 0x81f)].every(Number.isFinite)).toBe(true);
    }
    card.run('I115=1/0 I215=1/0\n^A');
    card.cycles(3);
    const stopped = commanded(card);
    card.cycles(3);
    expect([card.value('M180'), card.value('M137'), commanded(card)]).toEqual([0, 0, stopped]);
  });
});
