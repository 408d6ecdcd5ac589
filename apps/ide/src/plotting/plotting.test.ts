import { expect, test } from 'vitest';
import { figureText } from './figure';
import { outline } from './outline';
import { equalScales, fittedRange, partOf } from './ranges';
import { extremesOf, nearestSample, statisticsOf } from './samples';

const series = (length, valueAt) => new Float64Array(length).map((_, k) => valueAt(k));

function pointsOf(line, bounds, size) {
  const points = [];
  outline(line, bounds, size, (x, y) => points.push([x, y]));
  return points;
}

test('a unit is as long across as it is up, and everything is in view', () => {
  const { x, y } = equalScales({ x: { min: 0, max: 10 }, y: { min: 100, max: 140 } }, 600, 200);
  expect((x.max - x.min) / 600).toBeCloseTo((y.max - y.min) / 200, 12);
  expect([x.min <= 0, x.max >= 10, y.min <= 100, y.max >= 140]).toEqual([true, true, true, true]);
});

test('what stands still gets a range all the same', () => {
  const { x } = equalScales({ x: { min: 3, max: 3 }, y: { min: 3, max: 3 } }, 600, 200);
  expect(x.max).toBeGreaterThan(x.min);
  for (const level of [0, 1e-7, -4e12]) {
    const { min, max } = fittedRange([{ at: series(3, (k) => k), values: series(3, () => level) }], { min: 0, max: 2 });
    expect([min < level, max > level]).toEqual([true, true]);
  }
});

test('zooming stops before the ends of a range run together', () => {
  let range = { min: 1000, max: 1001 };
  for (let step = 0; step < 200; step++) range = partOf(range, 0.25, 0.75);
  expect(range.max - range.min).toBeGreaterThan(1e-7);
});

test('the extremes of any stretch are those that a plain search finds', () => {
  const values = series(5000, (k) => Math.sin(k * k));
  for (let trial = 0; trial < 500; trial++) {
    const first = (trial * 7919) % 5000;
    const end = Math.min(5000, first + 1 + ((trial * trial * 31) % (trial % 2 ? 40 : 5000)));
    const stretch = values.subarray(first, end);
    expect(extremesOf(values, first, end)).toEqual({ min: Math.min(...stretch), max: Math.max(...stretch) });
  }
});

test('a million samples are drawn with four points a column, and a spike of one sample is among them', () => {
  const line = {
    at: series(1e6, (k) => k),
    values: series(1e6, (k) => (k === 654_321 ? 9 : k === 123_457 ? -9 : k % 2)),
  };
  const points = pointsOf(line, { x: { min: 0, max: 1e6 }, y: { min: -9, max: 9 } }, { width: 500, height: 300 });
  expect(points.length).toBeLessThanOrEqual(4 * 500);
  expect(points.filter(([, y]) => Math.abs(y) === 9).map(([x, y]) => [Math.floor(x / 2000), y])).toEqual([
    [61, -9],
    [327, 9],
  ]);
});

test('a zoomed line is drawn through every sample, and one beyond each edge', () => {
  const line = { at: series(100, (k) => k), values: series(100, (k) => k * k) };
  const points = pointsOf(line, { x: { min: 3.5, max: 6 }, y: { min: 0, max: 1 } }, { width: 500, height: 300 });
  expect(points).toEqual([3, 4, 5, 6, 7].map((k) => [k, k * k]));
});

test('a circle of a million samples is drawn in steps of a few pixels', () => {
  const [xs, ys] = [Math.cos, Math.sin].map((part) => series(1e6, (k) => 200 * part((2 * Math.PI * k) / 1e6)));
  const whole = { min: -250, max: 250 };
  const points = pointsOf({ values: ys, across: { values: xs } }, { x: whole, y: whole }, { width: 500, height: 500 });
  const steps = points.map(([x, y], k) => Math.hypot(x - points.at(k - 1)[0], y - points.at(k - 1)[1]));
  expect(points.length).toBeLessThan(2 * Math.PI * 200);
  expect(Math.max(...steps)).toBeLessThan(3);
});

test('statistics of a small sine on a large position, over whole periods', () => {
  const line = { at: series(1000, (k) => k), values: series(1000, (k) => 1e8 + 2 * Math.sin((2 * Math.PI * k) / 100)) };
  const { min, max, mean, deviation } = statisticsOf(line, { min: 100, max: 499 });
  expect([min - 1e8, max - 1e8, mean - 1e8, deviation]).toEqual(
    [-2, 2, 0, Math.SQRT2].map((n) => expect.closeTo(n, 6)),
  );
  expect(statisticsOf({ at: series(2, (k) => k), values: Float64Array.of(1, 7) }, { min: 0, max: 1 }).rms).toBe(5);
  expect(statisticsOf(line, { min: 0.2, max: 0.8 })).toBeUndefined();
});

test('a cursor reads the nearest sample, and none outside the line', () => {
  expect([-1, 0, 4, 6, 30, 31].map((at) => nearestSample(Float64Array.of(0, 10, 30), at))).toEqual([
    undefined,
    0,
    0,
    1,
    2,
    undefined,
  ]);
});

test('figures are short', () => {
  expect([0, -1234.5678, 0.00123456, 1e7, -2.5e-9].map((value) => figureText(value))).toEqual([
    '0',
    '-1234.57',
    '0.001235',
    '1e7',
    '-2.5e-9',
  ]);
});
