import { createOwn, ensureId, OWN_MARK, setAttribute } from '../dom/own-nodes.js';
import { asShown } from '../dom/label-text.js';

export interface Message {
  text: string;
  path: string;
  /** It says that the field could not be checked. */
  isNotice: boolean;
  className: string | undefined;
}

function pageElementBefore({ previousElementSibling: before }: Element): Element | null {
  return before?.hasAttribute(OWN_MARK) ? pageElementBefore(before) : before;
}

const isMessage = (node: Node | null): node is Element =>
  node instanceof Element && node.getAttribute(OWN_MARK) === 'message';

/** A field's message on the page: in the author's slot, or else in an element of our own beside the controls. */
export class MessageNode {
  readonly element: HTMLElement;
  readonly isSlot: boolean;
  #id = '';
  /** What it stood after when it was placed. A row that is put in between leaves it under the wrong one. */
  #after: Element | null = null;

  constructor(slot: HTMLElement | undefined) {
    this.element = slot ?? createOwn('span', 'message');
    this.isSlot = !!slot;
  }

  get id(): string {
    return this.#id;
  }

  /** Whether the page still shows it as it was written. */
  shows(text: string): boolean {
    const { element } = this;
    const isInPlace = !this.#after || this.#after === pageElementBefore(element);
    return element.isConnected && this.#says(text) && element.id === this.#id && isInPlace;
  }

  /** What the server drew in a slot keeps its markup, for as long as it is true. */
  #says(text: string): boolean {
    const { textContent } = this.element;
    return textContent === text || (this.isSlot && asShown(textContent) === asShown(text));
  }

  write({ text, path, isNotice, className }: Message): void {
    const { element } = this;
    // A new element of ours has nothing to compare with, and a thousand of them need not be asked.
    const isNew = !this.#id && !this.isSlot;
    const known = isNew ? null : undefined;
    if (isNew || !this.#says(text)) element.textContent = text;
    this.#id = ensureId(element);
    setAttribute(element, 'data-kind', isNotice ? 'unchecked' : null, known);
    if (this.isSlot) return;
    element.setAttribute('data-error-for', path);
    setAttribute(element, 'class', className, known);
  }

  placeAfter(anchor: ChildNode): void {
    // Fields on one line share an anchor. A later message goes below the earlier ones, which then do not move.
    let last = anchor;
    while (last !== this.element && isMessage(last.nextSibling)) last = last.nextSibling;
    if (last !== this.element) last.after(this.element);
    this.#after = anchor instanceof Element ? anchor : pageElementBefore(this.element);
  }

  /** Draws it up to a box that has a margin below it, and has that margin itself. It would seem to be the next field's. */
  closeUp(margin: number): void {
    const { style } = this.element;
    if (!margin && !style.length) return;
    style.marginTop = margin ? `calc(var(--validated-gap, 0.25rem) - ${margin}px)` : '';
    style.marginBottom = margin ? `${margin}px` : '';
  }

  placeAtTopOf(box: Element): void {
    if (this.element.parentNode !== box) Element.prototype.prepend.call(box, this.element);
    this.#after = null;
  }

  erase(): void {
    if (this.isSlot) this.element.textContent = '';
    else this.element.remove();
  }
}
