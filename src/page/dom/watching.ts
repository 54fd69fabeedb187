// What no single event tells of.
import { listen, onAbort } from './listening.js';
import { focusedDeep } from './traversal.js';

/** Tells when a frame, such as an editor's, has taken focus. That is so only just after the window's `blur`. */
export function watchFrameFocus(signal: AbortSignal, onFocus: (frame: Element) => void): void {
  const look = (): void => {
    const focused = focusedDeep(document);
    if (!signal.aborted && focused?.localName === 'iframe') onFocus(focused);
  };
  listen(window, 'blur', () => setTimeout(look), { signal });
  look();
}

/**
 * Makes an attempt again whenever the page may have shown or replaced an element, until it says that it is done or the
 * time is up. The attempt must not change the page unless it is done.
 */
export function tryOnChanges(element: Element, limitMs: number, attempt: () => boolean): void {
  const done = new AbortController();
  const root = element.getRootNode();
  const tryNow = (): void => {
    if (!done.signal.aborted && (!element.isConnected || attempt())) done.abort();
  };
  const mutations = new MutationObserver(tryNow);
  const sizes = new ResizeObserver(tryNow);
  const timer = setTimeout(() => done.abort(), limitMs);
  mutations.observe(root, { subtree: true, childList: true, attributes: true });
  sizes.observe(element);
  for (const type of ['transitionend', 'animationend', 'load'])
    root.addEventListener(type, tryNow, { capture: true, signal: done.signal });
  onAbort(done.signal, () => {
    mutations.disconnect();
    sizes.disconnect();
    clearTimeout(timer);
  });
}
