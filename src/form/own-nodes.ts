const owned = new WeakSet<Node>();
let count = 0;

/** Marks the nodes that we create, so that a copy of one can be told from the page's own markup. */
export const OWN_MARK = 'data-generated';

export function createOwn<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, kind: string): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.setAttribute(OWN_MARK, kind);
  owned.add(element);
  return element;
}

/** Gives an element an id if it has none. */
export function ensureId(element: Element): string {
  if (!element.id) {
    element.id = `vf-${++count}`;
    owned.add(element);
  }
  return element.id;
}

export const isOwnId = (id: string): boolean => /^vf-\d+$/.test(id);

/** False for a copy: the page cloned a row, or put back a snapshot of itself. */
export const isOwn = (node: Node): boolean => owned.has(node);

/** Writes or removes an attribute, unless it already is so. */
export function setAttribute(element: Element, name: string, value: string | null | undefined): void {
  if (!value) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}
