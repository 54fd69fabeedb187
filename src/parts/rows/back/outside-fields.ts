// A form's fields outside its rows. A browser does not restore them to a form whose rows have other names.
import { type Control, isControl, nameOf } from '../../../page/dom/controls.js';
import { elementsOf } from '../../../page/dom/traversal.js';
import { isReadable, isWritable, shownBy } from '../../widgets/widget-values.js';
import type { PageMemory } from './page-memory.js';
import type { Content } from './record.js';
import { type NamedControl, nameOutsideControls } from './stored-names.js';

export const outsideControlsOf = (form: HTMLFormElement): Control[] =>
  elementsOf(form)
    .filter(isControl)
    .filter((control) => nameOf(control) && !control.closest('validated-rows'));

/** A hidden input is the server's, unless a widget writes it. */
const keepableFieldsOf = ({ secrets }: PageMemory, form: HTMLFormElement): NamedControl[] =>
  nameOutsideControls(outsideControlsOf(form)).filter(
    ([, control]) => secrets.mayBeKept(control) && (control.type !== 'hidden' || isWritable(control)),
  );

export function keepFields(page: PageMemory, form: HTMLFormElement): Content {
  const isChanged = (control: Control): boolean =>
    control.type === 'hidden' && !isReadable(control)
      ? page.controls.isSetByPerson(control)
      : page.controls.isEdited(control);
  const changed = keepableFieldsOf(page, form).filter(([, control]) => isChanged(control));
  return Object.fromEntries(changed.map(([name, control]) => [name, shownBy(control)]));
}

export function restoreFields(page: PageMemory, form: HTMLFormElement, content: Content): void {
  if (!Object.keys(content).length) return;
  for (const [name, control] of keepableFieldsOf(page, form)) {
    if (!content[name]) continue;
    page.controls.putBack(control, content[name]);
    page.controls.noteSetByPerson(control);
  }
}
