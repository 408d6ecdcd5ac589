import { describe, expect, it } from 'vitest';
import { acos, asin, atan, atan2, cos, createNoise, exp, gaussian, log, sin, tan, uniform } from './index';
import { createPhasor, resolvePhasor } from './index';

const bits = new DataView(new ArrayBuffer(8));
function ordinal(x: number) {
  bits.setFloat64(0, Math.abs(x));
  return bits.getBigInt64(0) * (x < 0 ? -1n : 1n);
}
const ulpsApart = (a: number, b: number) => Math.abs(Number(ordinal(a) - ordinal(b)));

type Draw = (u: number) => number;
const between = (low: number, high: number) => (u: number) => low + (high - low) * u;
const decades = (low: number, high: number) => (u: number) => 10 ** between(low, high)(u);

describe('elementary functions', () => {
  // The engine's own functions are an independent implementation, good to under one unit in the last place.
  it.each<[string, Draw, Draw, Draw[], number]>([
    ['sin', sin, Math.sin, [between(-7, 7), between(-1e6, 1e6), decades(-300, 308)], 1],
    ['cos', cos, Math.cos, [between(-7, 7), between(-1e7, 1e7), decades(-300, 308)], 1],
    ['tan', tan, Math.tan, [between(-7, 7), decades(-20, 20)], 2],
    ['atan', atan, Math.atan, [between(-3, 3), decades(-300, 300)], 1],
    ['asin', asin, Math.asin, [between(-1, 1), decades(-300, 0), (u) => 1 - decades(-16, 0)(u)], 2],
    ['acos', acos, Math.acos, [between(-1, 1), (u) => 1 - decades(-16, 0)(u)], 2],
    ['exp', exp, Math.exp, [between(-2, 2), between(-745, 709.7), decades(-300, 0)], 1],
    ['log', log, Math.log, [between(0.5, 2), decades(-323, 308), (u) => 1 + decades(-15, 0)(u)], 1],
  ])('%s agrees with the engine to the last place', (_, ours, theirs, ranges, allowed) => {
    const noise = createNoise(1);
    const inputs = ranges.flatMap((range) => Array.from({ length: 5000 }, () => range(uniform(noise))));
    expect(inputs.filter((x) => ulpsApart(ours(x), theirs(x)) > allowed)).toEqual([]);
  });

  it('gives the textbook values', () => {
    expect([sin(Math.PI / 2), cos(Math.PI), cos(0), exp(0), log(1)]).toEqual([1, -1, 1, 1, 0]);
    expect([atan(1), asin(1), acos(-1), log(2)]).toEqual([Math.PI / 4, Math.PI / 2, Math.PI, Math.LN2]);
    expect(ulpsApart(exp(1), Math.E)).toBeLessThanOrEqual(1);
    // pi - Math.PI, and the usual check of argument reduction.
    expect(sin(Math.PI)).toBe(1.2246467991473532e-16);
    expect(sin(1e22)).toBe(-0.8522008497671888);
  });

  it('treats zeros, infinities and bad arguments as the standard does', () => {
    const special = [0, -0, Infinity, -Infinity, NaN];
    for (const [name, ours] of Object.entries({ sin, cos, tan, asin, acos, atan, exp, log })) {
      expect(special.map((x) => ours(x))).toEqual(special.map((x) => Math[name](x)));
    }
    expect([asin(1.5), acos(-1.5), log(-1), exp(709.9), exp(-745.9)]).toEqual([NaN, NaN, NaN, Infinity, 0]);
    for (const y of [...special, 1, -1]) {
      for (const x of [...special, 1, -1]) expect(atan2(y, x)).toBe(Math.atan2(y, x));
    }
  });

  it('resolves an angle in turns, after any number of whole ones', () => {
    const phasor = createPhasor();
    for (let k = -300; k <= 300; k++) {
      phasor.turns = 2 ** 40 + k / 256;
      resolvePhasor(phasor);
      expect(phasor.sine).toBeCloseTo(Math.sin((Math.PI * k) / 128), 14);
      expect(phasor.cosine).toBeCloseTo(Math.cos((Math.PI * k) / 128), 14);
    }
  });

  it('finds the angle of a point in every quadrant', () => {
    const noise = createNoise(2);
    const points = Array.from({ length: 5000 }, () => [gaussian(noise), gaussian(noise)]);
    expect(points.filter(([y, x]) => ulpsApart(atan2(y, x), Math.atan2(y, x)) > 2)).toEqual([]);
  });
});

describe('noise', () => {
  const draw = (next, noise, length = 50_000): number[] => Array.from({ length }, () => next(noise));
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

  it('repeats from a seed, and from a copy', () => {
    const noise = createNoise(7);
    expect(draw(uniform, noise, 5)).toEqual(draw(uniform, createNoise(7), 5));
    expect(draw(uniform, structuredClone(noise), 5)).toEqual(draw(uniform, noise, 5));
  });

  it('has the stated mean and variance', () => {
    const even = draw(uniform, createNoise(3));
    expect(mean(even)).toBeCloseTo(1 / 2, 2);
    expect(mean(even.map((u) => (u - 1 / 2) ** 2))).toBeCloseTo(1 / 12, 2);
    const normal = draw(gaussian, createNoise(3));
    expect(mean(normal)).toBeCloseTo(0, 1);
    expect(mean(normal.map((x) => x * x))).toBeCloseTo(1, 1);
  });

  it('is uncorrelated with its past and with other streams', () => {
    const first = draw(gaussian, createNoise(3, 0));
    const second = draw(gaussian, createNoise(3, 1));
    expect(Math.abs(mean(first.map((x, k) => x * second[k])))).toBeLessThan(0.02);
    expect(Math.abs(mean(first.slice(1).map((x, k) => x * first[k])))).toBeLessThan(0.02);
  });
});
