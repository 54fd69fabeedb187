import type { Control } from '../dom/controls.js';
import { editableOf, type StandIn, standInOf } from '../dom/stand-ins.js';

/** Many editors write their control only in a submit listener, which runs after we have judged. */
interface SavingEditor {
  save(options: object): void;
}

type Page = { tinymce?: { get(id: string): (SavingEditor & { initialized?: boolean }) | null } };

/** What an editor showed when its control was last seen to be written for our sake. */
const collected = new WeakMap<Control, string>();

const shownBy = (standIn: StandIn): string => {
  const shown = editableOf(standIn) ?? standIn.box;
  return shown.textContent + (shown.querySelector('img,video,audio,iframe,hr,table') ? '\ufffc' : '');
};

/** What is left of a text when all that markup can change is taken out. */
const essenceOf = (text: string): string => `${/\S/.test(text)} ${text.replace(/[^\p{L}\p{N}]/gu, '')}`;

/** The widget of a control that could be behind an editor. */
export const editorOf = (control: Control): StandIn | undefined =>
  control.type === 'textarea' || control.type === 'hidden' ? standInOf(control) : undefined;

/** Has an editor write its control, if it offers a way that changes nothing else. Tells whether it did. */
function askToSave(control: Control): boolean {
  const editor = (window as Page).tinymce?.get(control.id);
  if (editor?.initialized) editor.save({ set_dirty: false });
  return !!editor?.initialized;
}

/** Whether a control may hold something else than its editor will write when the form is submitted. */
export function isBehindEditor(control: Control, standIn: StandIn): boolean {
  const isEditor = control.type === 'textarea' || standIn.operated.matches('[contenteditable],iframe,textarea');
  if (!isEditor || askToSave(control)) return false;
  const shown = shownBy(standIn);
  if (collected.get(control) === shown) return false;
  const written = control
    .value!.replace(/<(?:img|video|audio|iframe|hr|table)\b/g, '\ufffc$&')
    .replace(/<[^<>]*>|&#?\w+;/g, '');
  // Where the text is drawn and not typed into, as in a code editor, the box may show only a part of it.
  return !editableOf(standIn) || essenceOf(shown) !== essenceOf(written);
}

/** Lets the page have its editors write their controls, and notes which it did write. */
export function collectFromEditors(controls: Control[], tellPage: () => void): void {
  const texts = controls.filter(({ type }) => type === 'textarea' || type === 'hidden');
  const before = texts.map(({ value }) => value);
  tellPage();
  texts.forEach((control, index) => {
    const standIn = control.value === before[index] ? undefined : standInOf(control);
    if (standIn) collected.set(control, shownBy(standIn));
  });
}

/** A text that changes whenever a control's editor is typed into. */
export function editorText(control: Control): string {
  const standIn = control.type === 'textarea' || control.hasAttribute('data-stand-in') ? standInOf(control) : undefined;
  return standIn ? shownBy(standIn) : '';
}
