import { RevealEvent } from '../dom/events.js';
import { focusControl } from '../widgets/stand-ins.js';
import { findAround, focusedNear } from '../dom/traversal.js';
import { setAttribute } from '../dom/own-nodes.js';
import { pressCount } from '../dom/pointer.js';
import { tryOnChanges } from '../dom/watching.js';

/** How long a page may take to show a control, as with a tab that fades in. */
const SHOWING_MS = 1000;
/** The time after which the person must be told in some other way. */
const PATIENCE_MS = 200;

const IN_PLACE = { preventScroll: true };

/** Scrolls to an element, and again while the page moves it, as an accordion's panels do, until the person acts. */
function keepInView(target: HTMLElement): void {
  const presses = pressCount();
  let lastPlace: string;
  const scroll = (): boolean => {
    if (presses !== pressCount() || !target.contains(focusedNear(target))) return true;
    const place = `${Math.round(target.getBoundingClientRect().top + scrollY)} ${document.body.scrollHeight}`;
    // In the middle of the view, its label and message are in sight too, clear of any fixed header.
    if (place !== lastPlace) target.scrollIntoView({ block: 'center' });
    lastPlace = place;
    return false;
  };
  scroll();
  tryOnChanges(target, SHOWING_MS, scroll);
}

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
    keepInView(target);
    return true;
  };
  const patience = setTimeout(() => element.isConnected && onHidden(true), PATIENCE_MS);
  if (!focus()) tryOnChanges(element, SHOWING_MS, focus);
}
