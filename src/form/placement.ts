import { type Control, holds } from './controls.js';

/** Elements whose children must be of one kind, or are laid out as one piece. */
const CLOSED = 'label,table,thead,tbody,tfoot,tr,ul,ol,dl,.input-group,.form-floating,.btn-group';

/** The element that a message goes after: the last control, with whatever wraps or labels it. */
export function anchorFor(controls: Control[]): Element {
  const first = controls[0]!;
  const last = controls.at(-1)!;
  let anchor: Element = last;
  if (first !== last) {
    while (anchor.parentElement && !holds(anchor.parentElement, first)) anchor = anchor.parentElement;
    // A group that is spread over one table row has its message in the last cell.
    if (anchor.matches('td,th')) return anchorFor([last]);
  }
  anchor = anchor.closest('label') ?? anchor;
  while (anchor.parentElement && Element.prototype.matches.call(anchor.parentElement, CLOSED))
    anchor = anchor.parentElement;
  const next = anchor.nextElementSibling;
  if (next instanceof HTMLLabelElement && last.id && next.htmlFor === last.id) return next;
  return anchor;
}
