import type { Changes } from './field-map.js';
import type { FieldStates } from './field-states.js';
import { type Field, lineageOf } from './field.js';
import { ASPECTS, type Reads } from './reads.js';

/** The fields whose verdicts no longer hold, and that are to be judged again at the next chance. */
export class Outdated {
  readonly #fields = new Set<Field>();
  readonly #states: FieldStates;
  readonly #reads: Reads;
  readonly #forgetAnswer: (field: Field) => void;

  constructor(states: FieldStates, reads: Reads, forgetAnswer: (field: Field) => void) {
    this.#states = states;
    this.#reads = reads;
    this.#forgetAnswer = forgetAnswer;
  }

  /** Finds the verdicts that read what changed, and those of the fields that changed. */
  follow({ data, edits, edited, added, moved, removed, constrained }: Changes): void {
    // What a server said moves with its row. It goes when a value that it could rest on is edited, comes or goes.
    this.refute([...this.#reads.outdatedBy(edits), ...[...edited, ...added, ...removed].flatMap(lineageOf)]);
    const readers = data === edits ? [] : this.#reads.outdatedBy(data);
    for (const field of [...readers, ...moved.flatMap(lineageOf), ...constrained]) this.#mark(field);
    for (const field of [...added, ...removed]) this.addReaders(field, ASPECTS.finishedEdit);
    for (const field of constrained) this.addReaders(field, ASPECTS.value);
    for (const field of moved) this.addReaders(field, ASPECTS.visit);
  }

  /** What a server said of these fields no longer holds either. */
  refute(fields: Field[]): void {
    for (const field of fields) {
      this.#states.dropServerErrors(field);
      this.#mark(field);
    }
  }

  /** Adds the other fields whose verdicts read one aspect of this one. */
  addReaders(field: Field, aspect: string): void {
    for (const reader of this.#reads.readersAt(field.keys, aspect)) {
      if (reader !== field) this.#mark(reader);
    }
  }

  add(field: Field): void {
    this.#fields.add(field);
  }

  delete(field: Field): void {
    this.#fields.delete(field);
  }

  /** Gives them all, and starts anew. */
  take(): Field[] {
    const fields = [...this.#fields];
    this.#fields.clear();
    return fields;
  }

  #mark(field: Field): void {
    this.#forgetAnswer(field);
    if (this.#states.isJudged(field)) this.#fields.add(field);
  }
}
