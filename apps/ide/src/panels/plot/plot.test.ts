import { READY_MACHINES } from '@pmac/simulator';
import { expect, test } from 'vitest';
import { lanesOf, withColours } from '../../plotting/figure';
import { allTraces, inUserUnits, xyPaths } from '../../plotting/traces';
import { asOverlay, chosenFor, linesOf, viewsOf } from './views';

const channel = (motor, letter, countsPerUnit, values, quantity = 'actual') => ({
  name: `motor${motor}.${quantity}`,
  label: `Motor ${motor}`,
  units: 'counts',
  motor,
  quantity,
  axis: { letter, countsPerUnit, offset: 0 },
  values: Float64Array.from(values),
});
const captureOf = (...channels) => ({ periodMs: 500, timeMs: Float64Array.of(0, 500, 1000), full: false, channels });
const NOTHING = { left: [], right: [], across: '' };
const plotted = (capture, view) =>
  linesOf(allTraces(capture, 1), view, NOTHING).map(({ units, values }) => [units, ...values]);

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
  expect(plotted(captureOf(channel(1, 'X', 1, [0, 10, 40])), 'velocity')).toEqual([['counts/s', 20, 40, 60]]);
});

test('a parabola has a steady acceleration, away from its ends', () => {
  const timeMs = Float64Array.from({ length: 9 }, (_, k) => 250 * k);
  const capture = {
    ...captureOf(
      channel(
        1,
        'X',
        1,
        timeMs.map((ms) => 3 * (ms / 1000) ** 2),
      ),
    ),
    timeMs,
  };
  const [[units, ...values]] = plotted(capture, 'acceleration');
  expect([units, ...values.slice(2, -2)]).toEqual(['counts/s²', 6, 6, 6, 6, 6]);
});

test('slopes follow the times where they are uneven', () => {
  const capture = { ...captureOf(channel(1, 'X', 1, [0, 1, 16])), timeMs: Float64Array.of(0, 125, 2000) };
  expect(plotted(capture, 'velocity')).toEqual([['counts/s', 8, 8, 8]]);
});

test('a following error that was not gathered is commanded less actual, in counts whatever the units shown', () => {
  const capture = captureOf(channel(1, 'X', -1024, [0, 12, 20], 'commanded'), channel(1, 'X', -1024, [1, 10, 16]));
  expect(plotted(capture, 'followingError')).toEqual([['counts', -1, 2, 4]]);
  expect(plotted(inUserUnits(capture, READY_MACHINES.bench), 'followingError')).toEqual([['counts', -1, 2, 4]]);
  const gathered = captureOf(...capture.channels, channel(1, 'X', -1024, [7, 8, 9], 'followingError'));
  expect(plotted(gathered, 'followingError')).toEqual([['counts', 7, 8, 9]]);
});

test('the XY path takes X across and Y up, whichever motors they are', () => {
  const traces = allTraces(captureOf(channel(1, 'Z', 1, []), channel(2, 'Y', 1, []), channel(3, 'X', 1, [])), 1);
  expect(xyPaths(traces).map((path) => [path.across.quantity, path.quantity])).toEqual([['#3 X', '#2 Y']]);
  const single = allTraces(captureOf(channel(1, 'X', 1, [])), 1);
  expect(viewsOf(single).map(({ label }) => label)).toEqual(['Position', 'Velocity', 'Acceleration', 'Custom']);
});

test('other units go on the right axis, and an overlay shares its lane in a colour of its own', () => {
  const output = { ...channel(1, 'X', 1, [0, 0, 0], 'output'), units: 'DAC bits' };
  const traces = allTraces(captureOf(channel(1, 'X', 1, [0, 1, 2]), output), 1);
  const lines = linesOf(traces, 'custom', chosenFor(traces, NOTHING));
  const drawn = withColours([...lines, ...asOverlay(lines, 'Before', 0)]);
  const colours = (stacked) =>
    lanesOf(drawn, stacked).map(({ left, right }) => [left, right].map((side) => side.map(({ colour }) => colour)));
  expect(colours(false)).toEqual([
    [
      [0, 2],
      [1, 3],
    ],
  ]);
  expect(colours(true)).toEqual([
    [[0, 2], []],
    [[1, 3], []],
  ]);
});
