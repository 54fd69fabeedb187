import type { Field } from '../../model/field.js';
import type { FormModel } from '../../model/form-model.js';
import { elementOf } from '../../page/dom/field-controls.js';
import { declaredStandInOf } from './stand-ins.js';

/** Finds the fields that a person fills in through one input: its own, and those of the hidden inputs that it feeds. */
export class SharedInputs {
  readonly #model: Pick<FormModel, 'fieldOf' | 'fields'>;
  /** Each hidden input's field is noted when it is first asked about, which is as soon as it has a verdict. */
  readonly #fed = new WeakMap<Field, Set<Field>>();

  constructor(model: Pick<FormModel, 'fieldOf' | 'fields'>) {
    this.#model = model;
  }

  /** The input's own field comes first. Nothing, if the field has its input to itself. */
  sharersOf(field: Field): Field[] | undefined {
    const shown = this.#feederOf(field) ?? field;
    if (shown !== field) this.#fed.set(shown, (this.#fed.get(shown) ?? new Set<Field>()).add(field));
    const fed = this.#fed.get(shown);
    return fed && [shown, ...[...fed].filter((one) => this.#model.fields.has(one))];
  }

  #feederOf({ controls: [first] }: Field): Field | undefined {
    const control = first && elementOf(first);
    const standIn = control?.type === 'hidden' && declaredStandInOf(control);
    return standIn ? this.#model.fieldOf(standIn.operated) : undefined;
  }
}
