import type { Control } from '../dom/controls.js';
import { standInOf } from '../dom/stand-ins.js';
import { findAround, focusedNear, holds, parentOf } from '../dom/traversal.js';

export const DIALOG = 'dialog,[role=dialog],[role=alertdialog],[aria-modal]';

/** A calendar or a list that a widget has opened elsewhere in the page. */
function isInPopup(element: Element, scope: Element): boolean {
  for (let box: Element | null = element; box && !holds(box, scope); box = parentOf(box)) {
    if (getComputedStyle(box).position === 'absolute') return !holds(scope, box);
  }
  return false;
}

/** Whether the person is still at a control although focus has gone to `next`: within it, or within its widget. */
export function staysAt(control: Control, next: Element | null, scope: Element): boolean {
  if (control.contains(next)) return true;
  const box = standInOf(control)?.box;
  if (!box) return false;
  const isOpen = box.matches('[aria-expanded=true]') || !!box.querySelector('[aria-expanded=true]');
  const focused = next ?? focusedNear(control);
  return isOpen || (!!focused && (holds(box, focused) || isInPopup(focused, scope)));
}

/** Whether a control has lost focus only because its dialog has closed. */
export function isInClosedDialog(control: Control): boolean {
  const dialog = findAround(control, DIALOG);
  return !!dialog && !dialog.getClientRects().length;
}
