import type { Control } from './controls.js';
import type { Validity } from './field.js';
import { isOwnId, setAttribute } from './own-nodes.js';

/** What we have added to a control, and the `aria-invalid` that the page had given it. */
interface Marks {
  ids: string[];
  classes: string[];
  invalid: string | null;
}

const marked = new WeakMap<Control, Marks>();

export const words = (text: string | null | undefined): string[] => text?.match(/\S+/g) ?? [];

/** Sets a control's state, classes and descriptions beside the page's own. With no state, takes ours away. */
export function mark(control: Control, state: Validity | undefined, ids: string[], classes: string[]): void {
  const before = marked.get(control);
  if (!before && !state && !ids.length) return;
  const described = words(control.getAttribute('aria-describedby')).filter(
    (id) => !isOwnId(id) && !before?.ids.includes(id),
  );
  const added = ids.filter((id) => !described.includes(id));
  const invalid = before ? before.invalid : control.getAttribute('aria-invalid');
  setAttribute(control, 'data-validity', state);
  setAttribute(control, 'aria-invalid', state === 'invalid' ? 'true' : state && invalid === 'true' ? null : invalid);
  setAttribute(control, 'aria-describedby', [...described, ...added].join(' '));
  for (const name of before?.classes ?? []) if (!classes.includes(name)) control.classList.remove(name);
  for (const name of classes) control.classList.toggle(name, true);
  if (state || ids.length) marked.set(control, { ids: added, classes, invalid });
  else marked.delete(control);
}

/** Takes our marks off a control that got them by being copied from a marked one. */
export function unmarkCopy(control: Control, classes: string[]): void {
  if (marked.has(control) || !control.hasAttribute('data-validity')) return;
  marked.set(control, { ids: [], classes, invalid: null });
  mark(control, undefined, [], []);
}
