// What a control will post, where that may not be what it holds now. Many widgets write their control only in a submit
// listener, which runs after we have judged. An adapter can say what that will be. Else there are only signs that it is unknown.
import { type Control, nameOf, valuesOf } from '../../page/dom/controls.js';
import { OWN_MARK } from '../../page/dom/own-nodes.js';
import { matches, parentOf } from '../../page/dom/traversal.js';
import { adapterOf, askAdapter, reportFailure } from './calls.js';
import { editableOf, type StandIn } from '../../page/widgets/stand-ins.js';
import { editorOf, type Posted, type PostedValue } from '../../page/widgets/support.js';

/** What each control held when its form's submit listeners were about to run. */
const beforeListeners = new WeakMap<Control, { submit: Event; held: string }>();

/** What a control held, and what its adapter said, once a submit listener had rewritten it. */
const afterListeners = new WeakMap<Control, string>();

/** As `valuesOf`, past a `value` property that a mask has put on the control. */
export function heldBy(control: Control): FormDataEntryValue[] {
  const isPatched = control instanceof HTMLInputElement && Object.hasOwn(control, 'value');
  return valuesOf(control).map((value) =>
    isPatched && typeof value === 'string' ? Reflect.get(HTMLInputElement.prototype, 'value', control) : value,
  );
}

function toPosted(value: unknown): PostedValue {
  if (typeof value === 'number') return `${value}`;
  if (typeof value === 'string' || typeof value === 'boolean' || value instanceof File) return value;
  throw new TypeError('A widget’s "value" must give a text, a number, a boolean, a file or a list of those.');
}

/** A fetch submit reads the form after its listeners. Their work must not be done twice, as when they multiply by 100. */
function isRewritten(control: Control, held: FormDataEntryValue[], values: PostedValue[]): boolean {
  const before = beforeListeners.get(control);
  if (!before) return false;
  const state = JSON.stringify([held, values]);
  if (before.submit.eventPhase !== Event.NONE && before.held !== `${held}`) afterListeners.set(control, state);
  return afterListeners.get(control) === state;
}

/** Nothing, unless the control has an adapter with a `value`. */
export function postedBy(control: Control): Posted | undefined {
  const adapter = adapterOf(control);
  if (!adapter?.value) return undefined;
  const held = heldBy(control);
  try {
    const value = adapter.value(control);
    if (value == null) return { kind: 'unknown', values: held };
    const values = [value].flat().map(toPosted);
    const isHeld = values.length === held.length && values.every((one, index) => one === held[index]);
    return isHeld || isRewritten(control, held, values) ? { kind: 'held', values: held } : { kind: 'changed', values };
  } catch (error) {
    reportFailure(adapter, control, error);
    return { kind: 'unknown', values: held };
  }
}

/** The page's listeners are about to hear of a submit. */
export function noteSubmit(submit: Event, controls: Control[]): void {
  for (const control of controls) {
    if (!adapterOf(control)?.value) continue;
    beforeListeners.set(control, { submit, held: `${heldBy(control)}` });
    afterListeners.delete(control);
  }
}

/** What an editor showed when its control was last seen to be written for our sake. */
const collected = new WeakMap<Control, string>();

/** A control's value, and its editor's content when that value was first seen. */
const lastWritten = new WeakMap<Control, { value: string; content: string }>();

/** Changes with an editor's text, and with the elements that format it. */
const contentOf = (shown: HTMLElement): string =>
  `${[...shown.querySelectorAll('*')].map(({ localName }) => localName)} ${shown.textContent}`;

const shownBy = (standIn: StandIn): string => {
  const shown = editableOf(standIn) ?? standIn.box;
  return shown.textContent + (shown.querySelector('img,video,audio,iframe,hr,table') ? '\ufffc' : '');
};

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

function characterOf(entity: string, name: string): string {
  const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES[name] ?? entity);
}

