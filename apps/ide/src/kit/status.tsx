import { Activity, Check, Info, type LucideIcon, Minus, OctagonAlert, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

export type Tone = 'idle' | 'good' | 'busy' | 'info' | 'warning' | 'fault';

// Each tone has a shape as well as a colour.
const ICONS: Record<Tone, LucideIcon> = {
  idle: Minus,
  good: Check,
  busy: Activity,
  info: Info,
  warning: TriangleAlert,
  fault: OctagonAlert,
};

export function Badge({ tone, title, children }: { tone: Tone; title?: string; children?: ReactNode }): ReactElement {
  const Icon = ICONS[tone];
  return (
    <span className={`badge ${tone}`} title={title}>
      <Icon aria-hidden />
      {children}
    </span>
  );
}

interface NoticeProps {
  tone: 'info' | 'warning' | 'fault';
  children: ReactNode;
  actions?: ReactNode;
}

/** A strip across a panel or the window. */
export function Notice({ tone, children, actions }: NoticeProps): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'info' ? 'status' : 'alert'}>
      <Icon aria-hidden />
      <span>{children}</span>
      {actions}
    </div>
  );
}
