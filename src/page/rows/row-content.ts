import { type Control, isChoice, isControl, valuesOf } from '../dom/controls.js';
import { findWithin } from '../dom/traversal.js';

/** Controls that were passwords until a "show" button made them text. */
export const revealedPasswords = new WeakSet<Node>();

const SECRET_NAME = /pass(?:word|wd|phrase|code)|pwd|secret|token|csrf|nonce|captcha/i;
const SECRET_USE = /\b(?:off|cc-|one-time-code|password)/i;

function mayBeKept(control: Control): boolean {
  if (control.type === 'file' || control.type === 'password' || revealedPasswords.has(control)) return false;
  const use = control.getAttribute('autocomplete') ?? control.closest('[autocomplete]')?.getAttribute('autocomplete');
  return !SECRET_USE.test(use ?? '') && !SECRET_NAME.test(control.getAttribute('name') ?? '');
}

/** The controls in some elements, less those of the rows within them. */
export const controlsOf = (parts: Element[]): Control[] =>
  parts.flatMap((part) => {
    const host = part.closest('validated-rows');
    return findWithin(part, '*').filter(
      (element): element is Control => isControl(element) && element.closest('validated-rows') === host,
    );
  });

/** What controls hold that may be stored, each under a name that outlasts a renumbering. */
export type Content = Record<string, string[]>;

function byLastingName(controls: Control[]): [name: string, control: Control][] {
  const counts = new Map<string, number>();
  return controls.map((control) => {
    const name = (control.getAttribute('name') ?? '').replace(/\d+/g, '');
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return [`${name} ${counts.get(name)}`, control];
  });
}

export const contentOf = (controls: Control[]): Content =>
  Object.fromEntries(
    byLastingName(controls).flatMap(([name, control]) =>
      mayBeKept(control) ? [[name, valuesOf(control).map(String)]] : [],
    ),
  );

/** Gives a control these values, or with none its default. */
function setValues(control: Control, values: string[] | undefined): void {
  const { defaultChecked, defaultValue } = control as HTMLInputElement;
  if (isChoice(control)) control.checked = values ? values.length > 0 : defaultChecked;
  else if (control instanceof HTMLSelectElement) {
    for (const option of control.options)
      option.selected = values ? values.includes(option.value) : option.defaultSelected;
  } else control.value = values?.[0] ?? (control.type === 'file' ? '' : (defaultValue ?? control.value));
}

/** Puts stored content back. What it lacks gets its default, in case the browser has put another row's value there. */
export function restoreContent(controls: Control[], content: Content): void {
  for (const [name, control] of byLastingName(controls)) {
    const before = `${control.value} ${valuesOf(control)}`;
    setValues(control, content[name]);
    if (`${control.value} ${valuesOf(control)}` !== before)
      control.dispatchEvent(new Event('change', { bubbles: true }));
  }
}

/** A short stand-in for any data, by which to tell whether it is the same later. */
export function digestOf(data: unknown): string {
  const text = JSON.stringify(data) ?? '';
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (hash * 1021 + text.charCodeAt(index)) % 8_796_093_022_151;
  return hash.toString(36);
}
