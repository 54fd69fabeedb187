import type { Field } from '../../model/field.js';
import type { FormModel } from '../../model/form-model.js';
import type { Problem } from '../../model/verdict.js';
import type { Control } from '../dom/controls.js';
import { visibleControlsIn } from '../dom/field-controls.js';
import { asShown } from '../dom/label-text.js';
import type { Look, PagesMessages, PrintedLook } from '../show/look.js';
import type { Slots } from '../show/slots.js';
import { PrintedNodes } from './printed-nodes.js';
import { controlsMarkedByPage, feedbackBeside } from './printed-search.js';

export interface PrintedDelegate {
  model: FormModel;
  slots: Slots;
  /** The message that a field shows now. */
  textOf(field: Field): string;
  unobserved(action: () => void): void;
  /** These are a server's errors. */
  onFound(problems: Problem[]): void;
}

/** The owner of the errors that a page prints by itself: it finds them, has them serve as messages, and ends them. */
export class PrintedErrors implements PagesMessages {
  readonly #host: Element;
  readonly #delegate: PrintedDelegate;
  readonly #nodes = new PrintedNodes();
  readonly #newlyMarked = new Set<Control>();
  /** The printed texts that have been taken for errors since the last post. A morph prints them again when they are stale. */
  #taken = new WeakMap<Field, string>();
  /** The fields whose errors are known only because the page printed them. */
  readonly #onlyPrinted = new Set<Field>();
  /** The fields that had a printed element when they were last painted. */
  readonly #placed = new WeakSet<Field>();
  #isLookDue = false;

  constructor(host: Element, delegate: PrintedDelegate) {
    this.#host = host;
    this.#delegate = delegate;
  }

  get fields(): Field[] {
    return this.#nodes.fields;
  }

  /** Whatever the page prints next answers a new post, even if it is the same as before. */
  expectAnswer(): void {
    this.#taken = new WeakMap();
  }

  /** A server's errors have come in some other way, in place of all earlier ones. */
  noteReplaced(): void {
    this.#onlyPrinted.clear();
  }

  /** The page has changed these elements. The search follows once that is read, and any `errors` that came with it are in. */
  lookIn(elements: Element[]): void {
    // At once, since our next painting unmarks them.
    for (const control of elements.flatMap(controlsMarkedByPage)) this.#newlyMarked.add(control);
    if (this.#isLookDue) return;
    this.#isLookDue = true;
    queueMicrotask(() => {
      this.#isLookDue = false;
      if (this.#host.isConnected) this.#takeNew();
    });
  }

  study(field: Field, { state, text, serversText }: Look): PrintedLook | undefined {
    if (!serversText && !this.#nodes.has(field)) return undefined;
    const printed = this.#nodes.study(field, text, serversText);
    if (this.#placed.delete(field) && !printed?.place) this.#end(field);
    if (state && printed?.place) this.#placed.add(field);
    return printed;
  }

  apply(field: Field, shown: HTMLElement[], options: { isInvalid: boolean }): void {
    this.#nodes.apply(field, shown, options);
  }

  /** Leaves what the page has printed as the page drew it. */
  release(): void {
    for (const field of this.#nodes.fields) this.#nodes.release(field);
  }

  /** The page has taken away what it printed for a field. If nothing else told of that error, it is over. */
  #end(field: Field): void {
    if (!this.#onlyPrinted.delete(field)) return;
    // By then, another error that it has printed in that place has been found.
    queueMicrotask(() => this.#onlyPrinted.has(field) || this.#delegate.model.serverErrors.end(field));
  }

  #takeNew(): void {
    const { model, unobserved, onFound } = this.#delegate;
    const found = this.#besideControls();
    unobserved(() => this.#addFromSlots(found));
    const own = [...found].filter(([field]) => this.#onlyPrinted.has(field) || !model.serverErrors.has(field));
    for (const [field] of own) this.#onlyPrinted.add(field);
    if (own.length) onFound(own.flatMap(([, problems]) => problems));
  }

  #besideControls(): Map<Field, Problem[]> {
    const found = new Map<Field, Problem[]>();
    for (const control of this.#newlyMarked) {
      const own = this.#delegate.model.fieldOf(control);
      const field = own?.isOption ? own.parent : own;
      if (!field?.path || found.has(field)) continue;
      const messages = feedbackBeside(visibleControlsIn(field)).map((node) => asShown(node.textContent));
      const problems = messages.map((message) => ({ path: field.path, message }));
      if (messages.length && this.#isNews(field, messages.join('\n'))) found.set(field, problems);
    }
    this.#newlyMarked.clear();
    return found;
  }

  #addFromSlots(found: Map<Field, Problem[]>): void {
    const { model, slots, textOf } = this.#delegate;
    for (const { path, text, slot } of slots.takePagesTexts()) {
      const field = model.fieldFor(path);
      if (this.#isNews(field, text) && text !== asShown(textOf(field))) found.set(field, [{ path, message: text }]);
      else if (!textOf(field)) slot?.replaceChildren();
    }
  }

  #isNews(field: Field, text: string): boolean {
    const isNew = this.#taken.get(field) !== text;
    this.#taken.set(field, text);
    return isNew;
  }
}
