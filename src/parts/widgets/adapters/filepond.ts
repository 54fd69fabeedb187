import type { Widget } from '../../../page/widgets/widget.js';

const pondOf = (control: Element): HTMLElement | null => control.closest('.filepond--root');

/**
 * FilePond replaces the page's input, and takes its id. While it is empty, its input for browsing has the name. Then each
 * file gets an input of its own, in a box that is out of sight.
 */
export const filePond: Widget = {
  matches: (control) => (control.type === 'file' || control.type === 'hidden') && !!pondOf(control),
  standIn(control) {
    const box = pondOf(control)!;
    return { box, operated: box.querySelector<HTMLElement>('.filepond--browser') ?? box };
  },
  isPart: (control) => !!pondOf(control),
};
