import { isOwn, isOwnId, OWN_MARK } from '../dom/own-nodes.js';
import { findWithin } from '../dom/traversal.js';
import { type Field, isWithoutControl } from '../../model/field.js';
import { asShown } from '../dom/label-text.js';

/** The elements in which the author has asked for messages, by path. Copies of our own work are cleared on the way. */
function findSlots(root: Element): Map<string, HTMLElement> {
  const slots = new Map<string, HTMLElement>();
  for (const node of findWithin(root, '[data-error-for]')) {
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

/** A form's slots, and who last wrote into each. */
export class Slots {
  readonly #byPath = new Map<string, HTMLElement>();
  readonly #written = new WeakMap<Element, string>();
  readonly #pagesTexts = new Map<string, string>();

  clear(): void {
    this.#byPath.clear();
  }

  /** Tells whether there were any. */
  addFrom(root: Element): boolean {
    const slots = findSlots(root);
    for (const [path, slot] of slots) {
      this.#byPath.set(path, slot);
      const text = asShown(slot.textContent);
      if (text && text !== this.#written.get(slot)) this.#pagesTexts.set(path, text);
    }
    return slots.size > 0;
  }

  of(field: Field): HTMLElement | undefined {
    return this.#byPath.size && (field.path || isWithoutControl(field)) ? this.#byPath.get(field.path) : undefined;
  }

  noteWritten(slot: Element, text: string): void {
    this.#written.set(slot, asShown(text));
  }

  /** What the page has written into slots since this was last asked. */
  takePagesTexts(): { path: string; text: string; slot: HTMLElement | undefined }[] {
    const texts = [...this.#pagesTexts].map(([path, text]) => ({ path, text, slot: this.#byPath.get(path) }));
    this.#pagesTexts.clear();
    return texts;
  }
}
