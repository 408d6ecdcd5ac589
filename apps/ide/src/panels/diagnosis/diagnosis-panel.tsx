import './diagnosis.css';
import type { Finding } from '@pmac/host';
import { RefreshCw } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { attempt } from '../../actions/registry';
import { query, request } from '../../card/calls';
import { powerCycle, setPace, usePace } from '../../card/controls';
import { print } from '../../card/log';
import { sendCommand } from '../../card/send';
import { useCard } from '../../card/values';
import { Button, IconButton } from '../../kit/button';
import { Choice } from '../../kit/fields';
import { OwnerChoice } from '../../kit/owner-choice';
import { EmptyState, Panel, PanelBody, Toolbar } from '../../kit/panel';
import { Badge, Notice } from '../../kit/status';
import { type Subject, useSubject } from './ask-why';

const KINDS = [
  { value: 'motor', label: 'Jog or homing' },
  { value: 'system', label: 'Program' },
] as const;

/** A fix, or a change made in another window, shows within this time. */
const LOOK_EVERY_MS = 1000;

const lookAgain = (): void => useSubject.setState({});

async function applyFix(id: string, command: string): Promise<void> {
  if (id === 'bufferOpen') {
    // The windows' connection passes by the user's buffer, so only the terminal's can close it.
    print({ kind: 'command', text: command });
    const { error } = await request('terminalLine', command);
    if (error) print({ kind: 'error', text: error.message });
  } else await sendCommand(command);
  lookAgain();
}

function useFindings(subject: Subject): readonly Finding[] | undefined {
  const [result, setResult] = useState<Subject & { findings: Finding[] }>();
  const isPaused = usePace((pace) => pace.paused);
  useEffect(() => {
    let isWanted = true;
    async function look(): Promise<void> {
      const findings = await query('diagnose', subject.kind, subject.owner);
      if (isWanted) setResult({ ...subject, findings });
    }
    attempt(look);
    const timer = isPaused ? undefined : setInterval(() => attempt(look), LOOK_EVERY_MS);
    return () => {
      isWanted = false;
      clearInterval(timer);
    };
  }, [subject, isPaused]);
  return result?.kind === subject.kind && result.owner === subject.owner ? result.findings : undefined;
}

function FindingItem({ finding: { id, weight, title, remedy, fix } }: { finding: Finding }): ReactElement {
  return (
    <li>
      <Badge tone={weight === 'cause' ? 'warning' : 'info'}>{weight === 'cause' ? 'Cause' : 'Check'}</Badge>
      <strong>{title}</strong>
      <p>{remedy}</p>
      {fix && (
        <div className="control-row">
          <Button onClick={() => attempt(() => applyFix(id, fix.command))}>{fix.label}</Button>
          <code className="muted">{fix.command}</code>
        </div>
      )}
    </li>
  );
}

/** What stops everything, and no command of the card can tell. */
function Standstill(): ReactElement | null {
  const isPaused = usePace((pace) => pace.paused);
  const hasTripped = useCard('status')?.faults.includes('Watchdog tripped');
  if (hasTripped) {
    return (
      <Notice tone="fault" actions={<Button onClick={() => attempt(powerCycle)}>Power cycle</Button>}>
        The watchdog has tripped, usually from too long a PLC 0. Only a reset starts the card again.
      </Notice>
    );
  }
  if (!isPaused) return null;
  return (
    <Notice
      tone="warning"
      actions={<Button onClick={() => attempt(() => setPace({ paused: false }))}>Carry on</Button>}
    >
      The simulation is paused, so nothing moves.
    </Notice>
  );
}

export default function DiagnosisPanel(): ReactElement {
  const subject = useSubject();
  const findings = useFindings(subject);
  const { kind, owner } = subject;
  return (
    <Panel>
      <Toolbar>
        <Choice
          label="What will not move"
          value={kind}
          options={KINDS}
          onChange={(kind) => useSubject.setState({ kind })}
        />
        <span className="spacer" />
        <OwnerChoice kind={kind} value={owner} onChange={(owner) => useSubject.setState({ owner })} />
        <IconButton icon={RefreshCw} label="Look again" onClick={lookAgain} />
      </Toolbar>
      <Standstill />
      <PanelBody label="Findings" aria-live="polite">
        {findings?.length === 0 && (
          <EmptyState title={`Nothing on the card stops ${kind === 'motor' ? `motor ${owner}` : `&${owner}`}`}>
            {kind === 'motor'
              ? 'Jog it, and look here while it should be moving: a jam or a cut cable shows only then.'
              : 'R runs its program. If that runs and nothing moves, it may be waiting for an input, or using axes that are not defined.'}
          </EmptyState>
        )}
        {findings !== undefined && findings.length > 0 && (
          <ul className="findings">
            {findings.map((finding) => (
              <FindingItem key={finding.title} finding={finding} />
            ))}
          </ul>
        )}
      </PanelBody>
    </Panel>
  );
}
