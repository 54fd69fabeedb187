import { onAbort, sharing } from './listening.js';

/** Longer than any system's time for a double click. */
const REPEATING_MS = 1500;

let presses = 0;
/** Set from when the main pointer goes down until it is up again, and its click has been dispatched. */
let hold: object | undefined;
const waiting = new Set<() => void>();

/** How often the person has pressed a key or a pointer. */
export const pressCount = (): number => presses;

/** While the pointer is down, a token that is another for each press. */
export const pointerHold = (): object | undefined => hold;

export const afterPointer = (action: () => void): void => void waiting.add(action);

function release(): void {
  const actions = [...waiting];
  hold = undefined;
  waiting.clear();
  for (const action of actions) action();
}

/** Keeps those three true. */
export const watchPointer = sharing((signal) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const press = (event: Event): void => {
    clearTimeout(timer);
    // A select's list takes the pointer, and no release is ever heard.
    if (!(event as MouseEvent).button && !(event.composedPath()[0] instanceof HTMLSelectElement)) hold = {};
  };
  const lift = (): void => {
    clearTimeout(timer);
    if (hold) timer = setTimeout(release);
  };
  const options = { capture: true, signal };
  for (const type of ['keydown', 'pointerdown']) window.addEventListener(type, () => presses++, options);
  // A touch gives its mouse events, and moves focus, only after the finger has lifted.
  for (const type of ['pointerdown', 'mousedown']) window.addEventListener(type, press, options);
  for (const type of ['pointerup', 'pointercancel', 'mouseup', 'dragend', 'contextmenu', 'keydown'])
    window.addEventListener(type, lift, options);
  onAbort(signal, release);
});

/**
 * After a click that takes its own button away: what slides under the pointer must not get the rest of a double click.
 * It ends when `host` leaves the page.
 */
export function dropRepeatedClicks(first: MouseEvent, host: Element): void {
  if (!first.detail) return;
  const ended = new AbortController();
  const drop = (event: MouseEvent): void => {
    // A click that no pointer has made comes between the two halves without ending them.
    if (!event.detail) return;
    if (event.detail < 2 || !host.isConnected) return ended.abort();
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  // Its press would take focus from where the first click has put it.
  for (const type of ['mousedown', 'click'] as const)
    window.addEventListener(type, drop, { capture: true, signal: ended.signal });
  setTimeout(() => ended.abort(), REPEATING_MS);
}
