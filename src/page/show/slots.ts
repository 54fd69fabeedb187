import { isOwn, isOwnId, OWN_MARK } from '../dom/own-nodes.js';
import { findWithin } from '../dom/traversal.js';

/** The elements in which the author has asked for messages, by path. Copies of our own work are cleared on the way. */
export function findSlots(root: Element): Map<string, HTMLElement> {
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
