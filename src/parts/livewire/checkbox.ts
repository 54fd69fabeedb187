import { nameOf } from '../../page/dom/controls.js';
import { elementsNamed } from '../../page/dom/traversal.js';
import type { Widget } from '../../page/widgets/widget.js';

/** With or without modifiers, as in `wire:model.live`. */
const hasDirective = (element: Element, directive: string): boolean =>
  Element.prototype.getAttributeNames.call(element).some((name) => name.split('.')[0] === directive);

function isOneOfList(box: HTMLInputElement, form: HTMLFormElement): boolean {
  const name = nameOf(box);
  const namesakes = elementsNamed(form, name) as HTMLInputElement[];
  return name.endsWith('[]') || namesakes.some((other) => other !== box && other.type === 'checkbox');
}

/** Livewire sends a property, and that of a lone checkbox is true or false. */
export const livewireCheckbox: Widget = {
  matches: (control) =>
    control.type === 'checkbox' &&
    !control.hasAttribute('value') &&
    hasDirective(control, 'wire:model') &&
    !!control.form &&
    hasDirective(control.form, 'wire:submit') &&
    !isOneOfList(control, control.form),
  value: (control) => control.checked,
};
