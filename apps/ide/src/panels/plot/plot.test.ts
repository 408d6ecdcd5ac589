import { READY_MACHINES } from '@pmac/simulator';
import { expect, test } from 'vitest';
import { equalScales } from './equal-scales';
import { inUserUnits, timeViews, xyPaths } from './traces';

const channel = (motor, letter, countsPerUnit, values) => ({
  name: `motor${motor}.actual`,
  label: `Motor ${motor}`,
  units: 'counts',
  motor,
  quantity: 'actual',
  axis: { letter, countsPerUnit, offset: 0 },
  values: Float64Array.from(values),
});
const captureOf = (...channels) => ({ periodMs: 500, timeMs: Float64Array.of(0, 500, 1000), full: false, channels });

test('a unit is as long across as it is up, and everything is in view', () => {
  const { x, y } = equalScales({ x: { min: 0, max: 10 }, y: { min: 100, max: 140 } }, 600, 200);
  expect((x.max - x.min) / 600).toBeCloseTo((y.max - y.min) / 200, 12);
  expect([x.min < 0, x.max > 10, y.min < 100, y.max > 140]).toEqual([true, true, true, true]);
});

test('a path that stands still gets a range all the same', () => {
  const { x } = equalScales({ x: { min: 3, max: 3 }, y: { min: 3, max: 3 } }, 600, 200);
  expect(x.max).toBeGreaterThan(x.min);
});

test.each([
  [1, 1000, 'mm'],
  [1, -25400, 'in'],
  [4, 1000, 'deg'],
  [4, 360000, 'rev'],
  [1, 777, 'units'],
  [7, 1000, 'units'],
])('on the bench, motor %d at %d counts to the unit is in %s', (motor, scale, units) => {
  const [scaled] = inUserUnits(
    captureOf(channel(motor, 'X', scale, [scale, scale, 2 * scale])),
    READY_MACHINES.bench,
  ).channels;
  expect([scaled.units, ...scaled.values]).toEqual([units, 1, 1, 2]);
});

test('velocity is the slope of position', () => {
  const velocity = timeViews(captureOf(channel(1, 'X', 1, [0, 10, 40]))).find(({ id }) => id === 'velocity');
  expect([velocity.traces[0].units, ...velocity.traces[0].values]).toEqual(['counts/s', 20, 40, 60]);
});

test('the XY path takes X across and Y up, whichever motors they are', () => {
  const capture = captureOf(channel(1, 'Z', 1, []), channel(2, 'Y', 1, []), channel(3, 'X', 1, []));
  expect(xyPaths(capture).map(({ x, y }) => [x.motor, y.motor])).toEqual([[3, 2]]);
  expect(xyPaths(captureOf(channel(1, 'X', 1, [])))).toEqual([]);
});