/** The text of some markup. An entity that is not known stays, and so makes it differ from what an editor shows. */
const textOf = (markup: string): string =>
  markup
    .replace(/<(?:img|video|audio|iframe|hr|table)\b/g, '\ufffc$&')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(#?\w+);/g, characterOf);

/** A text without what markup and editors add for layout: spaces, invisible fillers, and the places of its media. */
const essenceOf = (text: string): string =>
  text.replace(/[\s\u200b\u2060\ufffc]/g, '') + (text.includes('\ufffc') ? '\ufffc' : '');

/** Whether an editor has changed since its control took its present value, if only in spaces or formatting. */
function hasMovedOn(control: Control, editable: HTMLElement): boolean {
  const content = contentOf(editable);
  const last = lastWritten.get(control);
  if (last && last.value === control.value) return last.content !== content;
  lastWritten.set(control, { value: control.value!, content });
  return false;
}

/** Whether a control may hold something else than its editor will write when the form is submitted. */
function isBehindEditor(control: Control, standIn: StandIn): boolean {
  const isEditor = control.type === 'textarea' || standIn.operated.matches('[contenteditable],iframe,textarea');
  if (!isEditor) return false;
  const editable = editableOf(standIn);
  if (collected.get(control) === contentOf(editable ?? standIn.box)) return false;
  // Where the text is drawn and not typed into, as in a code editor, the box may show only a part of it.
  if (!editable) return true;
  const shown = essenceOf(shownBy(standIn));
  const isEdited = hasMovedOn(control, editable);
  return shown !== essenceOf(textOf(control.value!)) || (isEdited && !!shown);
}

/** Whether the page has been seen to write a control when it is told to. */
const isCollected = (control: Control): boolean => collected.has(control);

/** Lets the page have its editors write their controls, and notes which it does write. */
export function collectFromEditors(controls: Control[], tellPage: () => void): void {
  for (const control of controls) askAdapter(control, (adapter) => adapter.save?.(control));
  const texts = controls.filter(({ type }) => type === 'textarea' || type === 'hidden');
  const before = texts.map(({ value }) => value);
  tellPage();
  texts.forEach((control, index) => {
    if (control.value !== before[index] || isCollected(control)) collected.set(control, editorContent(control));
  });
}

export function editorContent(control: Control): string {
  const standIn = editorOf(control);
  return standIn ? contentOf(editableOf(standIn) ?? standIn.box) : '';
}

/** Once a submit has filled one of these, it holds what was typed before that submit, so it stays here. */
const lateInputs = new WeakSet<Control>();

const TYPED_IN = 'input:not([type=hidden],[type=checkbox],[type=radio],[type=file],[type=button],[type=submit])';

/** A blank one of these says that a record is new, and other fields' rules may rest on that. */
const RECORD_KEY = /\bid[\d[\]]*$/i;

/** Whether a hidden input follows a filled-in input, in a box that holds no other: it may be that text in another form. */
function followsTypedText(input: Control): boolean {
  let before = input.previousElementSibling;
  while (before && matches(before, `[type=hidden],[${OWN_MARK}]`)) before = before.previousElementSibling;
  if (!before || !matches(before, TYPED_IN) || !(before as Control).value) return false;
  const box = parentOf(input)!;
  if (box instanceof HTMLFormElement) return false;
  return [...box.children].every((child) => child === before || !matches(child, `${TYPED_IN},select,textarea`));
}

/** A blank that goes before checkboxes or a list of the same name is only there to be sent when nothing is chosen. */
const sharesName = (input: HTMLInputElement, form: HTMLFormElement): boolean =>
  (Reflect.get(HTMLFormElement.prototype, 'elements', form) as HTMLFormControlsCollection).namedItem(input.name) !==
  input;

/**
 * Whether there are signs that a submit listener, which runs after we have judged, fills a hidden input that has no
 * widget. Listeners that `addEventListener` added cannot be seen, so the page's structure has to speak for those.
 */
function isFilledOnSubmit(input: HTMLInputElement): boolean {
  const { form } = input;
  if (!form || isCollected(input)) return false;
  if (lateInputs.has(input)) return true;
  if (input.value || RECORD_KEY.test(input.name)) return false;
  if ((form.onsubmit || followsTypedText(input)) && !sharesName(input, form)) lateInputs.add(input);
  return lateInputs.has(input);
}

/** Whether only the server will see what a control posts, given what its adapter says and the widget that it has. */
export function isUnknown(control: Control, posted: Posted | undefined, standIn: StandIn | undefined): boolean {
  if (posted) return posted.kind === 'unknown';
  if (standIn) return isBehindEditor(control, standIn);
  return control.type === 'hidden' && !!nameOf(control) && isFilledOnSubmit(control as HTMLInputElement);
}
