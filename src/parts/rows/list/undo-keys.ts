import type { RowTools } from './row-tools.js';
import type { Direction } from './undo-history.js';

function directionOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): Direction | undefined {
  // Ctrl with Alt types a letter on many keyboards.
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // With another alphabet, a shortcut goes by the key's place.
  const letter = /^\p{ASCII}/u.test(key) ? key.toUpperCase() : code.replace('Key', '');
  if (letter === 'Z') return shiftKey ? 'redo' : 'undo';
  return letter === 'Y' && ctrlKey ? 'redo' : undefined;
}

/** The browser knows nothing of a paste or a removal, and would take back the typing before it, in some other row. */
export function watchUndoKeys({ host, history }: RowTools): void {
  host.addEventListener('beforeinput', () => history().noteTyping());
  host.addEventListener('keydown', (event) => {
    const direction = directionOf(event);
    if (!direction || event.defaultPrevented || !history().isLatest(direction)) return;
    event.preventDefault();
    history().take(direction);
  });
}
