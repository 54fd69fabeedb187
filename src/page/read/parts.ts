import { splitDotName } from '../../engine/dot-names.js';
import type { Part } from '../../model/form-model.js';
import { type Control, nameOf } from '../dom/controls.js';
import { closest, findAll, holds, isOutOfSight } from '../dom/traversal.js';
import { standInOf } from '../widgets/stand-ins.js';

/** The paths of the lists that an element's templates make rows for. */
export function listsIn(element: Element): string[] {
  const templates = findAll<HTMLTemplateElement>(element, 'template');
  const rowControls = templates.flatMap(({ content }) => [...content.querySelectorAll('[name]')]);
  return rowControls.map((control) => {
    const beforeRowKey = nameOf(control).split(/\[[{\]]/)[0]!;
    return splitDotName(beforeRowKey).join('.');
  });
}

/** The part of a form inside an element. It also speaks for its message slots, and for its lists with no rows. */
export function partWithin(element: Element): Part {
  const slots = findAll(element, '[data-error-for]').map((slot) => slot.dataset.errorFor!);
  return { holds: (handle) => holds(element, handle as Node), paths: [...slots, ...listsIn(element)].filter(Boolean) };
}

const isOnShow = (element: Element | undefined): boolean =>
  !!element && !isOutOfSight(element) && !closest(element, '[inert]');

/** A styled checkbox or file input is itself hidden, and is worked by its label. */
const isSeen = (control: Control): boolean =>
  isOnShow(control) ||
  isOnShow(standInOf(control)?.box) ||
  [...((control as HTMLInputElement).labels ?? [])].some(isOnShow);

/** The part of a form that is on show now, such as a wizard's present step. */
export function partOnShow(scope: Element, controls: Control[]): Part {
  const seen = new Set(controls.filter(isSeen));
  // The hidden input before a checkbox goes with it.
  const names = new Set([...seen].map(nameOf));
  for (const control of controls) if (control.type === 'hidden' && names.has(nameOf(control))) seen.add(control);
  const lists = findAll(scope, 'validated-rows').filter(isOnShow).flatMap(listsIn);
  return { holds: (handle) => seen.has(handle as Control), paths: lists.filter(Boolean) };
}
