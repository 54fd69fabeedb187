import type { Section } from '../../model/terms.js';
import { type Control, nameOf } from '../../page/dom/controls.js';
import { closest, findAll, isOutOfSight } from '../../page/dom/traversal.js';
import { listsIn } from '../../page/read/sections.js';
import { standInOf } from '../../page/widgets/stand-ins.js';

const isOnShow = (element: Element | undefined): boolean =>
  !!element && !isOutOfSight(element) && !closest(element, '[inert]');

/** A styled checkbox or file input is itself hidden, and is worked by its label. */
const isSeen = (control: Control): boolean =>
  isOnShow(control) ||
  isOnShow(standInOf(control)?.box) ||
  [...((control as HTMLInputElement).labels ?? [])].some(isOnShow);

/** The section of a form that is on show now, such as a wizard's present step. */
export function sectionOnShow(scope: Element, controls: Control[]): Section {
  const seen = new Set(controls.filter(isSeen));
  // The hidden input before a checkbox goes with it.
  const names = new Set([...seen].map(nameOf));
  for (const control of controls) if (control.type === 'hidden' && names.has(nameOf(control))) seen.add(control);
  const lists = findAll(scope, 'validated-rows').filter(isOnShow).flatMap(listsIn);
  return { holds: (handle) => seen.has(handle as Control), paths: lists.filter(Boolean) };
}
