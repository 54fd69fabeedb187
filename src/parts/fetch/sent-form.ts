import { identical } from '../../engine/php/equality.js';
import type { Field } from '../../model/field.js';
import type { Problem } from '../../model/verdict.js';

/** The fields as they were posted. Rows can move while a post is under way, and its answer speaks of them as they were. */
export class SentForm {
  readonly #sent = new Map<string, { field: Field; value: unknown }>();

  constructor(fields: Iterable<Field>) {
    for (const field of fields) this.#sent.set(field.path, { field, value: field.value });
  }

  /** The problems at their present paths, less those about fields that have gone or been edited since. */
  relocate(problems: readonly Problem[], present: ReadonlySet<Field>): Problem[] {
    return problems.flatMap((problem) => {
      const keys = problem.path.split('.');
      const length = keys.findLastIndex((_, depth) => this.#sent.has(keys.slice(0, depth + 1).join('.'))) + 1;
      if (!length || !problem.path) return [problem];
      const { field, value } = this.#sent.get(keys.slice(0, length).join('.'))!;
      const isEdited = field.controls.length > 0 && !identical(field.value, value);
      if (!present.has(field) || isEdited) return [];
      return [{ ...problem, path: [field.path, ...keys.slice(length)].join('.') }];
    });
  }
}
