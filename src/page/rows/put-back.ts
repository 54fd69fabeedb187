import { type Control, nameOf } from '../dom/controls.js';
import { findAll } from '../dom/traversal.js';
import { isAtDefault, restoreValues, shownBy } from './row-content.js';
import { showInWidget } from './widgets.js';

/** An `input` or a `change` that tells of a value that is put back, and so of nothing that the person has just done. */
export class RestoreEvent extends Event {}

/** A page that stamps a field at every `change` would otherwise be answered for as long as values are insisted on. */
const MOST_TIMES = 4;

const timesPutBack = new WeakMap<Control, number>();

/** Controls that the person has set since they came back. */
const setAnew = new WeakSet<Control>();

export function noteSetAnew(control: Control): void {
  setAnew.add(control);
  if (control.type !== 'radio') return;
  for (const radio of findAll<HTMLInputElement>(document.body, '[type=radio]'))
    if (radio.name === nameOf(control)) setAnew.add(radio);
}

/** Whether a control's value is the person's, from before Back or since. */
export const hasPersonsValue = (control: Control): boolean => timesPutBack.has(control) || setAnew.has(control);

/** The first time, the page is told even if the control has these values: a browser restores them with no event. */
export function putBack(control: Control, values: string[]): void {
  const times = timesPutBack.get(control) ?? 0;
  if (setAnew.has(control) || times >= MOST_TIMES) return;
  if (times && `${shownBy(control)}` === `${values}`) return;
  timesPutBack.set(control, times + 1);
  const isNews = restoreValues(control, values) || !isAtDefault(control);
  showInWidget(control, { isNews });
  if (!isNews || (control.type === 'radio' && !control.checked)) return;
  for (const type of ['input', 'change']) control.dispatchEvent(new RestoreEvent(type, { bubbles: true }));
}
