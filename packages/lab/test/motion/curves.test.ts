import { describe, expect, it } from 'vitest';
import { basis, distanceToSegment, loneMove } from './closed-forms';
import {
  commanded,
  CYCLE,
  EXACT,
  expectDuration,
  expectPath,
  gatherProgram,
  motionRig,
  runProgram,
} from './motion-rig';

const TA100 = { time: 100 };
const { PI, cos, sin } = Math;

/** The share of a lone move that has been made. */
const progress = (t: number, time: number) => loneMove([1], time, TA100)(t)[0];

/** A spline through samples T apart lies a T²/6 towards the acceleration a, along and across the path. */
const splineError = (speed: number, radius: number, segment: number) =>
  (Math.hypot(speed / 100, (speed * speed) / radius) * segment * segment) / 6 + 0.05;

function circleRig(definitions?: string[]) {
  const card = motionRig(definitions);
  card.run('I13=5');
  return card;
}

describe('arcs', () => {
  it("follow the User Manual's figure of a quarter circle, a line and three quarters of a circle", () => {
    const card = circleRig(['100X', '100Y']);
    const program = 'NORMAL K-1\nF40 CIRCLE1 X20 Y20 I20 J0\nLINEAR X40 Y20\nCIRCLE1 X20 Y0 I0 J-20';
    const [spell] = gatherProgram(card, 2, program);
    const total = 10 * PI + 20 + 30 * PI;
    // Every corner is a tangent, so the whole is one move along the path.
    const at = (s: number) => {
      if (s < 10 * PI) return [20 - 20 * cos(s / 20), 20 * sin(s / 20)];
      if (s < 10 * PI + 20) return [s - 10 * PI + 20, 20];
      const angle = (s - 10 * PI - 20) / 20;
      return [40 + 20 * sin(angle), 20 * cos(angle)];
    };
    expectDuration(spell, total * 25 + 100);
    expectPath(spell, (t) => at(total * progress(t, total * 25)).map((x) => 100 * x), splineError(4, 2000, 5));
    expect(spell.at(-1)?.p).toEqual([2000, 0]);
  });

  it.each([
    ['CIRCLE1 X5 Y5 R5', [5, 0], -PI / 2],
    ['CIRCLE1 X5 Y5 R-5', [0, 5], (-3 * PI) / 2],
    ['CIRCLE2 X5 Y5 R5', [0, 5], PI / 2],
    ['CIRCLE2 X5 Y5 R-5', [5, 0], (3 * PI) / 2],
    ['CIRCLE2 X10 R5', [5, 0], PI],
    ['CIRCLE1 J5', [0, 5], -2 * PI],
    ['CIRCLE2 I3 J4 K7', [3, 4], 2 * PI],
  ])('%s', (move, [cx, cy], sweep) => {
    const time = (5 * Math.abs(sweep) * 1000) / 20;
    const [spell] = gatherProgram(circleRig(), 2, `F20 ${move}`);
    const angle = (t: number) => Math.atan2(-cy, -cx) + sweep * progress(t, time);
    expectDuration(spell, time + 100);
    expectPath(
      spell,
      (t) => [1000 * cx + 5000 * cos(angle(t)), 1000 * cy + 5000 * sin(angle(t))],
      splineError(20, 5000, 5),
    );
  });

  it('lie V²T²/6R inside the circle at a steady speed', () => {
    const [spell] = gatherProgram(circleRig(), 2, 'I13=20\nF20 CIRCLE1 I5');
    const [x, y] = spell[Math.floor(spell.length / 2)].p;
    expect(5000 - Math.hypot(x - 5000, y)).toBeCloseTo((20 * 20 * 20 * 20) / (6 * 5000), 1);
  });

  it('take an absolute centre after ABS(R)', () => {
    const [, spell] = gatherProgram(circleRig(), 2, 'TM400 X3 Y1\nDWELL0\nABS(R) CIRCLE2 I1 J1');
    const angle = (t: number) => 2 * PI * progress(t, 400);
    expectPath(spell, (t) => [1000 + 2000 * cos(angle(t)), 1000 + 2000 * sin(angle(t))], splineError(32, 2000, 5));
  });

  it.each([
    ['J-1', [1, 0, 0], [0, 0, 1]],
    ['I-1', [0, 1, 0], [0, 0, -1]],
    ['J1 K-1', [1, 0, 0], [0, -Math.SQRT1_2, -Math.SQRT1_2]],
  ])('turn right-handedly about NORMAL %s', (normal, toCentre, quarterTurn) => {
    const vector = toCentre.map((part, k) => `${'IJK'[k]}${4 * part}`).join(' ');
    const [spell] = gatherProgram(circleRig(), 3, `NORMAL ${normal}\nTM1000 CIRCLE1 ${vector}`);
    const angle = (t: number) => 2 * PI * progress(t, 1000);
    const at = (t: number) =>
      toCentre.map((part, k) => 4000 * (part * (1 - cos(angle(t))) - quarterTurn[k] * sin(angle(t))));
    expectPath(spell, at, splineError(26, 4000, 5));
  });

  it.each([
    ['FRAX(X,Y,Z)', Math.hypot(4 * PI, 9)],
    ['FRAX(A)', 4 * PI],
  ])('make a helix, timed under %s', (frax, distance) => {
    const [spell] = gatherProgram(circleRig(), 3, `${frax} F20 CIRCLE2 Z9 I2`);
    const share = (t: number) => progress(t, distance * 50);
    const at = (t: number) => [2000 - 2000 * cos(2 * PI * share(t)), -2000 * sin(2 * PI * share(t)), 9000 * share(t)];
    expectPath(spell, at, splineError(20, 2000, 5));
  });

  it.each(['X10 I4', 'X10 R4', 'I196=2.5 X10 R4'])('spread a mismatch of radius along a spiral: %s', (move) => {
    const [spell] = gatherProgram(circleRig(), 2, `TM1000 CIRCLE1 ${move}`);
    const at = (t: number) => {
      const share = progress(t, 1000);
      return [4000 - (4000 + 2000 * share) * cos(PI * share), (4000 + 2000 * share) * sin(PI * share)];
    };
    expectPath(spell, at, splineError(20, 4000, 5));
  });

  it('run a sweep below I90 as a full circle and that much more', () => {
    const program = 'F20 CIRCLE1 X(5-5*COS(2)) Y(5*SIN(2)) I5';
    expectDuration(gatherProgram(circleRig(), 1, program)[0], 200);
    expectDuration(gatherProgram(circleRig(), 1, `I90=3/180\n${program}`)[0], (250 * 362 * PI) / 180 + 100);
  });

  it('are straight with I13=0, and with no centre', () => {
    expectPath(gatherProgram(motionRig(), 2, 'TM300 CIRCLE1 X4 Y4 I4')[0], loneMove([4000, 4000], 300, TA100));
    const [spell] = gatherProgram(circleRig(), 2, 'TM300 CIRCLE1 X4 Y2');
    expect(Math.max(...spell.map(({ p }) => distanceToSegment(p, [0, 0], [4000, 2000])))).toBeLessThan(EXACT);
  });

  it('give a sine wave on one axis when the other is a phantom', () => {
    const [spell] = gatherProgram(circleRig(['1000X']), 1, 'TM800 CIRCLE1 J3');
    expectPath(spell, (t) => [-3000 * sin(2 * PI * progress(t, 800))], splineError(24, 3000, 5));
  });
});

