import type { Widget } from '../../../page/widgets/widget.js';

export const tomSelect: Widget<HTMLInputElement & { tomselect?: { sync?(): void } }> = {
  matches: (control) => !!control.tomselect,
  write: (control) => control.tomselect!.sync?.(),
};
