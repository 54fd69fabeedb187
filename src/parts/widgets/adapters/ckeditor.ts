import { searchForStandIn } from '../stand-in-search.js';
import type { Widget } from '../../../page/widgets/widget.js';

interface Editor {
  sourceElement?: Element;
  getData(): string;
  setData(text: string): void;
}

function editorOf(control: HTMLElement): Editor | undefined {
  const editable: (HTMLElement & { ckeditorInstance?: Editor }) | undefined = searchForStandIn(control)?.operated;
  return editable?.ckeditorInstance?.sourceElement === control ? editable.ckeditorInstance : undefined;
}

/** CKEditor 5, which writes its textarea in a submit listener. */
export const ckEditor: Widget = {
  matches: (control) => control.type === 'textarea' && !!editorOf(control),
  value: (control) => editorOf(control)!.getData(),
  isPart: (control) => !!control.closest('.ck'),
  read: (control) => [editorOf(control)!.getData()],
  write: (control, [text = '']) => editorOf(control)!.setData(text),
};
