export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const ONE = complex(1);
export const TURN = 2 * Math.PI;

export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const scale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const conjugate = (a: Complex): Complex => complex(a.re, -a.im);
export const multiply = (a: Complex, b: Complex): Complex =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const power = (a: Complex): number => a.re * a.re + a.im * a.im;
export const divide = (a: Complex, b: Complex): Complex => scale(multiply(a, conjugate(b)), 1 / power(b));
export const magnitude = (a: Complex): number => Math.sqrt(power(a));
export const degrees = (a: Complex): number => (Math.atan2(a.im, a.re) * 360) / TURN;
export const decibels = (gain: number): number => 20 * Math.log10(gain);

/** The point that is `share` of the way from one to the other. */
export const between = (a: Complex, b: Complex, share: number): Complex => add(a, scale(subtract(b, a), share));

/** The Laplace variable of a steady sine. */
export const atFrequency = (hertz: number): Complex => complex(0, TURN * hertz);

/** A delay of so many seconds, at `s`. */
export function delay(s: Complex, seconds: number): Complex {
  return scale(complex(Math.cos(s.im * seconds), -Math.sin(s.im * seconds)), Math.exp(-s.re * seconds));
}

/** The coefficients run from the constant upwards. */
export function polynomial(coefficients: readonly number[], x: Complex): Complex {
  return coefficients.reduceRight((sum, coefficient) => add(multiply(sum, x), complex(coefficient)), complex(0));
}

/** Phases in degrees with no jumps of a whole turn. The first is within half a turn of `near`. */
export function unwrappedDegrees(values: readonly Complex[], near: number): number[] {
  let previous = near;
  return values.map((value) => {
    const angle = degrees(value);
    return (previous = angle + 360 * Math.round((previous - angle) / 360));
  });
}
