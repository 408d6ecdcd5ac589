import { NOT_EMULATED, type NotEmulatedId } from '@pmac/language';
import type { Card } from './card';

export type EventKind =
  'trip' | 'runTimeError' | 'watchdog' | 'notEmulated' | 'warning' | 'commandRefused' | 'programStart' | 'reset';

/** Something that a real card shows only as a status bit, or not at all, put into words. */
export interface CardEvent {
  /** Counts up from 1, so that a reader can ask for what is new. */
  readonly serial: number;
  readonly cycle: number;
  readonly kind: EventKind;
  readonly message: string;
  readonly motor?: number;
  readonly system?: number;
  readonly value?: number;
  readonly limit?: number;
  /** The program line concerned. `line` counts the buffer's stored lines from 0. */
  readonly place?: { readonly buffer: 'program' | 'plc' | 'plcc'; readonly number: number; readonly line: number };
}

export interface EventLog {
  count: number;
  readonly recent: CardEvent[];
  /** Features reported since the last reset. */
  readonly reported: NotEmulatedId[];
}

const EVENTS_KEPT = 256;

export function createEventLog(): EventLog {
  return { count: 0, recent: [], reported: [] };
}

export function logEvent(card: Card, event: Omit<CardEvent, 'serial' | 'cycle'>): void {
  const log = card.events;
  log.recent.push(Object.freeze({ serial: ++log.count, cycle: card.cycle, ...event }));
  if (log.recent.length > EVENTS_KEPT) log.recent.shift();
}

export function eventsAfter(card: Card, serial: number): CardEvent[] {
  return card.events.recent.filter((event) => event.serial > serial);
}

/** Says, once between resets, that something was used which the emulator lacks. */
export function reportNotEmulated(card: Card, feature: NotEmulatedId): void {
  if (card.events.reported.includes(feature)) return;
  card.events.reported.push(feature);
  const { name, instead } = NOT_EMULATED[feature];
  logEvent(card, { kind: 'notEmulated', message: `Not emulated: ${name}. ${instead}` });
}
