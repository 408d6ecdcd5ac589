import './help-line.css';
import type { Help } from '@pmac/language';
import type { ReactElement } from 'react';
import { useCard } from '../card/values';

function PresentValue({ expression }: { expression: string }): ReactElement {
  const value = useCard('valueInWords', expression);
  return <b>{value !== undefined && ` = ${value}`}</b>;
}

/** One line on the text at the caret: its syntax or live value, and what it means. */
export function HelpLine({ help: { code, name, summary, facts, expression } }: { help: Help }): ReactElement {
  const meaning = [name && `${name}.`, summary, facts].filter(Boolean).join(' ');
  return (
    <span className="help-line truncate" title={meaning}>
      <code>{code}</code>
      {expression !== undefined && <PresentValue expression={expression} />} · {meaning}
    </span>
  );
}
