import { isIndex } from '../../engine/basics/paths.js';
import { type Field, isWithoutControl, lineageOf } from '../../model/field.js';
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
  /** The fields that are filled in through the same input, that input's own first. */
  sharersOf(field: Field): Field[];
  labelOf(field: Field): string | undefined;
  classes(): ClassNames;
  messageOf(field: Field): HTMLElement | undefined;
  focus(field: Field): void;
}

const numbersIn = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);

/** Where a field is: its row's position from 1, and those of the rows within that. */
function positionsOf(field: Field): number[] {
  const lineage = lineageOf(field).reverse();
  return field.keys.slice(0, field.isOption ? -1 : undefined).flatMap((key, depth) => {
    const row = lineage[depth];
    // A record's key may be its id. A column's items are told by their keys, since some rows may lack one.
    const position = row?.members.length && row.parent ? row.parent.members.indexOf(row) + 1 : +key + 1;
    return isIndex(key) && position < 1e6 ? position : [];
  });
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
    const { model, stopsSubmit, sharersOf, classes } = this.#delegate;
    const fields = [...model.fields];
    const wrong = fields.filter((field) => sharersOf(field).find(stopsSubmit) === field);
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
    const positions = positionsOf(field);
    const row = model.plan.wording.text('form.row', { position: positions.join('.') });
    const needsRow = positions.length > 0 && !this.#namesRow(field, text, positions);
    return {
      key: field,
      text: needsRow ? `${text} (${row})` : text,
      href: control ? `#${control.id || messageOf(field)?.id}` : '',
      follow: () => focus(field),
    };
  }

  /** A number in a message may as well be a limit. It is the row's only if it comes from a `:position` or the label. */
  #namesRow(field: Field, text: string, positions: number[]): boolean {
    const { model, labelOf } = this.#delegate;
    if (!positions.every((position) => numbersIn(text).includes(position))) return false;
    const inLabel = numbersIn(labelOf(field) ?? '').filter((number) => positions.includes(number));
    return inLabel.length >= positions.length || model.plan.wording.namesRow(text, positions);
  }
}
