// What happened before the rows' part came, where that is loaded on demand.

/** The lists that were in the page while it loaded. A browser may have restored values into them. */
export const listsOfLoad = new WeakSet<Element>();

/** The controls that the person has typed into. */
export const typedEarly = new WeakSet<EventTarget>();
