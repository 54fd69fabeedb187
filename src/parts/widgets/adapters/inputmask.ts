import type { Widget } from '../../../page/widgets/widget.js';

interface Mask {
  opts: { removeMaskOnSubmit?: boolean; clearIncomplete?: boolean };
  unmaskedvalue(): string | number | null;
  isComplete(): boolean | undefined;
  /** The text in the control, past the `value` property that Inputmask puts on it. */
  _valueGet?(asStored: boolean): string;
}

/** It needs no `write`: its `value` property masks what it is given. */
export const inputmask: Widget<HTMLInputElement & { inputmask?: Mask }> = {
  matches: (control) => !!control.inputmask?._valueGet,
  value(control) {
    const mask = control.inputmask!;
    if (mask.opts.removeMaskOnSubmit) return mask.unmaskedvalue() ?? '';
    // An empty mask shows its blanks under focus or the pointer, and they are not posted.
    const isCleared = control.value === '' || (mask.opts.clearIncomplete && mask.isComplete() === false);
    return isCleared ? '' : mask._valueGet!(true);
  },
};
