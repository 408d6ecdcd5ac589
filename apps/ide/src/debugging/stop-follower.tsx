import { type ReactElement, useEffect, useEffectEvent } from 'react';
import { attempt } from '../actions/registry';
import { usePace } from '../card/controls';
import { useRig } from '../card/values';
import { Button } from '../kit/button';
import { Badge, Notice } from '../kit/status';
import { showFile } from '../project/files';
import { returnToPresent, useChosenTask } from './controls';

/** The debugger and a rewind pause the card by themselves. This makes the page follow, and says why it stands still. */
export function PauseBadge(): ReactElement | null {
  const isPaused = useRig('isPaused');
  const seeks = useRig('seeks');
  const stop = useRig('stop');
  const serial = stop?.serial;
  const paused = usePace((pace) => pace.paused);

  useEffect(() => {
    if (isPaused !== undefined) usePace.setState({ paused: isPaused });
  }, [isPaused, serial, seeks]);

  const reveal = useEffectEvent(() => {
    if (stop?.task !== undefined) useChosenTask.setState({ task: stop.task });
    if (stop?.place?.source) showFile(stop.place.source.file, stop.place.source.line);
  });
  useEffect(() => reveal(), [serial]);

  if (!paused) return null;
  const source = stop?.place?.source;
  const where = source ? `${source.file}:${source.line}` : stop?.place?.stored;
  const why = stop && [stop.text, where].filter(Boolean).join(stop.reason === 'change' ? ' ' : ': ');
  return (
    <span className="truncate">
      <Badge tone="warning" title={why}>
        Paused{why !== undefined && ` · ${why}`}
      </Badge>
    </span>
  );
}

export function PastBanner(): ReactElement | null {
  const behindMs = useRig('behindMs');
  if (behindMs === undefined) return null;
  return (
    <aside className="past-banner" aria-label="Rewound">
      <Notice tone="warning" actions={<Button onClick={() => attempt(returnToPresent)}>Return to the present</Button>}>
        <strong>
          The card is <span aria-live="off">{(behindMs / 1000).toFixed(4)}</span> s in the past.
        </strong>{' '}
        Running on repeats what happened. Any change discards the recorded future.
      </Notice>
    </aside>
  );
}
