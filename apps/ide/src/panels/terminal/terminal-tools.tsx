import { CONTROL_CHARACTERS } from '@pmac/language';
import { Binary, Eraser, MessageSquareCode, MessageSquareText } from 'lucide-react';
import type { ReactElement } from 'react';
import { clearLog, setEcho, useLog } from '../../card/log';
import { Button, IconButton } from '../../kit/button';
import { KEY_GROUPS, type KeyLetter, shortcutFor } from './control-keys';
import { terminalSettings } from './settings';

export function TerminalTools({ onKey }: { onKey: (letter: KeyLetter) => void }): ReactElement {
  const echo = useLog((log) => log.echo);
  const { showBytes, onlyMessages } = terminalSettings.use();
  return (
    <div className="terminal-tools">
      {KEY_GROUPS.map((letters) => (
        <span key={letters[0]} className="control-keys">
          {letters.map((letter) => {
            const { name, summary } = CONTROL_CHARACTERS[letter];
            return (
              <Button
                key={letter}
                variant="quiet"
                title={`${name} (${shortcutFor(letter)}). ${summary}`}
                onClick={() => onKey(letter)}
              >
                ^{letter}
              </Button>
            );
          })}
        </span>
      ))}
      <span className="spacer" />
      <span className="log-tools">
        <IconButton
          icon={MessageSquareText}
          label="Show only programs' messages"
          aria-pressed={onlyMessages}
          onClick={() => terminalSettings.set({ onlyMessages: !onlyMessages })}
        />
        <IconButton
          icon={MessageSquareCode}
          label="Show the commands that windows send"
          aria-pressed={echo}
          onClick={() => setEcho(!echo)}
        />
        <IconButton
          icon={Binary}
          label="Show the raw bytes"
          aria-pressed={showBytes}
          onClick={() => terminalSettings.set({ showBytes: !showBytes })}
        />
        <IconButton icon={Eraser} label="Clear the terminal" onClick={clearLog} />
      </span>
    </div>
  );
}
