import { type ReactElement, useEffect, useRef } from 'react';

/** Something that can take the place of the input's text from `start` to `end`. */
export interface Choice {
  readonly label: string;
  readonly detail: string;
  readonly start: number;
  readonly end: number;
}

interface ChoiceListProps {
  id: string;
  title: string;
  choices: readonly Choice[];
  chosen: number;
  onTake: (choice: Choice) => void;
}

/** The input keeps the focus, and its keys move through the list. */
export function ChoiceList({ id, title, choices, chosen, onTake }: ChoiceListProps): ReactElement {
  const current = useRef<HTMLDivElement>(null);
  useEffect(() => {
    current.current?.scrollIntoView({ block: 'nearest' });
  }, [chosen]);
  return (
    <div className="terminal-choices" onMouseDown={(event) => event.preventDefault()}>
      <div className="menu-heading">
        {title} · {choices.length === 0 ? 'nothing matches' : 'Enter takes one'}, Escape closes
      </div>
      {choices.length > 0 && (
        <div id={id} role="listbox" aria-label={title} tabIndex={0}>
          {choices.map((choice, index) => (
            <div
              key={index}
              ref={index === chosen ? current : undefined}
              id={`${id}-${index}`}
              className="menu-item"
              role="option"
              aria-selected={index === chosen}
              onClick={() => onTake(choice)}
            >
              <code>{choice.label}</code>
              <span className="muted truncate">{choice.detail}</span>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
