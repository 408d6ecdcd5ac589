import type { EventKind } from '@pmac/controller';
import type { Notice } from '@pmac/lab';
import type { Output } from './messages';

/** Program starts and resets are left out: the user asked for them. */
const SHOWN_AS: Partial<Record<EventKind, Output['kind']>> = {
  trip: 'fault',
  runTimeError: 'fault',
  watchdog: 'fault',
  notEmulated: 'warning',
  warning: 'warning',
  commandRefused: 'error',
};

/** How the terminal shows what the card says unasked. */
export function describeNotice(notice: Exclude<Notice, { type: 'slice' }>): Output | undefined {
  if (notice.type === 'message') {
    // A refused CMD also comes as an event, which knows its line and cause.
    return notice.message.error ? undefined : { kind: 'message', text: notice.message.text };
  }
  const kind = SHOWN_AS[notice.event.kind];
  return kind && { kind, text: notice.event.message, source: notice.source };
}
