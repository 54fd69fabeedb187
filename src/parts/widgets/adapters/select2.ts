import type { Widget } from '../../../page/widgets/widget.js';

type Page = { jQuery?(element: Element): { trigger(type: string): void } };

export const select2: Widget = {
  matches: (control) => control.localName === 'select' && control.classList.contains('select2-hidden-accessible'),
  // Under this name, only Select2 hears of it.
  write: (control) => (window as Page).jQuery?.(control).trigger('change.select2'),
};
