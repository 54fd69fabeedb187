import { isIndex } from '../../engine/basics/paths.js';
import { type Field, isWithoutControl } from '../../model/field.js';
import { textOf } from '../../model/verdict.js';
import { visibleControlsIn } from '../dom/field-controls.js';
import { findAll } from '../dom/traversal.js';
import type { ClassNames } from './class-names.js';
import type { FormModel } from '../../model/form-model.js';

export interface SummaryItem {
  /** The same for as long as the entry is about the same field. */
  key: object;
  text: string;
  /** Empty for an error that belongs to no control. */
  href: string;
  follow(): void;
}

/** A `<validated-summary>`, as it is filled. */
export interface SummaryElement extends HTMLElement {
  items: SummaryItem[];
  heading: string;
  classes?: ClassNames;
  takeFocus(): void;
}

export interface SummariesDelegate {
  model: Pick<FormModel, 'fields' | 'plan' | 'verdictOf' | 'hasBeenWrong'>;
  stopsSubmit(field: Field): boolean;
  classes(): ClassNames;
  messageOf(field: Field): HTMLElement | undefined;
  focus(field: Field): void;
}

/** Keeps a form's `<validated-summary>` elements listing its errors, from a failed submit until the last one goes. */
export class Summaries {
  readonly #delegate: SummariesDelegate;
  #elements: SummaryElement[] = [];
  #isOpen = false;

  constructor(delegate: SummariesDelegate) {
    this.#delegate = delegate;
  }

  get exist(): boolean {
    return this.#elements.length > 0;
  }

  /** Tells whether they are other elements than before. */
  find(scope: Element): boolean {
    const before = this.#elements;
    this.#elements = findAll<SummaryElement>(scope, 'validated-summary');
    return before.length !== this.#elements.length || before[0] !== this.#elements[0];
  }

  open(): void {
    this.#isOpen = true;
    this.fill();
  }

  /** Opens them, and focuses the first that can be seen. Tells whether there was one. */
  present(): boolean {
    this.open();
    const summary = this.#elements.find((one) => one.items.length && one.checkVisibility?.() !== false);
    summary?.takeFocus();
    return !!summary;
  }

  empty(): void {
    for (const summary of this.#elements) summary.items = [];
  }

  fill(): void {
    if (!this.exist) return;
    const { model, stopsSubmit, classes } = this.#delegate;
    const fields = [...model.fields];
    const wrong = fields.filter(stopsSubmit);
    const isCheckedAgain = (field: Field): boolean =>
      model.hasBeenWrong(field) && model.verdictOf(field).state === 'pending';
    // A message with no other place opens it. A field that is being checked again keeps it from closing too soon.
    if (wrong.some(isWithoutControl)) this.#isOpen = true;
    else if (!wrong.length && !fields.some(isCheckedAgain)) this.#isOpen = false;

    const items = this.#isOpen ? wrong.map((field) => this.#itemFor(field)) : [];
    const content = { items, heading: model.plan.wording.text('form.summary'), classes: classes() };
    for (const summary of this.#elements) Object.assign(summary, content);
  }

  #itemFor(field: Field): SummaryItem {
    const { model, messageOf, focus } = this.#delegate;
    const text = textOf(model.verdictOf(field));
    const [control] = visibleControlsIn(field);
    const position = field.isOption ? 0 : +field.keys.find(isIndex)! + 1;
    // A key such as a timestamp is no position, and a message may name its row already.
    const needsRow = position > 0 && position < 1e6 && !text.match(/\d+/g)?.includes(`${position}`);
    return {
      key: field,
      text: needsRow ? `${text} (${model.plan.wording.text('form.row', { position })})` : text,
      href: control ? `#${control.id || messageOf(field)?.id}` : '',
      follow: () => focus(field),
    };
  }
}
