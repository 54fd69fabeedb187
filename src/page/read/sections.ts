import { splitDotName } from '../../engine/dot-names.js';
import type { Section } from '../../model/terms.js';
import { nameOf } from '../dom/controls.js';
import { findAll, holds } from '../dom/traversal.js';

/** The paths of the lists that an element's templates make rows for. */
export function listsIn(element: Element): string[] {
  const templates = findAll<HTMLTemplateElement>(element, 'template');
  const rowControls = templates.flatMap(({ content }) => [...content.querySelectorAll('[name]')]);
  return rowControls.map((control) => {
    const beforeRowKey = nameOf(control).split(/\[[{\]]/)[0]!;
    return splitDotName(beforeRowKey).join('.');
  });
}

/** The section of a form inside an element. It also speaks for its message slots, and for its lists with no rows. */
export function sectionWithin(element: Element): Section {
  const slots = findAll(element, '[data-error-for]').map((slot) => slot.dataset.errorFor!);
  return { holds: (handle) => holds(element, handle as Node), paths: [...slots, ...listsIn(element)].filter(Boolean) };
}
