import type { Control } from '../dom/controls.js';
import { OWN_MARK } from '../dom/own-nodes.js';
import { matches, parentOf } from '../dom/traversal.js';
import { isCollected } from './editors.js';

/** Once a submit has filled one of these, it holds what was typed before that submit, so it stays here. */
const lateInputs = new WeakSet<Control>();

const TYPED_IN = 'input:not([type=hidden],[type=checkbox],[type=radio],[type=file],[type=button],[type=submit])';

/** A blank one of these says that a record is new, and other fields' rules may rest on that. */
const RECORD_KEY = /\bid[\d[\]]*$/i;

/** Whether a hidden input follows a filled-in input, in a box that holds no other: it may be that text in another form. */
function followsTypedText(input: Control): boolean {
  let before = input.previousElementSibling;
  while (before && matches(before, `[type=hidden],[${OWN_MARK}]`)) before = before.previousElementSibling;
  if (!before || !matches(before, TYPED_IN) || !(before as Control).value) return false;
  const box = parentOf(input)!;
  if (box instanceof HTMLFormElement) return false;
  return [...box.children].every((child) => child === before || !matches(child, `${TYPED_IN},select,textarea`));
}

/** A blank that goes before checkboxes or a list of the same name is only there to be sent when nothing is chosen. */
const sharesName = (input: HTMLInputElement, form: HTMLFormElement): boolean =>
  (Reflect.get(HTMLFormElement.prototype, 'elements', form) as HTMLFormControlsCollection).namedItem(input.name) !==
  input;

/**
 * Whether there are signs that a submit listener, which runs after we have judged, fills a hidden input that has no
 * widget. Listeners that `addEventListener` added cannot be seen, so the page's structure has to speak for those.
 */
export function isFilledOnSubmit(input: HTMLInputElement): boolean {
  const { form } = input;
  if (!form || isCollected(input)) return false;
  if (lateInputs.has(input)) return true;
  if (input.value || RECORD_KEY.test(input.name)) return false;
  if ((form.onsubmit || followsTypedText(input)) && !sharesName(input, form)) lateInputs.add(input);
  return lateInputs.has(input);
}
