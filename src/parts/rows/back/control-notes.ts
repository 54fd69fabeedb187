import { defaultsOf, isAtDefault } from '../../../page/dom/control-values.js';
import { type Control, nameOf } from '../../../page/dom/controls.js';
import { UndoEvent } from '../../../page/dom/events.js';
import { findAll } from '../../../page/dom/traversal.js';
import { isWidgetsOwn } from '../../widgets/calls.js';
import { refreshWidget, shownBy, showValues } from '../../widgets/widget-values.js';
import { typedEarly } from '../early.js';

/** An `input` or a `change` that tells of a value that is put back, and so of nothing that the person has just done. */
export class RestoreEvent extends Event {}

/** A page that stamps a field at every `change` would otherwise be answered for as long as values are insisted on. */
const MOST_TIMES = 4;

interface ControlNote {
  /** What it held at first, where its markup does not say: a script filled it, or it is a hidden input. */
  given?: string[];
  /** The person has set it, on this load or before Back. It counts as edited whatever it holds. */
  isSetByPerson?: boolean;
  /** The person has set it with their own keys or pointer on this load, so nothing is put over its value. */
  isSettled?: boolean;
  timesPutBack: number;
}

/** Tells what the person has put into a control from what the page, or the browser, has. */
export class ControlNotes {
  readonly #notes = new WeakMap<Control, ControlNote>();

  #noteOf(control: Control): ControlNote {
    if (!this.#notes.has(control)) this.#notes.set(control, { timesPutBack: 0, isSettled: typedEarly.has(control) });
    return this.#notes.get(control)!;
  }

  /** Gives what a control holds at first. In a row that the server drew, only the markup says so: a browser restores values. */
  noteGiven(control: Control, { isDrawn }: { isDrawn: boolean }): string[] {
    if (control.type === 'hidden' || !(isDrawn || isAtDefault(control))) this.#noteOf(control).given = shownBy(control);
    return this.#notes.get(control)?.given ?? defaultsOf(control);
  }

  noteSetByPerson(control: Control): void {
    this.#noteOf(control).isSetByPerson = true;
  }

  /** Leaves a control's value alone from now on, and for a radio its group's. */
  settle(control: Control): void {
    const radios = control.type === 'radio' ? findAll<HTMLInputElement>(document.body, '[type=radio]') : [];
    for (const one of [control, ...radios.filter(({ name }) => name === nameOf(control))])
      this.#noteOf(one).isSettled = true;
  }

  isSetByPerson(control: Control): boolean {
    return !!this.#notes.get(control)?.isSetByPerson;
  }

  /** `atFirst` speaks for an input that a widget has since made a hidden one. */
  isEdited(control: Control, atFirst?: string[]): boolean {
    // A hidden input's default follows its value, so nothing is known of one that came later.
    const given = this.#notes.get(control)?.given ?? (control.type === 'hidden' ? atFirst : defaultsOf(control));
    return this.isSetByPerson(control) || !given || `${shownBy(control)}` !== `${given}`;
  }

  /** The first time, the page is told even if the control has these values: a browser restores them with no event. */
  putBack(control: Control, values: string[]): void {
    const note = this.#noteOf(control);
    if (note.isSettled || note.timesPutBack >= MOST_TIMES) return;
    if (note.timesPutBack && `${shownBy(control)}` === `${values}`) return;
    note.timesPutBack++;
    const isNews = showValues(control, values) || !isAtDefault(control);
    if (!isNews || (control.type === 'radio' && !control.checked)) return;
    for (const type of ['input', 'change']) control.dispatchEvent(new RestoreEvent(type, { bubbles: true }));
  }

  /** Takes away what a browser may have restored to a control, unless its value is the person's by now. */
  undoBrowser(control: Control): void {
    const note = this.#noteOf(control);
    if (note.timesPutBack || note.isSettled || isWidgetsOwn(control)) return;
    if (control.type === 'hidden') return refreshWidget(control);
    const hasChanged = showValues(control, note.given, { isQuiet: true });
    if (hasChanged && (control.type !== 'radio' || control.checked)) control.dispatchEvent(new UndoEvent());
  }
}
