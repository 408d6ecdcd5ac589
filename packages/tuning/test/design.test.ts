import { describe, expect, test } from 'vitest';
import {
  chooseLines,
  designFilter,
  fillIn,
  filterResponse,
  findResonances,
  loopResponse,
  magnitude,
  marginsOf,
  multisine,
  placePoles,
  type PlantResponse,
  profileMove,
  spectrumAt,
  sweepPositions,
  withFilter,
} from '../src';
import { GAINS, PERIOD_MS, SCALES } from './settings';

const TS = PERIOD_MS / 1000;
const notch = (zeros: number, poles: number) =>
  ({ kind: 'notch', zeros: { hertz: zeros, damping: 0.2 }, poles: { hertz: poles, damping: 0.8 } }) as const;

describe('filters', () => {
  test.each([
    ["the manual's notch", notch(50, 80), SCALES, [-1.9123, 0.9303, -1.6762, 0.7115], 1.958],
    ['a higher notch', notch(90, 145), SCALES, [-1.8061, 0.86, -1.4631, 0.5531], 1.669],
    ['that notch at half the rate', notch(45, 72.5), { ...SCALES, ix60: 1 }, [-1.8061, 0.86, -1.4631, 0.5531], 1.669],
    [
      'a low-pass at 250 us',
      { kind: 'lowPass', poles: { hertz: 60, damping: 0.707 } } as const,
      { ...SCALES, i10: 2 ** 21 },
      [0, 0, -1.8678, 0.8755],
      0.007777,
    ],
  ])('%s', (_, spec, scales, coefficients, factor) => {
    const filter = designFilter(spec, scales);
    [filter.ix36, filter.ix37, filter.ix38, filter.ix39].forEach((value, k) =>
      expect(value).toBeCloseTo(coefficients[k], 4),
    );
    expect(withFilter({ ...GAINS, ix30: 1e6 }, filter).ix30 / 1e6 / factor).toBeCloseTo(1, 3);
  });

  test('taking a filter out gives Ix30 back', () => {
    const notched = withFilter(GAINS, designFilter(notch(50, 80), SCALES));
    expect(withFilter(notched, designFilter({ kind: 'none' }, SCALES))).toEqual(GAINS);
  });

  test('exact filters land on their frequencies', () => {
    const gainAt = (spec, hertz: number): number =>
      magnitude(filterResponse(designFilter(spec, SCALES), SCALES, [hertz])[0]);
    const deep = {
      kind: 'notch',
      exact: true,
      zeros: { hertz: 250, damping: 0.01 },
      poles: { hertz: 250, damping: 0.5 },
    };
    expect(gainAt(deep, 250)).toBeCloseTo(0.01 / 0.5, 3);
    expect(gainAt({ kind: 'firstOrder', hertz: 50, exact: true }, 50)).toBeCloseTo(Math.SQRT1_2, 2);
  });

  test('what the card cannot hold is refused', () => {
    expect(() => designFilter(notch(900, 1300), SCALES)).toThrow('below 1129 Hz');
    expect(() => designFilter({ kind: 'lowPass', poles: { hertz: 0.01, damping: 1 } }, SCALES)).toThrow('too low');
  });
});

/** 2000 counts/s² a bit behind a hold, times a real factor and an extra phase. */
function plantOf(extra: (hertz: number) => [number, number] = () => [1, 0]): PlantResponse {
  const frequencies = chooseLines(2048).map((line) => line / (2048 * TS));
  const curve = (differenced: boolean) =>
    frequencies.map((hertz) => {
      const half = Math.PI * hertz * TS;
      const [gain, phase] = extra(hertz);
      const size =
        ((gain * 2000 * TS * TS * Math.cos(half)) / (4 * Math.sin(half) ** 2)) * (differenced ? 2 * Math.sin(half) : 1);
      const angle = phase - Math.PI - half + (differenced ? Math.PI / 2 - half : 0);
      return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
    });
  return { frequencies, position: curve(false), velocity: curve(true), coherence: frequencies.map(() => 1) };
}

