import type { ControlState, Entry } from '../../model/snapshot.js';
import { asSent, type Control, isChoice, isCustom, nameOf, valuesOf } from '../dom/controls.js';
import { brokenConstraintOf } from './constraints.js';
import { editorOf, isBehindEditor } from './editors.js';
import { isFilledOnSubmit } from './late-inputs.js';

function kindOf(control: Control, type: string | undefined): ControlState['kind'] {
  if (type === 'radio' || type === 'checkbox' || type === 'file') return type;
  if (type === 'select-multiple') return 'list';
  if (!isCustom(control)) return type === 'select-one' ? 'other' : 'text';
  if (isChoice(control)) return 'checkbox';
  return control.multiple && type !== 'email' ? 'list' : 'other';
}

/** Livewire, Alpine and their like bind a control by an attribute, so its author may not have thought of a name. */
const bindingOf = (control: Control): string | undefined =>
  [...control.attributes].find(({ name }) => /model\b/.test(name))?.value ?? (control.id || undefined);

export function stateOf(control: Control): ControlState {
  const { type } = control;
  const name = nameOf(control);
  const kind = kindOf(control, type);
  const enabled = !control.matches(':disabled');
  const standIn = name ? editorOf(control) : undefined;
  // First, since an editor may write the control when it is asked.
  const behindEditor = standIn
    ? isBehindEditor(control, standIn)
    : type === 'hidden' && !!name && isFilledOnSubmit(control as HTMLInputElement);
  return {
    handle: control,
    name,
    kind,
    multiple: kind === 'file' && control.multiple,
    hidden:
      (type === 'hidden' || (type === 'textarea' && (control.hidden || control.style.display === 'none'))) && !standIn,
    enabled,
    text: kind === 'text' ? asSent(control.value!) : undefined,
    sends: kind === 'text' ? undefined : valuesOf(control).length,
    isBehindEditor: behindEditor,
    boundTo: name ? undefined : bindingOf(control),
    broken: brokenConstraintOf(control),
    rules: control.getAttribute('data-rules') ?? undefined,
  };
}

/** What some controls send, where there is no form to ask. */
export function entriesOf(controls: Control[]): Entry[] {
  return controls
    .filter((control) => control.matches('[name]:not(:disabled)'))
    .flatMap((control) => valuesOf(control).map((value): Entry => [nameOf(control), asSent(value)]));
}