describe('PVT', () => {
  const hermite = (from: number, v0: number, to: number, v1: number, time: number, t: number) => {
    const u = Math.min(t / time, 1);
    return from + (to - from) * u * u * (3 - 2 * u) + time * u * (1 - u) * (v0 * (1 - u) - v1 * u);
  };

  it('makes the one cubic that meets both ends of each piece', () => {
    const [spell] = gatherProgram(motionRig(), 2, 'PVT200 X1:15 Y-1:-4\nTA99.7 INC X2:-5\nPVT300 X-0.5 Y2');
    expectDuration(spell, 600);
    expectPath(spell, (t) => {
      if (t < 200) return [hermite(0, 0, 1000, 15, 200, t), hermite(0, 0, -1000, -4, 200, t)];
      if (t < 300) return [hermite(1000, 15, 3000, -5, 100, t - 200), hermite(-1000, -4, -1000, 0, 100, t - 200)];
      return [hermite(3000, -5, 2500, 0, 300, t - 300), hermite(-1000, 0, 1000, 0, 300, t - 300)];
    });
  });

  it('covers a third of Vt in a piece whose velocity is a parabola', () => {
    const [spell] = gatherProgram(motionRig(), 1, 'PVT300 X1:10\nX2:0');
    expectPath(spell.slice(0, Math.floor(300 / CYCLE)), (t) => [1000 * (t / 300) ** 3]);
  });

  it.each([0, 5])('takes over from a LINEAR move at speed, and hands back to one, with I13=%i', (i13) => {
    const [spell] = gatherProgram(motionRig(), 1, `I13=${i13}\nF10 X2\nPVT100 X3:10\nLINEAR X6`);
    expectPath(spell, loneMove([6000], 600, TA100), i13 === 0 ? EXACT : 0.5);
  });
});

