import { type Field, lineageOf } from './field.js';
import type { FieldStates } from './field-states.js';
import type { Handle } from './snapshot.js';

export type ValidateOn = 'blur' | 'input' | 'change' | 'submit';

/** Something that the person did to a control. */
export interface Edit {
  handle: Handle;
  /**
   * `input` is a keystroke or a click. `change` repeats one, and can come much later, when focus leaves. `settled` is a
   * `change` after which the person is done with the control.
   */
  kind: 'input' | 'change' | 'settled';
}

/** Decides, from what the person does, when a field is judged for its own sake. */
export class Timing {
  readonly #states: Pick<FieldStates, 'isJudged' | 'verdictOf'>;
  readonly #validateOn: () => ValidateOn;
  /** Fields that were edited since they were last left. */
  readonly #unfinished = new Set<Field>();

  constructor(states: Pick<FieldStates, 'isJudged' | 'verdictOf'>, validateOn: () => ValidateOn) {
    this.#states = states;
    this.#validateOn = validateOn;
  }

  /** Notes an edit, and gives the fields that are to be judged at once, even if they have never been wrong. */
  edit(field: Field, { kind }: Edit): Field[] {
    this.#unfinished.add(field);
    const mode = this.#validateOn();
    const isDue = mode === 'input' || (kind === 'settled' && mode !== 'submit');
    if (!isDue) return [];
    return field.isOption ? [field, field.parent!] : [field];
  }

  /** Gives the field and those of its groups that are to be judged, now that focus has gone from it to `next`. */
  leave(field: Field, next: Field | undefined): Field[] {
    const mode = this.#validateOn();
    const begins = mode === 'change' ? this.#unfinished.has(field) : mode !== 'submit';
    const staying = next ? lineageOf(next) : [];
    return lineageOf(field).filter((one) => !staying.includes(one) && (begins || this.#states.isJudged(one)));
  }

  /** Ends the editing of a field. Tells whether there was any. */
  finish(field: Field): boolean {
    return this.#unfinished.delete(field);
  }

  /** Ends all editing, and gives the fields that it was in. */
  finishAll(): Field[] {
    const fields = [...this.#unfinished];
    this.#unfinished.clear();
    return fields;
  }

  /** Whether the person has begun a value that is not to be judged until they leave it. */
  isHalfTyped(field: Field): boolean {
    return this.#unfinished.has(field) && !this.#states.verdictOf(field).state;
  }
}
