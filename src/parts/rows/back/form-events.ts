import { closest, holds } from '../../../page/dom/traversal.js';

export const formOf = (host: Element): HTMLFormElement | null => closest(host, 'form') as HTMLFormElement | null;

/** Hears the events of a list's form, and of the controls that name that form, ahead of the page's listeners. */
export function listenInForm(
  host: Element,
  types: string[],
  listener: (event: Event) => void,
  signal: AbortSignal,
): void {
  const hear = (event: Event): void => {
    const form = formOf(host);
    const target = event.target as HTMLInputElement;
    if (holds(form ?? host, target) || (form && target.form === form)) listener(event);
  };
  for (const type of types) host.getRootNode().addEventListener(type, hear, { capture: true, signal });
}

/** Hears a key or a pointer anywhere on the page: a toolbar or a dialog outside a form may edit it. */
export function listenForPresses(listener: (event: Event) => void, signal: AbortSignal): void {
  for (const type of ['keydown', 'pointerdown', 'click', 'beforeinput'])
    window.addEventListener(type, listener, { capture: true, signal });
}
