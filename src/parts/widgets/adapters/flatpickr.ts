import { parentOf } from '../../../page/dom/traversal.js';
import type { Widget } from '../../../page/widgets/widget.js';

interface Picker {
  input: Element;
  config: { dateFormat: string; mode: string };
  parseDate(text: string, format: string): Date | undefined;
  formatDate(date: Date, format: string): string;
  setDate(text: string, callsHooks: boolean): void;
}

/** It is set up on an input, or on an element around it. */
function pickerOf(input: Element | null): Picker | undefined {
  if (input?.localName !== 'input' || !input.classList.contains('flatpickr-input')) return undefined;
  for (let element: (Element & { _flatpickr?: Picker }) | null = input; element; element = parentOf(element))
    if (element._flatpickr?.input === input) return element._flatpickr;
  return undefined;
}

export const flatpickr: Widget = {
  matches: (control) => !!pickerOf(control),
  // The input that follows a picker's own shows the date in words.
  isPart: (control) => !!(control.closest('.flatpickr-calendar') ?? pickerOf(control.previousElementSibling)),
  accepts(control, text) {
    const picker = pickerOf(control)!;
    const { dateFormat, mode } = picker.config;
    const date = mode === 'single' && picker.parseDate(text, dateFormat);
    return !!date && picker.formatDate(date, dateFormat) === text;
  },
  write(control, [text = ''], { isQuiet }) {
    // Its hooks may set another picker's limits.
    pickerOf(control)!.setDate(text, !isQuiet);
    // It empties a date that is outside its limits, as a stored one may well be.
    control.value = text;
  },
};
