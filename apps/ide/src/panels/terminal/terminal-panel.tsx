import './terminal.css';
import { type KeyboardEvent, type ReactElement, useEffect, useLayoutEffect, useRef } from 'react';
import { attempt } from '../../actions/registry';
import { useLog } from '../../card/log';
import { PanelBody } from '../../kit/panel';
import { controlKey, type KeyLetter } from './control-keys';
import { Entry } from './log-entry';
import { sendEntry, useUnanswered } from './send';
import { terminalSettings } from './settings';
import { TerminalInput } from './terminal-input';
import { TerminalTools } from './terminal-tools';

/** The log follows new lines unless it has been scrolled further up than this. */
const FOLLOW_PIXELS = 24;

export default function TerminalPanel(): ReactElement {
  const entries = useLog((log) => log.entries);
  const { showBytes, onlyMessages } = terminalSettings.use();
  const busy = useUnanswered((count) => count > 0);
  const log = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLTextAreaElement>(null);
  const following = useRef(true);
  const lastTop = useRef(0);
  const shown = entries.filter(({ kind, bytes }) => (onlyMessages ? kind === 'message' : showBytes || !bytes));

  function follow(): void {
    if (following.current && log.current) log.current.scrollTop = log.current.scrollHeight;
  }
  useLayoutEffect(follow, [entries, showBytes, onlyMessages]);
  useEffect(() => {
    const observer = new ResizeObserver(follow);
    if (log.current) observer.observe(log.current);
    return () => observer.disconnect();
  }, []);

  /** Whoever sends something wants to see the answer. */
  function onSend(): void {
    following.current = true;
    if (onlyMessages) terminalSettings.set({ onlyMessages: false });
  }

  function sendKey(letter: KeyLetter): void {
    onSend();
    attempt(() => sendEntry(`^${letter}`));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const inInput = event.target === input.current && input.current.selectionStart !== input.current.selectionEnd;
    const letter = controlKey(event, inInput || getSelection()?.isCollapsed === false);
    if (letter === undefined) return;
    event.preventDefault();
    sendKey(letter);
  }

  return (
    <div className="panel" onKeyDown={onKeyDown}>
      <TerminalTools onKey={sendKey} />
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
        {onlyMessages && <div className="log-entry note">Only what programs SEND is shown.</div>}
        {!onlyMessages && entries.length === 0 && (
          <div className="log-entry note">
            Try <code>#1J+</code> to jog motor 1, <code>J/</code> to stop it, <code>P</code> for its position and{' '}
            <code>?</code> for its status. The buttons above are the card&apos;s control keys: while the terminal has
            the focus, Ctrl+K sends <code>^K</code>.
          </div>
        )}
        {shown.map((entry) => (
          <Entry key={entry.id} entry={entry} />
        ))}
      </PanelBody>
      <TerminalInput ref={input} onSend={onSend} />
    </div>
  );
}
