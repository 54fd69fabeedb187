import { controlsIn, type Field, lineageOf } from './field.js';
import type { FieldStates } from './field-states.js';
import type { Handle } from './snapshot.js';

export type ValidateOn = 'blur' | 'input' | 'change' | 'submit';

/** Something that the person did to a control. */
export interface Edit {
  handle: Handle;
  /** A `change` repeats an `input`, and can come much later, when focus leaves. */
  kind: 'input' | 'change';
  hasFocus?: boolean;
}

/** Decides, from what the person does, when a field is judged for its own sake. */
export class Timing {
  readonly #states: Pick<FieldStates, 'isJudged' | 'verdictOf'>;
  readonly #validateOn: () => ValidateOn;
  /** Fields that were edited since they were last left. */
  readonly #unfinished = new Set<Field>();
  /** Fields that the person has left, or that were judged with the whole form. */
  #reached = new WeakSet<Field>();

  constructor(states: Pick<FieldStates, 'isJudged' | 'verdictOf'>, validateOn: () => ValidateOn) {
    this.#states = states;
    this.#validateOn = validateOn;
  }

  /** Notes an edit, and gives the fields that are to be judged at once, even if they have never been wrong. */
  edit(field: Field, { handle, kind, hasFocus }: Edit): Field[] {
    const isText = field.controls.some((control) => control.handle === handle && control.kind === 'text');
    // A date or a number reports a change at each key, and a list of boxes at each tick, while the person is still in it.
    const isSettled = kind === 'change' && !(hasFocus && (field.isOption || isText));
    this.#unfinished.add(field);
    if (isSettled) this.#reached.add(field);
    const mode = this.#validateOn();
    const isDue = mode === 'input' || (isSettled && mode !== 'submit');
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

  reach(field: Field): void {
    this.#reached.add(field);
  }

  /** Whether a field is still to be filled in for the first time. One that came with a value is not. */
  isUnreached(field: Field): boolean {
    if (this.#reached.has(field) || field.disabled) return false;
    const controls = field.members[0]?.isOption ? controlsIn(field) : field.controls;
    const isTyping = this.#unfinished.has(field);
    return controls.some((control) => !control.hidden) && (field.value == null || isTyping);
  }

  forget(field: Field): void {
    this.#unfinished.delete(field);
    this.#reached.delete(field);
  }

  reset(): void {
    this.#unfinished.clear();
    this.#reached = new WeakSet();
  }

  /** Whether the person has begun a value that is not to be judged until they leave it. */
  isHalfTyped(field: Field): boolean {
    return this.#unfinished.has(field) && !this.#states.verdictOf(field).state;
  }
}
