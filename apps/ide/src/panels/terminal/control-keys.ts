/** The keys that Executive users know: those that act, those that report, and those for the line itself. */
export const KEY_GROUPS = [
  ['A', 'K', 'D', 'O', 'Q', 'R', 'S'],
  ['P', 'V', 'F', 'B', 'C', 'G'],
  ['X', 'I'],
] as const;

export type KeyLetter = (typeof KEY_GROUPS)[number][number];

type Keys = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey'>;

/** Ctrl+V always pastes. */
export const shortcutFor = (letter: KeyLetter): string => (letter === 'V' ? 'Alt+V' : `Ctrl+${letter}`);

/** The control character that a key sends. With text selected, Ctrl+C and Ctrl+X copy and cut. */
export function controlKey(keys: Keys, hasSelection: boolean): KeyLetter | undefined {
  if (keys.shiftKey || keys.metaKey || keys.ctrlKey === keys.altKey) return undefined;
  // Alt on a Mac, and any layout that is not Latin, hide the letter.
  const pressed = /^[a-z]$/i.test(keys.key) ? keys.key.toUpperCase() : keys.code.replace('Key', '');
  const letter = KEY_GROUPS.flat().find((known) => shortcutFor(known) === `${keys.altKey ? 'Alt' : 'Ctrl'}+${pressed}`);
  return hasSelection && (letter === 'C' || letter === 'X') ? undefined : letter;
}
