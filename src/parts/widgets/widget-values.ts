// Reading and setting what a person has in a control, through its widget if it has one.
import { isAtDefault, setValues } from '../../page/dom/control-values.js';
import { type Control, valuesOf } from '../../page/dom/controls.js';
import { adapterOf, askAdapter } from './calls.js';

const textsOf = (control: Control): string[] => valuesOf(control).map(String);

const keptByWidget = (control: Control): string[] | undefined =>
  askAdapter(control, (adapter) => adapter.read?.(control).map(String));

/** A control's values as the person has them: an editor's text, or a mask's with its signs. `showValues` takes them. */
export const shownBy = (control: Control): string[] => keptByWidget(control) ?? textsOf(control);

/** Whether a control's widget can be given values. */
export const isWritable = (control: Control): boolean => !!adapterOf(control)?.write;

/** Whether a control's widget says what the person has, as an editor does. */
export const isReadable = (control: Control): boolean => !!adapterOf(control)?.read;

/** Whether a control's widget, if it has one, can show a text with no guess. */
export const isAccepted = (control: Control, text: string): boolean =>
  askAdapter(control, (adapter) => adapter.accepts?.(control, text)) !== false;

/** Has a widget show what its control holds, unless it keeps a text of its own. The page hears nothing. */
export function refreshWidget(control: Control): void {
  if (isReadable(control)) return;
  askAdapter(control, (adapter) => adapter.write?.(control, textsOf(control), { isQuiet: true }));
}

/**
 * Sets a control, and has its widget show that. With no values the control gets its default. It sends no event, but a
 * widget may tell the page, unless `isQuiet`. Tells whether the control changed.
 */
export function showValues(control: Control, values: string[] | undefined, { isQuiet = false } = {}): boolean {
  const stateNow = (): string => `${control.value} ${valuesOf(control)}`;
  const before = stateNow();
  const kept = keptByWidget(control);
  setValues(control, values);
  const hasChanged = stateNow() !== before;
  const options = { isQuiet: isQuiet || (!hasChanged && isAtDefault(control)) };
  if (!values) refreshWidget(control);
  else if (!kept || `${kept}` !== `${values}`)
    askAdapter(control, (adapter) => adapter.write?.(control, values, options));
  return hasChanged;
}
