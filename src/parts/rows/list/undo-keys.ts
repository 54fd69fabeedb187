import { listen } from '../../../page/dom/listening.js';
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
export function watchUndoKeys({ host, history }: RowTools, signal: AbortSignal): void {
  const onKey = (event: Event): void => {
    const direction = directionOf(event as KeyboardEvent);
    if (!direction || event.defaultPrevented || !history().isLatest(direction)) return;
    event.preventDefault();
    history().take(direction);
  };
  host.addEventListener('beforeinput', () => history().noteTyping(), { signal });
  host.addEventListener('keydown', onKey, { signal });

  // The second half of a double click lands where the button was, and leaves focus nowhere.
  let hadFocusLast = false;
  listen(document, 'focusin', (event) => (hadFocusLast = event.composedPath().includes(host)), { signal });
  listen(document, 'keydown', (event) => hadFocusLast && event.target === document.body && onKey(event), { signal });
}
