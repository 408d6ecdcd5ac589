const positive = (t: number) => Math.max(t, 0);

/**
 * The distance covered, `t` after it starts, by a unit change of velocity that takes `time`, with `sCurve` of rising
 * and of falling acceleration. Jerk is four steps, so position is four truncated cubes.
 */
export function ramp(t: number, time: number, sCurve = 0) {
  if (t >= time) return t - time / 2;
  if (sCurve === 0) return positive(t) ** 2 / (2 * time);
  const cubes = positive(t) ** 3 - positive(t - sCurve) ** 3 - positive(t - time + sCurve) ** 3;
  return cubes / (6 * sCurve * (time - sCurve));
}

export interface Blend {
  time: number;
  sCurve?: number;
}

/** Straight moves from 0, each with the blend into it, and a last blend to rest. Blends are centred on the corners. */
export function blendedLines(moves: { to: number[]; time: number; blend: Blend }[], stop: Blend) {
  return (t: number) =>
    moves[0].to.map((_, axis) => {
      let corner = moves[0].blend.time / 2;
      let from = 0;
      let velocity = 0;
      let position = 0;
      for (const { to, time, blend } of moves) {
        const next = (to[axis] - from) / time;
        position += (next - velocity) * ramp(t - corner + blend.time / 2, blend.time, blend.sCurve);
        corner += time;
        from = to[axis];
        velocity = next;
      }
      return position - velocity * ramp(t - corner + stop.time / 2, stop.time, stop.sCurve);
    });
}

/** One move from rest to rest. */
export function loneMove(to: number[], time: number, blend: Blend) {
  return blendedLines([{ to, time, blend }], blend);
}

/** The value at `t` of the cubic B-spline basis function on five knots, by the Cox-de Boor recursion. */
export function basis(knots: number[], t: number): number {
  const last = knots.length - 1;
  if (last === 1) return t >= knots[0] && t < knots[1] ? 1 : 0;
  const rising = ((t - knots[0]) / (knots[last - 1] - knots[0])) * basis(knots.slice(0, last), t);
  return rising + ((knots[last] - t) / (knots[last] - knots[1])) * basis(knots.slice(1), t);
}

export function distanceToSegment([x, y]: number[], [ax, ay]: number[], [bx, by]: number[]) {
  const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
  const along = Math.min(Math.max(share, 0), 1);
  return Math.hypot(x - ax - along * (bx - ax), y - ay - along * (by - ay));
}
