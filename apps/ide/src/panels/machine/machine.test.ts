import { READY_MACHINES } from '@pmac/simulator';
import { expect, it } from 'vitest';
import { arrangementOf } from './arrangement';
import { closeUp, stallForce, ticksIn } from './geometry';
import { extendTrace, NO_TRACE, pathOf } from './trace';

it.each(Object.entries(READY_MACHINES))('draws every axis of %s exactly once', (_, machine) => {
  const { tables, web, slides, lifts, rotors } = arrangementOf(machine);
  const drawn = [...tables.flatMap(({ x, y }) => [...x, y]), web?.carriage, ...slides, ...lifts, ...rotors];
  const numbers = drawn.flatMap((axis) => axis?.number ?? []).sort();
  expect(numbers).toEqual(machine.axes.map((_, index) => index + 1));
});

it('knows a gantry, a flying shear and a commutated motor', () => {
  expect(arrangementOf(READY_MACHINES.gantry).tables).toMatchObject([
    { x: [{ number: 1 }, { number: 2 }], y: { number: 3 } },
  ]);
  expect(arrangementOf(READY_MACHINES.web).web).toMatchObject({ carriage: { number: 1 }, knife: { number: 2 } });
  expect(arrangementOf(READY_MACHINES.microstepper).fields).toMatchObject([{ number: 1 }]);
  expect(arrangementOf(READY_MACHINES.belt).fields).toEqual([]);
});

it('keeps a close-up still through an overshoot, and marks it in round numbers', () => {
  expect(closeUp({ min: -0.02, max: 40.03 }, 40)).toEqual({ min: 0, max: 40 });
  expect(closeUp({ min: 0, max: 0 }, 40)).toEqual({ min: -20, max: 20 });
  expect(ticksIn({ min: -0.25, max: 0.65 }, 0.15)).toEqual([-0.2, 0, 0.2, 0.4, 0.6]);
});

it("finds a slide's stall force: 0.16 N·m/A times 15 A through a 5 mm screw", () => {
  expect(stallForce(READY_MACHINES.bench.axes[0])).toBeCloseTo(3015.9, 1);
});

it('builds the same trace from any run of additions and cuts', () => {
  const all = Float64Array.from({ length: 4 * 900 }, (_, k) => k);
  const upTo = (from: number, to: number) => ({ edition: 0, from, points: all.slice(4 * from, 4 * to) });
  let trace = NO_TRACE;
  for (const length of [1, 255, 256, 257, 258, 900, 513, 512, 0, 700]) {
    trace = extendTrace(trace, upTo(Math.min(trace.length, length), length));
    expect(trace).toEqual(extendTrace(NO_TRACE, upTo(0, length)));
  }
});

it('magnifies the error about the commanded path', () => {
  const [piece] = extendTrace(NO_TRACE, {
    edition: 0,
    from: 0,
    points: Float64Array.of(10.003, 19.996, 10, 20),
  }).pieces;
  expect(piece.worstError).toBeCloseTo(0.005, 9);
  expect([0, 1, 100].map((times) => pathOf(piece, times, 0))).toEqual([
    'M10.000 20.000',
    'M10.003 19.996',
    'M10.300 19.600',
  ]);
});
