import './details.css';
import type { ReactElement, ReactNode } from 'react';

/** A strip at the foot of a `Panel` about the chosen row. Its height is fixed, so that choosing never moves the rows. */
export function Details({ lines, children }: { lines: number; children: ReactNode }): ReactElement {
  return (
    <div
      className="details"
      role="group"
      aria-label="Details"
      tabIndex={0}
      style={{ height: `${1.5 * lines + 0.75}em` }}
    >
      {children}
    </div>
  );
}

/** The exact lines that a button is about to send. */
export function CommandList({ commands }: { commands: readonly string[] }): ReactElement {
  return (
    <pre className="command-list mono" role="group" aria-label="Commands" tabIndex={0}>
      {commands.join('\n')}
    </pre>
  );
}

/** Labels and their controls in two columns, for a dialog. */
export function FormRow({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <div className="form-row">
      <span>{label}</span>
      <div>{children}</div>
      {hint !== undefined && <small>{hint}</small>}
    </div>
  );
}
