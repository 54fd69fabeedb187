import { type Control, isChoice } from '../dom/controls.js';
import { watchFrameFocus } from '../dom/watching.js';

export interface GestureListener {
  beginGesture(): void;
  /** The page's own listeners have dealt with it. */
  endGesture(): void;
  /** The person has typed or chosen something in one of the form's controls. */
  noteEdit(): void;
}

/** Assistive software may send a click with no pointer before it. */
const BEGINNINGS = ['pointerdown', 'keydown', 'click', 'drop'];
const ENDINGS = ['pointerup', 'keyup', 'click', 'drop'];

/** Tells what the person does from now on, as opposed to a script. `isOurs` says whether an element is in the form. */
export function watchGestures(
  root: Node,
  isOurs: (element: Element) => boolean,
  listener: GestureListener,
  signal: AbortSignal,
): void {
  const options = { capture: true, signal };
  let isUnderWay = false;
  const begin = ({ isTrusted }: Event): void => {
    if (!isTrusted || isUnderWay) return;
    isUnderWay = true;
    listener.beginGesture();
  };
  const end = (): void => {
    if (!isUnderWay || signal.aborted) return;
    isUnderWay = false;
    listener.endGesture();
  };
  for (const type of BEGINNINGS) window.addEventListener(type, begin, options);
  for (const type of ENDINGS) window.addEventListener(type, () => isUnderWay && setTimeout(end), options);

  // The `input` that follows a script's click on a checkbox is as trusted as a person's.
  let isScriptsClick = false;
  window.addEventListener('click', ({ isTrusted }) => (isScriptsClick = !isTrusted), options);
  const hearInput = ({ isTrusted, target }: Event): void => {
    const control = target as Control;
    if (isTrusted && isOurs(control) && !(isScriptsClick && isChoice(control))) listener.noteEdit();
  };
  root.addEventListener('input', hearInput, options);

  // Nothing is heard of the keys in an editor's frame.
  watchFrameFocus(signal, () => listener.beginGesture());
}
