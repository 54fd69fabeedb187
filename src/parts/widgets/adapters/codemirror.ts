import { searchForStandIn } from '../stand-in-search.js';
import type { Widget } from '../../../page/widgets/widget.js';

interface Editor {
  getTextArea?(): Element;
  getValue(): string;
  setValue(text: string): void;
  save(): void;
}

type Part = HTMLElement & { CodeMirror?: Editor };

/** What each editor last wrote when it was asked. */
const saved = new WeakMap<Element, string>();

function editorOf(control: HTMLElement): Editor | undefined {
  const standIn = searchForStandIn(control);
  if (!standIn) return undefined;
  for (let part: Part | null = standIn.operated; part && standIn.box.contains(part); part = part.parentElement) {
    if (part.CodeMirror?.getTextArea?.() === control) return part.CodeMirror;
  }
  return undefined;
}

/** CodeMirror 5 on a textarea, as in EasyMDE. */
export const codeMirror: Widget = {
  matches: (control) => control.type === 'textarea' && !!editorOf(control),
  value: (control) => editorOf(control)!.getValue(),
  isPart: (control) => !!control.closest('.CodeMirror'),
  save(control) {
    const editor = editorOf(control)!;
    // A text that a script has put in the textarea, and that the editor has yet to be given, is not ours to overwrite.
    if (![control.defaultValue, saved.get(control), editor.getValue()].includes(control.value)) return;
    editor.save();
    saved.set(control, control.value);
  },
  read: (control) => [editorOf(control)!.getValue()],
  write: (control, [text = '']) => editorOf(control)!.setValue(text),
};
