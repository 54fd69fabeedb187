import type { Field } from '../../model/field.js';
import { sharing } from '../../page/dom/listening.js';
import { focusedNear, holds } from '../../page/dom/traversal.js';

const RECORD_KEY = /^(?:id|uuid)$/i;

/** `user_id`, `UserID`, `userid`, `id_user`, `user[id]`. A row's id, which has a number in its path, is not the form's. */
const SOME_ID = /^(?:\D*id|id_\D*)$/i;

const isHidden = ({ controls }: Field): boolean => !!controls[0]?.hidden;

/** What the latest click or key was in. It is noted at once, since a picker's option is soon taken away. */
let pressedIn = new WeakSet<EventTarget>();

export const watchPresses = sharing((signal) => {
  const note = (event: Event): void => void (pressedIn = new WeakSet(event.composedPath()));
  for (const type of ['pointerdown', 'keydown']) window.addEventListener(type, note, { capture: true, signal });
});

/** Tells a hidden id that says which record a form is about from one that a picker in that form writes. */
export function isAnotherRecord(edited: Field[], scope: Element): boolean {
  const hidden = edited.filter(isHidden);
  if (hidden.some(({ path }) => RECORD_KEY.test(path))) return true;
  if (pressedIn.has(scope) || !hidden.some(({ path }) => SOME_ID.test(path))) return false;
  // A picker's list may stand outside the form, but focus stays at its input, which is all that it changes in sight.
  return !holds(scope, focusedNear(scope) ?? document) || edited.length - hidden.length > 1;
}
