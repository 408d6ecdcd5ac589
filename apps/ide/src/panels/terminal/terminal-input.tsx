import { type KeyboardEvent, type ReactElement, type RefObject, useState } from 'react';
import { attempt } from '../../actions/registry';
import { useCard } from '../../card/values';
import { readHistory, withLine } from './history';
import { sendLines } from './send';

const MOST_ROWS = 6;

interface TerminalInputProps {
  ref: RefObject<HTMLTextAreaElement | null>;
  onSend: () => void;
}

/** Pasted lines wait here, where they can be read and changed, until Enter sends them all. */
export function TerminalInput({ ref, onSend }: TerminalInputProps): ReactElement {
  const [history, setHistory] = useState(readHistory);
  const [draft, setDraft] = useState('');
  /** How many lines back the arrow keys have gone. The draft is kept meanwhile. */
  const [back, setBack] = useState(0);
  const addressing = useCard('addressing');
  const text = back === 0 ? draft : history[history.length - back];
  const rows = text.split('\n');

  function edit(value: string): void {
    setDraft(value);
    setBack(0);
  }

  function submit(): void {
    const lines = rows.filter((line) => line.trim() !== '');
    if (lines.length === 1) setHistory(withLine(history, lines[0]));
    edit('');
    onSend();
    attempt(() => sendLines(lines));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter' && !event.shiftKey) submit();
    else if (event.key === 'Escape') edit('');
    else if (event.key === 'ArrowUp' && rows.length === 1) setBack(Math.min(back + 1, history.length));
    else if (event.key === 'ArrowDown' && rows.length === 1) setBack(Math.max(back - 1, 0));
    else return;
    event.preventDefault();
  }

  return (
    <>
      <span className="terminal-prompt" title="The addressed motor and coordinate system">
        #{addressing?.motor ?? 1} &amp;{addressing?.system ?? 1} ›
      </span>
      <textarea
        ref={ref}
        aria-label="Terminal input"
        placeholder="Type a command and press Enter"
        autoCapitalize="off"
        spellCheck={false}
        wrap="off"
        rows={Math.min(rows.length, MOST_ROWS)}
        value={text}
        onChange={(event) => edit(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {rows.length > 1 && <span className="unit">Enter sends all these lines</span>}
    </>
  );
}
