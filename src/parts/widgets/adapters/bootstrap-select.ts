import type { Widget } from '../../../page/widgets/widget.js';

type Page = { jQuery?(element: Element): { selectpicker?(method: string): void } };

const buttonOf = (control: Element): HTMLElement | null | undefined =>
  control.parentElement?.querySelector<HTMLElement>(':scope.bootstrap-select>.dropdown-toggle');

/** Its styles look for `is-invalid` on the box around the select and its button. */
export const bootstrapSelect: Widget = {
  matches: (control) => control.localName === 'select' && !!buttonOf(control),
  standIn: (control) => ({ box: control.parentElement!, operated: buttonOf(control)! }),
  isPart: (control) => !!control.closest('.bs-searchbox'),
  write: (control) => (window as Page).jQuery?.(control).selectpicker?.('render'),
};
