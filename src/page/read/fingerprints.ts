import { type Control, nameOf, valuesOf } from '../dom/controls.js';
import { postedBy } from '../widgets/posted-values.js';
import { isHidden } from './control-state.js';
import { editorText } from './editors.js';

const textOf = (value: FormDataEntryValue | boolean): string =>
  value instanceof File ? `${value.name} ${value.size}` : `${value}`;

/** A text that changes whenever what a control holds does, in itself or in its widget. */
export function fingerprintOf(control: Control): string {
  const posted = postedBy(control);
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
