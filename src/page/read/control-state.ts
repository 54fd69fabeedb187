import type { ControlState, Entry } from '../../model/snapshot.js';
import { asSent, type Control, isChoice, isCustom, nameOf, NOT_SENT, valuesOf } from '../dom/controls.js';
import { editorOf, type Posted, toEntry, widgets } from '../widgets/support.js';
import type { StandIn } from '../widgets/widget.js';
import { brokenConstraintOf } from './constraints.js';

function kindOf(control: Control, type: string | undefined): ControlState['kind'] {
  if (type === 'radio' || type === 'checkbox' || type === 'file') return type;
  if (type === 'select-multiple') return 'list';
  if (!isCustom(control)) return type === 'select-one' ? 'other' : 'text';
  if (isChoice(control)) return 'checkbox';
  return control.multiple && type !== 'email' ? 'list' : 'other';
}

/** Some frameworks bind a control by an attribute, so its author may not have thought of a name. */
const bindingOf = (control: Control): string | undefined =>
  [...control.attributes].find(({ name }) => /model\b/.test(name))?.value ?? (control.id || undefined);

/** The one text that a widget will post, if that is all that it posts. */
function onlyTextIn({ kind, values }: Posted): string | undefined {
  const [first] = values;
  return kind !== 'unknown' && values.length === 1 && typeof first === 'string' ? asSent(first) : undefined;
}

/** Whether a widget has more to do with what a control sends than one text of its own can tell. */
export function isBehindWidget(control: Control): boolean {
  const posted = widgets.postedBy(control);
  return !!editorOf(control) || (!!posted && onlyTextIn(posted) === undefined);
}

const widgetOf = (control: Control): StandIn | undefined =>
  nameOf(control) ? (widgets.declaredStandInOf(control) ?? editorOf(control)) : undefined;

const isConcealed = ({ type, hidden, style }: Control): boolean =>
  type === 'hidden' || (type === 'textarea' && (!!hidden || style.display === 'none'));

/** Whether a person sees nothing of a control, not even through a widget. */
export const isHidden = (control: Control): boolean => isConcealed(control) && !widgetOf(control);

export function stateOf(control: Control): ControlState {
  const { type } = control;
  const name = nameOf(control);
  const kind = kindOf(control, type);
  const enabled = !control.matches(NOT_SENT);
  const standIn = widgetOf(control);
  const posted = name ? widgets.postedBy(control) : undefined;
  const textNow = (): string | undefined => (posted ? onlyTextIn(posted) : asSent(control.value!));
  return {
    handle: control,
    name,
    kind,
    multiple: kind === 'file' && control.multiple,
    hidden: isConcealed(control) && !standIn,
    enabled,
    text: kind === 'text' ? textNow() : undefined,
    sends: posted?.values.length ?? (kind === 'text' ? undefined : valuesOf(control).length),
    isBehindEditor: widgets.isUnknown(control, posted, standIn),
    boundTo: name ? undefined : bindingOf(control),
    broken: brokenConstraintOf(control, posted),
    rules: control.getAttribute('data-rules') ?? undefined,
  };
}

/** What some controls send, where there is no form to ask. */
export function entriesOf(controls: Control[]): Entry[] {
  return controls
    .filter((control) => control.matches(`[name]:not(${NOT_SENT})`))
    .flatMap((control) =>
      (widgets.postedBy(control)?.values ?? valuesOf(control)).map((value) => toEntry(nameOf(control), value)),
    );
}
