import type { ControlState, Entry } from '../../model/snapshot.js';
import { asSent, type Control, isChoice, isCustom, valuesOf } from '../dom/controls.js';
import { brokenConstraintOf } from './constraints.js';

function kindOf(control: Control, type: string | undefined): ControlState['kind'] {
  if (type === 'radio' || type === 'checkbox' || type === 'file') return type;
  if (type === 'select-multiple') return 'list';
  if (!isCustom(control)) return type === 'select-one' ? 'other' : 'text';
  if (isChoice(control)) return 'checkbox';
  return control.multiple && type !== 'email' ? 'list' : 'other';
}

export function stateOf(control: Control): ControlState {
  const { type } = control;
  const name = control.getAttribute('name') ?? '';
  const kind = kindOf(control, type);
  const enabled = !control.matches(':disabled');
  return {
    handle: control,
    name,
    kind,
    multiple: kind === 'file' && control.multiple,
    hidden: type === 'hidden',
    enabled,
    text: kind === 'text' ? asSent(control.value!) : undefined,
    sends: enabled && /\[ ?\]/.test(name) ? valuesOf(control).length : undefined,
    broken: brokenConstraintOf(control),
    rules: control.getAttribute('data-rules') ?? undefined,
  };
}

/** What some controls send, where there is no form to ask. */
export function entriesOf(controls: Control[]): Entry[] {
  return controls
    .filter((control) => control.matches('[name]:not(:disabled)'))
    .flatMap((control) => valuesOf(control).map((value): Entry => [control.getAttribute('name')!, asSent(value)]));
}
