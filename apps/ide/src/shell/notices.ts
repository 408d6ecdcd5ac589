import { create } from 'zustand';

/** A message across the top of the window. It stays until it is dismissed or replaced. */
interface ShownNotice {
  readonly tone: 'info' | 'warning' | 'fault';
  readonly text: string;
  readonly offer?: { readonly label: string; readonly run: () => void | Promise<unknown> };
}

const NOTICES_SHOWN = 3;

export const useNotices = create<readonly ShownNotice[]>(() => []);

export function notify(tone: ShownNotice['tone'], text: string, offer?: ShownNotice['offer']): void {
  const others = useNotices.getState().filter((notice) => notice.text !== text);
  useNotices.setState([...others, { tone, text, offer }].slice(-NOTICES_SHOWN), true);
}

export function dismiss(notice: ShownNotice): void {
  useNotices.setState((notices) => notices.filter((other) => other !== notice), true);
}

export function dismissAll(): void {
  useNotices.setState([], true);
}
