import { allActions, attempt } from './registry';

/** Alt changes the character on a Mac, so a letter that it hides is taken from the key's place. */
function shortcutOf(event: KeyboardEvent): string {
  const hidden = event.altKey && event.code.startsWith('Key') && !/^[a-z]$/i.test(event.key);
  const key = hidden ? event.code.slice('Key'.length) : event.key;
  const held = [(event.ctrlKey || event.metaKey) && 'Ctrl', event.altKey && 'Alt', event.shiftKey && 'Shift'];
  return [...held.filter(Boolean), key.length === 1 ? key.toUpperCase() : key].join('+');
}

export function listenForShortcuts(): void {
  // In the capture phase, so that Kill all works whatever has the focus.
  window.addEventListener(
    'keydown',
    (event) => {
      if (!event.altKey && !event.ctrlKey && !event.metaKey && !/^F\d/.test(event.key)) return;
      const shortcut = shortcutOf(event);
      const action = allActions().find((candidate) => candidate.shortcut === shortcut);
      if (action === undefined) return;
      event.preventDefault();
      event.stopPropagation();
      if (action.disabled !== true) attempt(action.run);
    },
    { capture: true },
  );
}
