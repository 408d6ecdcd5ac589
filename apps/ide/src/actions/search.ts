import type { Action } from './registry';

type Searched = Pick<Action, 'label' | 'section' | 'detail' | 'menu'>;

/** Lower is better, and -1 is no match. A word counts for most in the label, and for least in the explanation. */
function rankOf({ label, section, detail = '', menu }: Searched, query: string): number {
  const words = query.split(/\s+/);
  const place = `${menu ?? ''} ${section}`;
  const name = label.toLowerCase();
  const holdsAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  return [
    name.replace('…', '') === query,
    name.startsWith(query),
    holdsAll(label),
    holdsAll(`${place} ${label}`),
    holdsAll(`${place} ${label} ${detail}`),
  ].indexOf(true);
}

/** The actions that have every word of the query, the best first. */
export function findActions<T extends Searched>(actions: readonly T[], query: string): T[] {
  return actions
    .map((action) => ({ action, rank: rankOf(action, query.trim().toLowerCase()) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ action }) => action);
}