describe('margins', () => {
  const marginsWith = (gains: object) => marginsOf(loopResponse(fillIn(plantOf()), { ...GAINS, ...gains }, SCALES));
  // Jury's test of z(z-1)² + g(z+1)((1+d)z - d), with g = K Kp Ts² / 2 and d = Ix31 / 128, gives g < (2d - 1) / (d (2d + 1)).
  const d = 3400 / 128;
  const highestIx30 = (((2 * (2 * d - 1)) / (d * (2 * d + 1))) * 2 ** 19) / (2000 * TS * TS * 96);

  test('the gain margin reaches the limit of stability', () => {
    expect(marginsWith({}).gain!.value).toBeCloseTo(20 * Math.log10(highestIx30 / 40000), 1);
    expect(marginsWith({ ix30: 0.95 * highestIx30 }).stable).toBe(true);
    const beyond = marginsWith({ ix30: 2 * highestIx30 });
    expect(beyond.stable).toBe(false);
    expect(beyond.gain!.value).toBeCloseTo(-6.02, 1);
  });

  test('no damping, reversed polarity and too much integral are unstable', () => {
    for (const gains of [{ ix31: 0 }, { ix30: -40000 }, { ix33: 2e6 }]) expect(marginsWith(gains).stable).toBe(false);
    expect(marginsWith({ ix33: 20000 }).stable).toBe(true);
  });

  test('a resonance that falls between two lines is found', () => {
    const resonant = plantOf((hertz) => {
      const [re, im] = [1 - (hertz / 233) ** 2, (2 * 0.008 * hertz) / 233];
      return [1 / Math.hypot(re, im), -Math.atan2(im, re)];
    });
    const [found, ...others] = findResonances(resonant);
    expect(found.hertz).toBeCloseTo(233, 0);
    expect(found.damping).toBeCloseTo(0.008, 3);
    expect([others, findResonances(plantOf())]).toEqual([[], []]);
  });
});

test('pole placement gives the closed form, but for the lag of the velocity', () => {
  const model = { effort: [0, 0, 1 / 2000], velocityRatio: 1 };
  for (const damping of [0.707, 1, 1.5]) {
    const gains = placePoles(model, { bandwidthHertz: 2, damping, integralShare: 0 }, GAINS, SCALES)!;
    const rate = 2 * Math.PI * 2;
    expect(gains.ix30 / ((2 ** 19 * rate * rate) / (96 * 2000))).toBeCloseTo(1, 1);
    expect(gains.ix31 / ((256 * damping) / (rate * TS))).toBeCloseTo(1, 1);
    expect(gains.ix32).toBe(gains.ix31);
    expect(gains.ix35 / (128 / (rate * TS) ** 2)).toBeCloseTo(1, 1);
  }
});

describe('signals', () => {
  test.each([
    [4000, 16000, Infinity, 0],
    [4000, 16000, 200000, 0],
    [-4000, 16000, 200000, 0.6],
    [4000, 16000, 200000, 1],
    [100, 16000, 200000, 0.5],
  ])(
    'a move of %i counts at %i counts/s and %d counts/s² keeps to its figures',
    (counts, velocity, acceleration, sCurve) => {
      const segments = profileMove(counts, velocity, acceleration, sCurve);
      expect(segments.reduce((sum, segment) => sum + segment.counts, 0)).toBeCloseTo(counts, 9);
      expect(segments.at(-1)!.endVelocity).toBe(0);
      segments.forEach(({ ms, endVelocity }, k) => {
        expect(Number.isInteger(ms) && ms > 0).toBe(true);
        expect(Math.abs(endVelocity) * 1000).toBeLessThan(1.01 * velocity);
        expect((Math.abs(endVelocity - (segments[k - 1]?.endVelocity ?? 0)) * 1e6) / ms).toBeLessThan(
          1.05 * acceleration,
        );
      });
    },
  );

  test.each([
    [false, (2 * (2 + 100)) / 2],
    [true, (2 * (100 - 2)) / Math.log(50)],
  ])('a sweep (logarithmic: %s) makes the right number of cycles, and ends at 0', (logarithmic, cycles) => {
    const positions = sweepPositions({ amplitude: 20, fromHertz: 2, toHertz: 100, seconds: 2, logarithmic }, TS);
    expect(Math.abs(positions.filter((x, k) => x > 0 && positions[k - 1] <= 0).length - cycles)).toBeLessThanOrEqual(1);
    expect(Math.abs(positions.at(-1)!)).toBe(0);
  });

  test('a multisine holds the lines that were asked for, and no others', () => {
    const sizes = spectrumAt(multisine(64, [1, 5], [3, 7], 1), [1, 2, 5]).map((bin) => magnitude(bin) / 32);
    [3, 0, 7].forEach((size, k) => expect(sizes[k]).toBeCloseTo(size, 9));
  });
});
