import type { Control } from './controls.js';
import type { Validity } from './field.js';
import { isOwnId, setAttribute } from './own-nodes.js';

/** What we have added to a control, and the `aria-invalid` that the page had given it. */
interface Marks {
  ids: string[];
  classes: string[];
  invalid: string | null;
}

const MARKS = Symbol();

type Marked = Control & { [MARKS]?: Marks | undefined };

export const words = (text: string | null | undefined): string[] => text?.match(/\S+/g) ?? [];

/** Sets a control's state, classes and descriptions beside the page's own. With no state, takes ours away. */
export function mark(control: Marked, state: Validity | undefined, ids: string[], classes: string[]): void {
  const before = control[MARKS];
  if (!before && !state && !ids.length) return;
  const described = control.getAttribute('aria-describedby');
  const invalidNow = control.getAttribute('aria-invalid');
  const kept = words(described).filter((id) => !isOwnId(id) && !before?.ids.includes(id));
  const added = kept.length ? ids.filter((id) => !kept.includes(id)) : ids;
  const invalid = before ? before.invalid : invalidNow;
  setAttribute(control, 'data-validity', state);
  setAttribute(
    control,
    'aria-invalid',
    state === 'invalid' ? 'true' : state && invalid === 'true' ? null : invalid,
    invalidNow,
  );
  setAttribute(control, 'aria-describedby', kept.concat(added).join(' '), described);
  for (const name of before?.classes ?? []) if (!classes.includes(name)) control.classList.remove(name);
  for (const name of classes) control.classList.toggle(name, true);
  control[MARKS] = state || ids.length ? { ids: added, classes, invalid } : undefined;
}

/** Takes our marks off a control that got them by being copied from a marked one. */
export function unmarkCopy(control: Marked, classes: string[]): void {
  if (control[MARKS] || !control.hasAttribute('data-validity')) return;
  control[MARKS] = { ids: [], classes, invalid: null };
  mark(control, undefined, [], []);
}
