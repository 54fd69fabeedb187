// Tells what the person has changed in a row from what the page put there.
import type { Control } from '../dom/controls.js';
import { UndoEvent } from '../dom/events.js';
import { editorTextOf } from './editor-text.js';
import { defaultsOf, isAtDefault, restoreValues, shownBy } from './row-content.js';
import { isWidgetsOwn, showInWidget } from './widgets.js';

/** What a control held at first, where its markup does not say: a script filled it, or it is a hidden input. */
const given = new WeakMap<Control, string[]>();

/** Controls that the person has set, on this load or before Back. They count as edited whatever they hold. */
export const setByPerson = new WeakSet<EventTarget>();

/** Gives what a control holds at first. In a row that the server drew, only the markup says so: a browser restores values. */
export function noteGiven(control: Control, { isDrawn }: { isDrawn: boolean }): string[] {
  if (control.type === 'hidden' || !(isDrawn || isAtDefault(control))) given.set(control, shownBy(control));
  return given.get(control) ?? defaultsOf(control);
}

/** `atFirst` speaks for an input that a widget has since made a hidden one. */
export function isEdited(control: Control, atFirst?: string[]): boolean {
  if (setByPerson.has(control) || editorTextOf(control)) return true;
  if (given.has(control)) return `${shownBy(control)}` !== `${given.get(control)}`;
  if (control.type !== 'hidden') return !isAtDefault(control);
  // A hidden input's default follows its value, so nothing is known of one that came later.
  return !atFirst || `${shownBy(control)}` !== `${atFirst}`;
}

/** Takes away what a browser may have restored to a control. */
export function restoreGiven(control: Control): void {
  if (isWidgetsOwn(control)) return;
  const hasChanged = control.type !== 'hidden' && restoreValues(control, given.get(control));
  showInWidget(control, { isNews: false });
  if (hasChanged && (control.type !== 'radio' || control.checked)) control.dispatchEvent(new UndoEvent());
}
