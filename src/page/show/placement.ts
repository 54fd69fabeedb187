import { type Control, isChoice } from '../dom/controls.js';
import { holds, matches } from '../dom/traversal.js';

/** Elements whose children must be of one kind, or are laid out as one piece. */
const CLOSED =
  'label,legend,table,thead,tbody,tfoot,tr,ul,ol,dl,.input-group,.input-group-text,.form-floating,.btn-group';

/** What can be part of the words after a checkbox or a radio that has no label. */
const WORDS = ':is(a,b,i,em,strong,small,span,label):not([for],[data-error-for])';

const isWords = (node: Node | null): node is ChildNode =>
  node instanceof Text || (node instanceof Element && node.matches(WORDS) && !node.querySelector('[name]'));

/** The node that a message goes after: the last control, with whatever wraps or labels it. */
export function anchorFor(controls: Control[]): ChildNode {
  const first = controls[0]!;
  const last = controls.at(-1)!;
  let anchor: Element = last;
  if (first !== last) {
    while (anchor.parentElement && !holds(anchor.parentElement, first)) anchor = anchor.parentElement;
    // A group that is spread over one table row has its message in the last cell.
    if (anchor.matches('td,th')) return anchorFor([last]);
  }
  anchor = anchor.closest('label,legend') ?? anchor;
  while (anchor.parentElement && matches(anchor.parentElement, CLOSED)) anchor = anchor.parentElement;
  const next = anchor.nextElementSibling;
  if (next instanceof HTMLLabelElement && last.id && next.htmlFor === last.id) return next;
  let end: ChildNode = anchor;
  if (anchor === last && isChoice(last)) while (isWords(end.nextSibling)) end = end.nextSibling;
  return end;
}
