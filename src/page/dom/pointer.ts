/** Longer than any system's time for a double click. */
const REPEATING_MS = 1500;

/** Tells when the main pointer goes down, and when it is up again and its click has been dispatched. */
export function watchPointer(signal: AbortSignal, onChange: (isDown: boolean) => void): void {
  let release: ReturnType<typeof setTimeout> | undefined;
  const press = (event: Event): void => {
    clearTimeout(release);
    // A select's list takes the pointer, and no release is ever heard.
    if (!(event as MouseEvent).button && !(event.composedPath()[0] instanceof HTMLSelectElement)) onChange(true);
  };
  const lift = (): void => {
    clearTimeout(release);
    release = setTimeout(() => onChange(false));
  };
  const options = { capture: true, signal };
  // A touch gives its mouse events, and moves focus, only after the finger has lifted.
  for (const type of ['pointerdown', 'mousedown']) window.addEventListener(type, press, options);
  for (const type of ['pointerup', 'pointercancel', 'mouseup', 'dragend', 'contextmenu', 'keydown'])
    window.addEventListener(type, lift, options);
}

/**
 * After a click that takes its own button away: what slides under the pointer must not get the rest of a double click.
 * It ends when `host` leaves the page.
 */
export function dropRepeatedClicks(first: MouseEvent, host: Element): void {
  if (!first.detail) return;
  const drop = (event: MouseEvent): void => {
    // A click that no pointer has made comes between the two halves without ending them.
    if (!event.detail) return;
    if (event.detail < 2 || !host.isConnected) return window.removeEventListener('click', drop, true);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener('click', drop, { capture: true, signal: AbortSignal.timeout(REPEATING_MS) });
}
