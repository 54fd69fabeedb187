/** Marks the nodes that we create, so that a copy of one can be told from the page's own markup. */
export const OWN_MARK = 'data-generated';

/** Marks what the page has printed for an error: `current` while that stands, and then `ended`. */
export const PRINTED_MARK = 'data-printed';

/** The page's own elements that show messages. */
export const BORROWED = `[data-error-for],[${PRINTED_MARK}]`;

/** Marks a row that `skip-blank` leaves out. Its controls count as disabled. */
export const SKIPPED_MARK = 'data-skipped';

/** A property, which a copy does not inherit. It costs far less than a `WeakSet` of thousands of nodes. */
const OWNED = Symbol();

type Ownable = Node & { [OWNED]?: true };

let count = 0;

export function createOwn<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, kind: string): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.setAttribute(OWN_MARK, kind);
  (element as Ownable)[OWNED] = true;
  return element;
}

/** An element's id, which it is given if it has none. */
export function ensureId(element: Element): string {
  if (element.id) return element.id;
  (element as Ownable)[OWNED] = true;
  const id = `vf-${++count}`;
  element.id = id;
  return id;
}

export const isOwnId = (id: string): boolean => /^vf-\d+$/.test(id);

/** False for a copy: the page cloned a row, or put back a snapshot of itself. */
export const isOwn = (node: Ownable): boolean => OWNED in node;

/** Writes or removes an attribute, unless it already is so. */
export function setAttribute(
  element: Element,
  name: string,
  value?: string | null,
  before = element.getAttribute(name),
): void {
  if ((value || null) === before) return;
  if (value) element.setAttribute(name, value);
  else element.removeAttribute(name);
}
