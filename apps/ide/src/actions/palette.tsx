import { type KeyboardEvent, type ReactElement, useId, useState } from 'react';
import { Dialog, showDialog } from '../kit/dialog';
import { type Action, allActions, attempt } from './registry';
import { findActions } from './search';

export function showPalette(): void {
  showDialog((close) => <Palette close={close} />);
}

const PAGE_ROWS = 10;

function Palette({ close }: { close: () => void }): ReactElement {
  const [query, setQuery] = useState('');
  const [chosen, setChosen] = useState(0);
  const list = useId();
  const found = findActions(
    allActions().filter((action) => action.disabled !== true),
    query,
  );

  function run(action: Action): void {
    close();
    attempt(action.run);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (found.length === 0) return;
    if (event.key === 'ArrowDown') setChosen((chosen + 1) % found.length);
    else if (event.key === 'ArrowUp') setChosen((chosen + found.length - 1) % found.length);
    else if (event.key === 'PageDown') setChosen(Math.min(chosen + PAGE_ROWS, found.length - 1));
    else if (event.key === 'PageUp') setChosen(Math.max(chosen - PAGE_ROWS, 0));
    else if (event.key === 'Enter') run(found[chosen]);
    else return;
    event.preventDefault();
  }

  return (
    <Dialog title="Commands" onClose={close}>
      <input
        className="input"
        role="combobox"
        aria-label="Find a command"
        aria-expanded
        aria-controls={list}
        aria-activedescendant={found.length > 0 ? `${list}-${chosen}` : undefined}
        placeholder="Find a command"
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          setChosen(0);
        }}
        onKeyDown={onKeyDown}
      />
      <div id={list} className="palette-list" role="listbox" aria-label="Commands" tabIndex={-1}>
        {found.map((action, index) => (
          <div
            key={index}
            id={`${list}-${index}`}
            ref={index === chosen ? (row) => void row?.scrollIntoView({ block: 'nearest' }) : undefined}
            className="menu-item"
            role="option"
            aria-selected={index === chosen}
            onClick={() => run(action)}
          >
            <span className="truncate">
              <span className="muted">{action.menu === 'Windows' ? action.menu : action.section}:</span> {action.label}
            </span>
            <small className="truncate">{action.detail}</small>
            <kbd>{action.shortcut}</kbd>
          </div>
        ))}
      </div>
      {found.length === 0 && <p className="muted">No command has those words. Try fewer.</p>}
    </Dialog>
  );
}
