// The names that values are stored under. They outlast a renumbering.
import { type Control, isChoice, nameOf } from '../../../page/dom/controls.js';
import { controlsOf, withoutDigits } from '../list/row-controls.js';
import type { RowList } from '../list/row-list.js';
import { isWidgetsOwn } from '../../widgets/calls.js';

export type NamedControl = [name: string, control: Control];

/** Gives each control a name of its own, by counting those that share one. */
function numbered(controls: Control[], naming: (control: Control) => string): NamedControl[] {
  const counts = new Map<string, number>();
  return controls.map((control) => {
    const name = naming(control);
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return [`${name} ${counts.get(name)}`, control];
  });
}

/** A choice is known by its value too. */
const choiceOf = (control: Control): string => (isChoice(control) ? `${control.value}` : '');

export const nameOutsideControls = (controls: Control[]): NamedControl[] =>
  numbered(controls, (control) => `${nameOf(control)} ${choiceOf(control)}`);

export function nameRowControls(list: RowList, row: HTMLElement): NamedControl[] {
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
