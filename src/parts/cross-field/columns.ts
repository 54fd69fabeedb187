import type { Key } from '../../engine/basics/paths.js';
import { valuesMatching } from '../../engine/basics/values-matching.js';
import type { Tally } from '../../engine/definition/rule.js';
import { ValueCounts } from '../../engine/php/value-counts.js';

/** The values under `*` paths, counted. */
export class Columns implements Tally {
  readonly #data: unknown;
  readonly #byPattern = new Map<readonly string[], ValueCounts>();
  /** Each row's `data-rules` has a pattern of its own, which is spelt as the others are. */
  readonly #bySpelling = new Map<string, { pattern: readonly string[]; counts: ValueCounts }>();

  constructor(data: unknown) {
    this.#data = data;
  }

  at(pattern: readonly string[]): ValueCounts {
    let counts = this.#byPattern.get(pattern);
    if (counts) return counts;
    const spelling = JSON.stringify(pattern);
    counts = this.#bySpelling.get(spelling)?.counts ?? new ValueCounts(() => valuesMatching(this.#data, pattern));
    this.#bySpelling.set(spelling, { pattern, counts });
    // Conditional rules are compiled anew for each row, so their patterns must not pile up.
    if (this.#byPattern.size < 100) this.#byPattern.set(pattern, counts);
    return counts;
  }

  replace(keys: readonly Key[], before: unknown, after: unknown): void {
    for (const { pattern, counts } of this.#bySpelling.values()) {
      const isInColumn = pattern.length === keys.length && pattern.every((key, at) => key === '*' || key === keys[at]);
      if (isInColumn) counts.replace(before, after);
    }
  }
}
