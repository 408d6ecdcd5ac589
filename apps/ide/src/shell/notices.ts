import { create } from 'zustand';

/** A message across the top of the window. It stays until it is dismissed or replaced. */
interface ShownNotice {
  readonly tone: 'info' | 'warning' | 'fault';
  readonly text: string;
  readonly offer?: { readonly label: string; readonly run: () => void | Promise<unknown> };
}

const NOTICES_SHOWN = 3;
const OFFERS_KEPT = 20;

export const useNotices = create<readonly ShownNotice[]>(() => []);

/** News whose offers have not been taken, the latest first. They outlast their place on the screen. */
let offered: readonly ShownNotice[] = [];

export function openOffers(): readonly ShownNotice[] {
  return offered;
}

/** News gives way to whatever comes next, so that it does not pile up over the windows. Warnings and faults stay. */
export function notify(tone: ShownNotice['tone'], text: string, offer?: ShownNotice['offer']): void {
  const notice = { tone, text, offer };
  const others = useNotices.getState().filter((other) => other.tone !== 'info' && other.text !== text);
  useNotices.setState([...others, notice].slice(-NOTICES_SHOWN), true);
  if (offer && tone === 'info') offered = [notice, ...offered].slice(0, OFFERS_KEPT);
}

export async function takeOffer(notice: ShownNotice): Promise<void> {
  await notice.offer?.run();
  offered = offered.filter((other) => other !== notice);
  dismiss(notice);
}

export function dismiss(notice: ShownNotice): void {
  useNotices.setState((notices) => notices.filter((other) => other !== notice), true);
}

export function dismissAll(): void {
  offered = [];
  useNotices.setState([], true);
}

/** For when the user turns to something else, after which old news would only mislead. */
export function dismissNews(): void {
  useNotices.setState((notices) => notices.filter(({ tone }) => tone !== 'info'), true);
}
