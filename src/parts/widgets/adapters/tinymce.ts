import type { Widget } from '../../../page/widgets/widget.js';

interface Editor {
  initialized?: boolean;
  getElement(): Element;
  getContent(): string;
  setContent(text: string): void;
  save(options: object): void;
}

const editorOf = (control: Element): Editor | undefined =>
  (window as { tinymce?: { get(): Editor[] } }).tinymce
    ?.get()
    .find((editor) => editor.initialized && editor.getElement() === control);

export const tinyMce: Widget = {
  matches: (control) => (control.type === 'textarea' || control.type === 'hidden') && !!editorOf(control),
  value: (control) => editorOf(control)!.getContent(),
  isPart: (control) => !!control.closest('.tox'),
  save: (control) => editorOf(control)!.save({ set_dirty: false }),
  read: (control) => [editorOf(control)!.getContent()],
  write: (control, [text = '']) => editorOf(control)!.setContent(text),
};
