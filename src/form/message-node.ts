import type { Field } from './field.js';
import { createOwn, ensureId, isOwn, isOwnId, OWN_MARK, setAttribute } from './own-nodes.js';
import { findAll } from './controls.js';
import { anchorFor } from './placement.js';

/** The elements in which the author has asked for messages, by path. Copies of our own work are cleared on the way. */
export function findSlots(scope: Element): Map<string, HTMLElement> {
  const slots = new Map<string, HTMLElement>();
  for (const node of findAll(scope, '[data-error-for]')) {
    if (node.hasAttribute(OWN_MARK)) {
      if (!isOwn(node)) node.remove();
      continue;
    }
    if (isOwnId(node.id) && !isOwn(node)) {
      node.removeAttribute('id');
      node.textContent = '';
    }
    slots.set(node.dataset.errorFor!, node);
  }
  return slots;
}

function pageElementBefore({ previousElementSibling: before }: Element): Element | null {
  return before?.hasAttribute(OWN_MARK) ? pageElementBefore(before) : before;
}

/** A field's message on the page: in the author's slot, or else in an element of our own beside the controls. */
export class MessageNode {
  readonly element: HTMLElement;
  readonly isSlot: boolean;
  id = '';
  /** What it stood after when it was placed. A row that is put in between leaves it under the wrong one. */
  #after: Element | null = null;

  constructor(slot: HTMLElement | undefined) {
    this.element = slot ?? createOwn('span', 'message');
    this.isSlot = !!slot;
  }

  /** Whether the page still shows it as it was written. */
  shows(text: string): boolean {
    const { element } = this;
    return (
      element.isConnected &&
      element.textContent === text &&
      (!this.#after || this.#after === pageElementBefore(element))
    );
  }

  /** A field with no control has its message at the top of `box`. */
  write(field: Field, text: string, className: string | undefined, box: Element): void {
    const { element } = this;
    const fresh = !this.id && !this.isSlot;
    const before = fresh ? null : undefined;
    if (fresh || element.textContent !== text) element.textContent = text;
    this.id = ensureId(element);
    setAttribute(element, 'data-kind', field.state === 'unchecked' ? field.state : null, before);
    if (this.isSlot) return;
    element.setAttribute('data-error-for', field.path || (field.parent?.path ?? ''));
    setAttribute(element, 'class', className, before);
    const { shownControls } = field;
    const controls = shownControls.length ? shownControls : field.allControls;
    if (controls.length) {
      const anchor = anchorFor(controls);
      if (fresh || anchor.nextSibling !== element) anchor.after(element);
      this.#after = anchor instanceof Element ? anchor : pageElementBefore(element);
    } else if (element.parentNode !== box) Element.prototype.prepend.call(box, element);
  }

  erase(): void {
    if (this.isSlot) this.element.textContent = '';
    else this.element.remove();
  }
}
