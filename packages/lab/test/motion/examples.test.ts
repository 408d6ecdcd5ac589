import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gatherRun, inAxisUnits } from '@pmac/host';
import { checkSource, memoryFiles } from '@pmac/language';
import { describe, expect, it } from 'vitest';
import { createLab } from '../../src';
import { run } from '../host/helpers';
import { distanceToSegment } from './closed-forms';
import { CYCLE } from './motion-rig';

/** Downloads an example as the IDE does. `plot` runs it, and gives commanded positions in axis units. */
async function open(name: string) {
  const read = (file: string) =>
    readFileSync(join(import.meta.dirname, '../../../../public/examples', name, file), 'utf8');
  const example = JSON.parse(read('example.json'));
  const files = { [example.entry]: read(example.entry) };
  const lab = createLab({ machine: example.machine });
  expect(checkSource(example.entry, memoryFiles(files)).problems).toEqual([]);
  expect((await run(lab, { entry: example.entry, files })).problems).toEqual([]);

  async function plot(motors: number[] = example.gather.motors) {
    const sources = motors.map((motor) => `motor${motor}.commanded`);
    const capture = await lab.runJob(({ client }) => gatherRun(client, { ...example.run, ...example.gather, sources }));
    const trouble = lab.rig.card.events.recent.filter(({ kind }) => kind !== 'programStart' && kind !== 'reset');
    expect([capture.full, trouble]).toEqual([false, []]);
    return capture.channels.map((channel) => [...inAxisUnits(channel).values]);
  }
  const period = (example.gather.periodCycles * CYCLE) / 1000;
  const speeds = (positions: number[]) => positions.slice(1).map((position, k) => (position - positions[k]) / period);
  return { lab, plot, speeds };
}

describe('the example project', () => {
  it('pocket cuts three passes, 11, 7 and 3 mm from the wall', async () => {
    const [x, y, z] = await (await open('pocket')).plot([1, 2, 3]);
    const corner = (cx: number, cy: number, from: number) =>
      Array.from({ length: 31 }, (_, k) => from + (k * Math.PI) / 60).map((a) => [
        cx + 14 * Math.cos(a),
        cy + 14 * Math.sin(a),
      ]);
    const wall = [
      [0, 0],
      ...corner(66, 14, -Math.PI / 2),
      [80, 34],
      [44, 34],
      [44, 64],
      ...corner(14, 50, Math.PI / 2),
      [0, 0],
    ];
    const clearances = [...x.keys()]
      .filter((n) => z[n] === -2)
      .map((n) => Math.min(...wall.slice(1).map((end, k) => distanceToSegment([x[n], y[n]], wall[k], end))));
    for (const offset of [11, 7, 3]) {
      expect(clearances.filter((clearance) => Math.abs(clearance - offset) < 0.03).length).toBeGreaterThan(120);
    }
    expect(Math.min(...clearances)).toBeGreaterThan(2.95);
  });

  it('pvt-profile runs at its two speeds, and comes back on a cosine', async () => {
    const { plot, speeds } = await open('pvt-profile');
    const [x] = await plot();
    const stroke = 18 + 24 + 10.5 + 8 + 1;
    const secondsAt = (speed: number) =>
      speeds(x).filter((v) => Math.abs(v - speed) < 0.001).length * 5 * CYCLE * 0.001;
    expect([Math.max(...x), x.at(-1)]).toEqual([expect.closeTo(stroke, 5), 0]);
    expect(secondsAt(120)).toBeCloseTo(0.2, 1);
    expect(secondsAt(20)).toBeCloseTo(0.4, 1);
    expect(Math.min(...speeds(x))).toBeCloseTo(((-stroke / 2) * Math.PI) / 0.9, 1);
  });

  it('surface-speed keeps radius times spindle speed steady up to the top speed, and stops the spindle', async () => {
    const { plot, speeds } = await open('surface-speed');
    const [radius, angle] = await plot();
    const spindle = speeds(angle);
    const facing = [...spindle.keys()].filter((n) => radius[n + 1] < radius[n]);
    const steady = facing.filter((n) => radius[n] > 18);
    expect(steady.length).toBeGreaterThan(300);
    // The speed is worked out two and a half slices early, in which the tool moves 0.6 mm.
    for (const n of steady) expect(Math.abs((((radius[n] + 0.6) * spindle[n]) / 180) * Math.PI - 40)).toBeLessThan(0.5);
    expect([Math.max(...spindle), spindle.at(-1)]).toEqual([expect.closeTo(150, 2), expect.closeTo(0, 1)]);
  });

  it('flying-shear cuts at the same place after each mark, at any web speed', async () => {
    const { lab, plot } = await open('flying-shear');
    const [, knife] = await plot();
    expect(knife.filter((z, n) => z < -8 && knife[n - 1] >= -8).length).toBe(3);

    await run(lab, 'M401->X:$C00D,0,24,S\n;@set master1.speed 650\nB1R');
    for (const rpm of [650, 400, 700]) {
      await run(lab, `;@set master1.speed ${rpm}\n;@until (M261<-8000*3072)`);
      // Marks begin at 20 mm and every 100 mm after. The carriage falls behind by half its ramp: 3.2 mm.
      const webAtKnife = (lab.peek('M401') - lab.peek('M161') / 3072) / 1000;
      expect(webAtKnife % 100).toBeCloseTo(23.2, 2);
      await run(lab, ';@until (M261>-1000*3072)');
    }
  });
});
