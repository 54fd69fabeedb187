// A control hides its form's own property of the same name, so whatever may be a form is reached through a prototype.

/** By index, which is several times quicker than a DOM list's iterator. */
function toArray(list: ArrayLike<Element>): Element[] {
  const elements: Element[] = [];
  for (let index = 0, { length } = list; index < length; index++) elements.push(list[index]!);
  return elements;
}

const collectionOf = (form: HTMLFormElement): HTMLFormControlsCollection =>
  Reflect.get(HTMLFormElement.prototype, 'elements', form);

export const elementsOf = (form: HTMLFormElement): Element[] => toArray(collectionOf(form));

/** Those with this name or id, found without reading all of the form. */
export function elementsNamed(form: HTMLFormElement, name: string): Element[] {
  const found = collectionOf(form).namedItem(name);
  return found instanceof RadioNodeList ? toArray(found) : found ? [found] : [];
}

export const findAll = <Found extends Element = HTMLElement>(root: Element, selector: string): Found[] =>
  toArray(Element.prototype.querySelectorAll.call(root, selector)) as Found[];

export const matches = (element: Element, selector: string): boolean =>
  Element.prototype.matches.call(element, selector);

/** As `findAll`, with the root itself if it matches. */
export const findWithin = <Found extends Element = HTMLElement>(root: Element, selector: string): Found[] =>
  matches(root, selector) ? [root as Found, ...findAll<Found>(root, selector)] : findAll<Found>(root, selector);

export const closest = (element: Element, selector: string): HTMLElement | null =>
  Element.prototype.closest.call(element, selector) as HTMLElement | null;

export const parentOf = (node: Node): HTMLElement | null => Reflect.get(Node.prototype, 'parentElement', node);

/** The nearest element around this one that matches. */
export function findAround(element: Element, selector: string): HTMLElement | null {
  const parent = parentOf(element);
  return parent && closest(parent, selector);
}

export const holds = (outer: Node, inner: Node): boolean => Node.prototype.contains.call(outer, inner);

export const comesBefore = (one: Node, other: Node): boolean =>
  !!(Node.prototype.compareDocumentPosition.call(one, other) & Node.DOCUMENT_POSITION_FOLLOWING);

export const attributeOf = (element: Element, name: string): string | null =>
  Element.prototype.getAttribute.call(element, name);

/** The element that has focus in a node's own document or shadow root. */
export const focusedNear = (node: Node): Element | null =>
  (Node.prototype.getRootNode.call(node) as Document).activeElement ?? null;

/** As `focusedNear`, down to the element within any open shadow roots. */
export function focusedDeep(node: Node): Element | null {
  let focused = focusedNear(node);
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused;
}

export function isOutOfSight(element: Element): boolean {
  const { display, visibility } = getComputedStyle(element);
  return visibility === 'hidden' || (display !== 'contents' && !element.getClientRects().length);
}
