import { RevealEvent } from '../dom/events.js';
import { focusControl } from '../widgets/stand-ins.js';
import { findAround, focusedNear } from '../dom/traversal.js';
import { setAttribute } from '../dom/own-nodes.js';
import { tryOnChanges } from '../dom/watching.js';

/** How long a page may take to show a control, as with a tab that fades in. */
const SHOWING_MS = 1000;
/** The time after which the person must be told in some other way. */
const PATIENCE_MS = 200;

const IN_PLACE = { preventScroll: true };

function focusMessage(message: HTMLElement): HTMLElement | undefined {
  setAttribute(message, 'tabindex', '-1');
  message.focus(IN_PLACE);
  return focusedNear(message) === message ? message : undefined;
}

/**
 * Focuses a control or its widget, after opening the `<details>` around it and letting the page show it. With no control, or one that
 * stays hidden, its message takes the focus. `onHidden` is told while neither can be seen, and when one can.
 */
export function reveal(
  control: HTMLElement | undefined,
  message: HTMLElement | undefined,
  path: string,
  onHidden: (hidden: boolean) => void,
): void {
  const element = control ?? message;
  if (!element) return onHidden(true);
  for (let box = findAround(element, 'details'); box; box = findAround(box, 'details')) box.setAttribute('open', '');
  element.dispatchEvent(new RevealEvent(path));
  const focus = (): boolean => {
    const target = (control && focusControl(control, IN_PLACE)) ?? (message && focusMessage(message));
    if (!target) return false;
    clearTimeout(patience);
    onHidden(false);
    // In the middle of the view, its label and message are in sight too, clear of any fixed header.
    target.scrollIntoView({ block: 'center' });
    return true;
  };
  const patience = setTimeout(() => element.isConnected && onHidden(true), PATIENCE_MS);
  if (!focus()) tryOnChanges(element, SHOWING_MS, focus);
}
