import { type Control, nameOf, valuesOf } from '../dom/controls.js';
import { isHidden } from './control-state.js';
import type { Entry } from '../../model/snapshot.js';
import { widgets } from '../widgets/support.js';

const textOf = (value: FormDataEntryValue | boolean): string =>
  value instanceof File ? `${value.name} ${value.size}` : `${value}`;

/** What was typed where the form does not send it from, until a submit listener copies it: editors and unnamed controls. */
export function unwrittenEntries(controls: Control[]): Entry[] {
  return controls.flatMap((control): Entry[] => {
    const text = nameOf(control) ? widgets.editorContent(control) : valuesOf(control).join();
    return text ? [['', text]] : [];
  });
}

/** A text that changes whenever a control's editor is typed into. */
const editorText = (control: Control): string =>
  control.type === 'textarea' || control.hasAttribute('data-stand-in') ? widgets.editorContent(control) : '';

/** A text that changes whenever what a control holds does, in itself or in its widget. */
export function fingerprintOf(control: Control): string {
  const posted = widgets.postedBy(control);
  if (posted) return `${posted.kind} ${posted.values.map(textOf).join('\0')}`;
  return valuesOf(control).map(textOf).join('\0') + editorText(control);
}

/** The same for a form's controls: for those that a person can see, and for the others. It fires no `formdata`. */
export function fingerprintsOf(controls: Control[]): { shown: string; hidden: string } {
  const texts = { shown: '', hidden: '' };
  for (const control of controls)
    texts[isHidden(control) ? 'hidden' : 'shown'] += `${nameOf(control)}=${fingerprintOf(control)}\n`;
  return texts;
}
