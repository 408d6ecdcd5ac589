import './terminal.css';
import { Eraser, MessageSquareCode } from 'lucide-react';
import { memo, type ReactElement, useEffect, useLayoutEffect, useRef } from 'react';
import { clearLog, type LogEntry, setEcho, useLog } from '../../card/log';
import { IconButton } from '../../kit/button';
import { Panel, PanelBody } from '../../kit/panel';
import { showFile } from '../../project/files';
import { useUnanswered } from './send';
import { TerminalInput } from './terminal-input';

/** The log follows new lines unless it has been scrolled further up than this. */
const FOLLOW_PIXELS = 24;

/** Kinds differ in words as well as in colour. */
const TAGS: Partial<Record<LogEntry['kind'], string>> = {
  echo: 'sent',
  message: 'message',
  fault: 'fault',
  warning: 'warning',
};

const Entry = memo(function Entry({ entry: { kind, text, source } }: { entry: LogEntry }) {
  return (
    <div className={`log-entry ${kind}`} data-tag={TAGS[kind]}>
      {text}
      {source && (
        <button className="log-source" onClick={() => showFile(source.file, source.line)}>
          {source.file}:{source.line}
        </button>
      )}
    </div>
  );
});

export default function TerminalPanel(): ReactElement {
  const { entries, echo } = useLog();
  const busy = useUnanswered((count) => count > 0);
  const log = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLTextAreaElement>(null);
  const following = useRef(true);
  const lastTop = useRef(0);

  function follow(): void {
    if (following.current && log.current) log.current.scrollTop = log.current.scrollHeight;
  }
  useLayoutEffect(follow, [entries]);
  useEffect(() => {
    const observer = new ResizeObserver(follow);
    if (log.current) observer.observe(log.current);
    return () => observer.disconnect();
  }, []);

  return (
    <Panel>
      <PanelBody
        ref={log}
        label="Terminal output"
        role="log"
        aria-busy={busy}
        className="terminal-log"
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
          if (scrollHeight - scrollTop - clientHeight < FOLLOW_PIXELS) following.current = true;
          else if (scrollTop < lastTop.current) following.current = false;
          lastTop.current = scrollTop;
        }}
        onClick={(event) => {
          if (getSelection()?.isCollapsed && !(event.target instanceof HTMLButtonElement)) input.current?.focus();
        }}
      >
        {entries.length === 0 && (
          <div className="log-entry note">
            Try <code>#1J+</code> to jog motor 1, <code>J/</code> to stop it and <code>P</code> for its position. A line
            such as <code>^K</code> sends a control character.
          </div>
        )}
        {entries.map((entry) => (
          <Entry key={entry.id} entry={entry} />
        ))}
      </PanelBody>
      <div className="terminal-line">
        <TerminalInput ref={input} onSend={() => (following.current = true)} />
        <IconButton
          icon={MessageSquareCode}
          label="Show the commands that windows send"
          aria-pressed={echo}
          onClick={() => setEcho(!echo)}
        />
        <IconButton icon={Eraser} label="Clear the terminal" onClick={clearLog} />
      </div>
    </Panel>
  );
}
