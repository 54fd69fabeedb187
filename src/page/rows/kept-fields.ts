import { type Control, isControl, nameOf } from '../dom/controls.js';
import { elementsOf } from '../dom/traversal.js';
import { editorTextOf } from './editor-text.js';
import { isEdited, setByPerson } from './given-values.js';
import { putBack } from './put-back.js';
import { choiceOf, type Content, numbered, shownBy } from './row-content.js';
import { mayBeKept } from './secrets.js';
import { datePickerOf } from './widgets.js';

/** A form's fields outside its rows. A hidden input is the server's, unless an editor or a date picker writes it. */
const fieldsOf = (form: HTMLFormElement): [name: string, control: Control][] =>
  numbered(
    elementsOf(form)
      .filter(isControl)
      .filter((control) => nameOf(control) && !control.closest('validated-rows')),
    (control) => `${nameOf(control)} ${choiceOf(control)}`,
  ).filter(
    ([, control]) =>
      mayBeKept(control) && (control.type !== 'hidden' || editorTextOf(control) || datePickerOf(control)),
  );

const isChanged = (control: Control): boolean =>
  control.type === 'hidden' && datePickerOf(control) ? setByPerson.has(control) : isEdited(control);

/** What the person has changed outside the rows. A browser does not restore it to a form whose rows have other names. */
export const keepFields = (form: HTMLFormElement): Content =>
  Object.fromEntries(
    fieldsOf(form).flatMap(([name, control]) => (isChanged(control) ? [[name, shownBy(control)]] : [])),
  );

export function restoreFields(form: HTMLFormElement, content: Content): void {
  if (!Object.keys(content).length) return;
  for (const [name, control] of fieldsOf(form)) {
    if (!content[name]) continue;
    putBack(control, content[name]);
    setByPerson.add(control);
  }
}
