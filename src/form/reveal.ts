import { findAround } from './controls.js';
import { RevealEvent } from './events.js';

/** How long a page may take to show a control, as with a tab that fades in: tries, 50 ms apart. */
const TRIES = 20;

/** Focuses an element, after opening the `<details>` around it and letting the page show it. */
export async function reveal(element: HTMLElement | undefined, path: string): Promise<void> {
  if (!element) return;
  for (let box: Element | null = element; (box = findAround(box, 'details'));) {
    box.setAttribute('open', '');
  }
  element.dispatchEvent(new RevealEvent(path));
  const root = element.getRootNode() as Document;
  for (let tries = TRIES; tries-- && element.isConnected;) {
    element.focus({ preventScroll: true });
    // In the middle of the view, its label and message are in sight too, clear of any fixed header.
    if (root.activeElement === element) return element.scrollIntoView({ block: 'center' });
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}
