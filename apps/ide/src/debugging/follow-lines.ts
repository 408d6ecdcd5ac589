const LINE_END = /\r\n|\r|\n/;

/** Lines `from` up to `to`, counted from 0. */
interface Stretch {
  from: number;
  to: number;
}

/** Where each text stands in a stretch, or -1 if it is there more than once. */
function placesIn(lines: readonly string[], { from, to }: Stretch): Map<string, number> {
  const places = new Map<string, number>();
  for (let at = from; at < to; at++) places.set(lines[at], places.has(lines[at]) ? -1 : at);
  return places;
}

/** The middle one of the lines that each stretch holds exactly once. */
function anchorOf(was: Map<string, number>, is: Map<string, number>): [number, number] | undefined {
  const shared = [...was].flatMap(([text, at]): [number, number][] => {
    const now = is.get(text) ?? -1;
    return at >= 0 && now >= 0 && text !== '' ? [[at, now]] : [];
  });
  return shared.at(shared.length >> 1);
}

/**
 * Gives the number that a line of `before` has in `after`, both from 1. A line that was rewritten keeps its place
 * among its neighbours, and one that was deleted has no number.
 */
export function followLines(before: string, after: string): (line: number) => number | undefined {
  if (before === after) return (line) => line;
  const [was, is] = [before, after].map((text) => text.split(LINE_END).map((line) => line.trim()));
  const moved = new Map<number, number>();

  function match(old: Stretch, now: Stretch): void {
    const bothLeft = (): boolean => old.from < old.to && now.from < now.to;
    while (bothLeft() && was[old.from] === is[now.from]) moved.set(++old.from, ++now.from);
    while (bothLeft() && was[old.to - 1] === is[now.to - 1]) moved.set(old.to--, now.to--);
    const anchor = anchorOf(placesIn(was, old), placesIn(is, now));
    if (anchor === undefined) {
      while (bothLeft()) moved.set(++old.from, ++now.from);
      return;
    }
    match({ from: old.from, to: anchor[0] }, { from: now.from, to: anchor[1] });
    match({ from: anchor[0], to: old.to }, { from: anchor[1], to: now.to });
  }

  match({ from: 0, to: was.length }, { from: 0, to: is.length });
  return (line) => moved.get(line);
}