describe('splines', () => {
  /** Each point weighs in through the basis function centred on the time at which it is due. */
  function bSpline(points: number[], times: number[]) {
    const spans = [...Array(3).fill(times[0]), times[0], ...times, ...Array(5).fill(times.at(-1))];
    const knots = spans.reduce((sums, span) => [...sums, sums.at(-1) + span], [-3 * times[0]]);
    const controls = [0, 0, 0, ...points, ...Array(3).fill(points.at(-1))];
    return (t: number) => [controls.reduce((sum, point, k) => sum + point * basis(knots.slice(k, k + 5), t), 0)];
  }

  it('misses each point by (Dist(n+1) - Dist(n))/6', () => {
    const card = motionRig(['X']);
    // With half-millisecond cycles, the segment ends fall on samples.
    card.run('I10=4194304\n%100\n;@wait 200');
    const distances = [1000, 700, 1900, 400];
    const [spell] = gatherProgram(card, 1, `INC SPLINE1 TA100\n${distances.map((d) => `X${d}`).join('\n')}`);
    expect(spell.length).toBe(2 * 600);
    let point = 0;
    distances.forEach((distance, n) => {
      point += distance;
      expect(spell[200 * (n + 2) - 1].p[0] - point).toBeCloseTo(((distances[n + 1] ?? 0) - distance) / 6, 3);
    });
  });

  it.each(['SPLINE1', 'SPLINE2'])('%s with even times is the uniform B-spline', (mode) => {
    const [spell] = gatherProgram(motionRig(), 1, `${mode} TA80\nX1\nX3\nX2.5\nX-1`);
    expectDuration(spell, 6 * 80);
    expectPath(spell, bSpline([1000, 3000, 2500, -1000], [80, 80, 80, 80]));
  });

  it('SPLINE2 with uneven times is the non-uniform B-spline', () => {
    const [spell] = gatherProgram(motionRig(), 1, 'SPLINE2\nTA60 X1\nTA150 X3\nTA40 X2.5\nTA90 X-1');
    expectDuration(spell, 60 + 340 + 90);
    expectPath(spell, bSpline([1000, 3000, 2500, -1000], [60, 150, 40, 90]));
  });

  it('SPLINE1 stops where TA changes', () => {
    const [spell] = gatherProgram(motionRig(), 1, 'SPLINE1 TA50\nX1\nX2\nTA80 X4');
    const first = bSpline([1000, 2000], [50, 50]);
    const second = bSpline([2000], [80]);
    expectPath(spell, (t) => (t < 200 ? first(t) : [2000 + second(t - 200)[0]]));
  });

  it('ends on its point when another mode follows', () => {
    const card = motionRig();
    runProgram(card, 'SPLINE1 TA50 X1\nX2\nLINEAR TM100 X3\nSPLINE2 X4\nDELAY30\nPVT50 X5\nRAPID X6');
    expect(commanded(card)).toBe(6000);
  });
});
