import type { Control } from '../../page/dom/controls.js';
import { closest, comesBefore, holds } from '../../page/dom/traversal.js';
import type { StandIn } from '../../page/widgets/widget.js';
import { askAdapter, isWidgetsOwn } from './calls.js';
import { EDITABLE, idsNamedBy, searchForStandIn } from './stand-in-search.js';

/** The stand-in that a control's adapter names, unless the page names one itself. */
export function declaredStandInOf(control: Control): StandIn | undefined {
  return askAdapter(control, (adapter) => {
    const standIn = control.hasAttribute('data-stand-in') ? undefined : adapter.standIn?.(control);
    if (standIn && !(standIn.box instanceof Element && standIn.operated instanceof Element))
      throw new TypeError('A widget’s "standIn" must give the elements "box" and "operated".');
    return standIn;
  });
}

export const standInOf = (control: Control): StandIn | undefined =>
  declaredStandInOf(control) ?? searchForStandIn(control);

/** The control whose widget an element is part of. `named` are the form's named controls, in page order. */
export function controlBehind(element: Element, named: Control[]): Control | undefined {
  let low = 0;
  for (let high = named.length; low < high;) {
    const middle = (low + high) >> 1;
    if (comesBefore(named[middle]!, element)) low = middle + 1;
    else high = middle;
  }
  const pointing = (element.getRootNode() as Document).querySelectorAll<Control>('[data-stand-in]');
  const editor = closest(element, EDITABLE);
  const ids = editor ? idsNamedBy(editor) : [];
  const candidates = [
    ...(editor ? named.filter(({ id }) => id && ids.includes(id)) : []),
    ...named.slice(Math.max(low - 1, 0), low + 1),
    ...[...pointing].filter((one) => named.includes(one)),
  ];
  return candidates.find((control) => {
    const standIn = standInOf(control);
    return standIn && holds(standIn.box, element);
  });
}

/**
 * Whether a control with no name only carries the marks of another. A widget that turns an input into a hidden one leaves
 * its `required`. Beside any other hidden input, it has a verdict of its own while it breaks a constraint.
 */
export function isOnlyPart(control: Control, named: Control[]): boolean {
  const behind = controlBehind(control, named);
  if (behind && (behind.type !== 'hidden' || behind.hasAttribute('required'))) return true;
  return (!!behind || isWidgetsOwn(control)) && control.validity?.valid !== false;
}
