const heldBack = new WeakSet<Event>();

/**
 * Runs an action once the page's listeners have heard an event that is on its way down, and before the browser acts on
 * it: on the node `until`, or else at the end of its way. A listener that stops it at once keeps it from the action too.
 */
export function afterListeners(event: Event, action: () => void, until?: EventTarget): void {
  const path = event.composedPath();
  const last = until ?? (event.bubbles ? path.at(-1) : path[0]);
  const listening = new AbortController();
  const hear = (heard: Event): void => {
    if (event.eventPhase === Event.NONE) return listening.abort();
    if (heard !== event || (event.currentTarget !== last && !event.cancelBubble)) return;
    listening.abort();
    action();
  };
  // Added only now, each is the last on its node.
  for (const node of path)
    EventTarget.prototype.addEventListener.call(node, event.type, hear, { signal: listening.signal });
}

/** Keeps the browser from sending a form whose submit the page has already heard. */
export function holdBack(submit: Event): void {
  submit.preventDefault();
  heldBack.add(submit);
}

export const wasHeldBack = (submit: Event): boolean => heldBack.has(submit);
