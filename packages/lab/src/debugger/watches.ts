import { peekRegister, peekValue, pendingOf, SYSTEMS, type Card, type PendingAssignment } from '@pmac/controller';
import { parseMDefinition } from '@pmac/language';
import { compileText } from '../peek';

/** An expression, or a register such as `X:$700,24,S`, whose change stops the card. */
export interface WatchPoint {
  readonly expression: string;
  /** Whose Q-variables. The default is 1. */
  readonly system?: number;
}

export interface ValueChange {
  readonly expression: string;
  readonly before: number;
  readonly after: number;
}

function readerFor(card: Card, { expression, system = 1 }: WatchPoint): () => number {
  const parsed = parseMDefinition(/^ *[XY] *:[^,]*$/i.test(expression) ? `${expression},24,S` : expression);
  if ('value' in parsed && parsed.value.type !== '*' && !('size' in parsed.value)) {
    const register = parsed.value;
    return () => peekRegister(card, register);
  }
  const peek = compileText(expression);
  return () => peekValue(card, peek, system);
}

/** The values of the watch points, as they were last seen. */
export class Watches {
  private readonly points: readonly { expression: string; read: () => number; value: number }[];

  constructor(card: Card, points: readonly WatchPoint[]) {
    this.points = points.map((point) => ({ expression: point.expression, read: readerFor(card, point), value: 0 }));
    this.takeChange();
  }

  get isEmpty(): boolean {
    return this.points.length === 0;
  }

  /** The first value that differs from when they were last looked at. */
  takeChange(): ValueChange | undefined {
    let change: ValueChange | undefined;
    for (const point of this.points) {
      const after = point.read();
      if (after !== point.value) change ??= { expression: point.expression, before: point.value, after };
      point.value = after;
    }
    return change;
  }
}

/** Every coordinate system's waiting synchronous assignments. */
export function allPending(card: Card): PendingAssignment[][] {
  return Array.from({ length: SYSTEMS }, (_, index) => pendingOf(card, index + 1));
}

/** The assignment, of those that were waiting and have since been done, that accounts for a change. */
export function justAssigned(
  card: Card,
  before: readonly PendingAssignment[][],
  { expression, after }: ValueChange,
): PendingAssignment | undefined {
  const stillWaiting = allPending(card);
  const isDone = ({ place, value }: PendingAssignment, system: number): boolean =>
    !stillWaiting[system].some((other) => other.place.line === place.line && other.value === value);
  const done = before.flatMap((pending, system) => pending.filter((assignment) => isDone(assignment, system)));
  const named = done.findLast(({ variable }) => new RegExp(`M0*${variable}(?!\\d)`, 'i').test(expression));
  // A register may be watched by its address, or through another M-variable.
  return named ?? done.findLast(({ value }) => value === after);
}
