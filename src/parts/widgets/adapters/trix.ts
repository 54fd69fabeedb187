import type { Widget } from '../../../page/widgets/widget.js';

type EditorElement = HTMLElement & { editor?: { loadHTML(text: string): void } };

/** The browser keeps this list up to date, so the document is not searched for each control. */
const editorOf = (control: Element): EditorElement | undefined =>
  [...control.ownerDocument.getElementsByTagName('trix-editor')].find(
    (editor) => editor.getAttribute('input') === control.id,
  ) as EditorElement | undefined;

/** Trix writes its control at every change, but does not follow it. */
export const trix: Widget = {
  matches: (control) =>
    (control.type === 'hidden' || control.type === 'textarea') &&
    !!control.id &&
    !!customElements.get('trix-editor') &&
    !!editorOf(control),
  value: (control) => control.value,
  standIn(control) {
    const editor = editorOf(control)!;
    return { box: editor, operated: editor };
  },
  isPart: (control) => !!control.closest('trix-toolbar,trix-editor'),
  read: (control) => [control.value],
  write: (control, [text = '']) => editorOf(control)!.editor?.loadHTML(text),
};
