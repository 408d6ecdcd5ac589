import type { ComponentProps, ReactElement, ReactNode } from 'react';

/** A window's frame: toolbars and notices keep their height, and a `PanelBody` takes the rest. */
export function Panel({ children }: { children: ReactNode }): ReactElement {
  return <div className="panel">{children}</div>;
}

export function Toolbar({ children }: { children: ReactNode }): ReactElement {
  return <div className="toolbar">{children}</div>;
}

/** It scrolls, so it takes the focus and needs a name. */
export function PanelBody({ label, className = '', ...rest }: ComponentProps<'div'> & { label: string }): ReactElement {
  return <div className={`panel-body ${className}`} role="group" aria-label={label} tabIndex={0} {...rest} />;
}

interface EmptyStateProps {
  title: string;
  /** What to do next. */
  children: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ title, children, action }: EmptyStateProps): ReactElement {
  return (
    <div className="empty-state">
      <strong>{title}</strong>
      <p>{children}</p>
      {action}
    </div>
  );
}
