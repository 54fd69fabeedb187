import { type Control, controlsWithin, isChoice, nameOf, valuesOf } from '../dom/controls.js';
import { editorTextOf } from './editor-text.js';
import type { RowList } from './row-list.js';
import { isWidgetsOwn } from './widgets.js';

/** The controls in some elements, less those of the rows within them. */
export const controlsOf = (parts: Element[]): Control[] =>
  parts.flatMap((part) => {
    const host = part.closest('validated-rows');
    return controlsWithin(part).filter((control) => control.closest('validated-rows') === host);
  });

/** What controls hold that may be stored, each under a name that outlasts a renumbering. */
export type Content = Record<string, string[]>;

/** Gives each control a name of its own, by counting those that share one. */
export function numbered(
  controls: Control[],
  naming: (control: Control) => string,
): [name: string, control: Control][] {
  const counts = new Map<string, number>();
  return controls.map((control) => {
    const name = naming(control);
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return [`${name} ${counts.get(name)}`, control];
  });
}

/** A choice is known by its value too. */
export const choiceOf = (control: Control): string => (isChoice(control) ? `${control.value}` : '');

export const withoutDigits = (name: string): string => name.replace(/\d+/g, '');

/** A row's controls, each under a name that outlasts a renumbering. */
export function namedControlsOf(list: RowList, row: HTMLElement): [name: string, control: Control][] {
  const controls = controlsOf(list.partsOf(row)).filter((control) => !isWidgetsOwn(control));
  return numbered(controls, (control) => {
    const name = nameOf(control);
    const rest = list.afterKey(row, name);
    if (rest !== undefined)
      return `${withoutDigits(name.slice(0, name.length - rest.length))}${rest} ${choiceOf(control)}`;
    // A radio that all rows share has its row's key for a value.
    return `${withoutDigits(name)} ${control.value === list.keyOf(row) ? '' : choiceOf(control)}`;
  });
}

/** A control's values as the person sees them. */
export function shownBy(control: Control): string[] {
  const editor = editorTextOf(control);
  return editor ? [editor.read()] : valuesOf(control).map(String);
}

/** The values that a control's markup gives it. */
export function defaultsOf(control: Control): string[] {
  const value = control.getAttribute('value');
  if (isChoice(control)) return control.hasAttribute('checked') ? [value ?? 'on'] : [];
  if (control instanceof HTMLSelectElement) {
    const options = [...control.options];
    const marked = options.filter((option) => option.defaultSelected);
    // With no option marked, a select shows its first.
    return (marked.length || control.multiple ? marked : options.slice(0, 1)).map((option) => option.value);
  }
  return [(control as HTMLInputElement).defaultValue ?? value ?? ''];
}

export const isAtDefault = (control: Control): boolean => `${valuesOf(control)}` === `${defaultsOf(control)}`;

/** Without an option for it, a value would silently turn into the first one. Gives the new options. */
export function addMissingOptions(select: HTMLSelectElement, values: string[]): HTMLOptionElement[] {
  const missing = values.filter((text) => text && ![...select.options].some((option) => option.value === text));
  return missing.map((text) => select.appendChild(new Option(text, text)));
}

/** Gives a control these values, or with none its default. */
function setValues(control: Control, values: string[] | undefined): void {
  const { defaultChecked, defaultValue } = control as HTMLInputElement;
  if (isChoice(control)) control.checked = values ? values.length > 0 : defaultChecked;
  else if (control instanceof HTMLSelectElement) {
    addMissingOptions(control, values ?? []);
    for (const option of control.options)
      option.selected = values ? values.includes(option.value) : option.defaultSelected;
  } else control.value = values?.[0] ?? (control.type === 'file' ? '' : (defaultValue ?? control.value));
}

/** Sets a control and its editor. Tells whether that changed the control. */
export function restoreValues(control: Control, values: string[] | undefined): boolean {
  const editor = editorTextOf(control);
  const before = `${control.value} ${valuesOf(control)}`;
  const shown = editor?.read();
  setValues(control, values);
  if (values && shown !== values[0]) editor?.write(values[0]!);
  return `${control.value} ${valuesOf(control)}` !== before;
}

/** A short stand-in for any data, by which to tell whether it is the same later. */
export function digestOf(data: unknown): string {
  const text = JSON.stringify(data) ?? '';
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (hash * 1021 + text.charCodeAt(index)) % 8_796_093_022_151;
  return hash.toString(36);
}
