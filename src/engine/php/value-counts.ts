import { countOf, isBranch } from '../basics/tree.js';
import { looseKey } from './equality.js';
import { looselyEqual } from './loose-equality.js';
import { foldCase, type Sameness } from './sameness.js';

const EMPTY: unknown[] = [];

/** `==` is not transitive for these, so no key can stand for them. */
const IRREGULAR: unknown[] = [null, true, false, EMPTY];

/**
 * A `Map` hashes numbers with no seed, so a post could put all of its own into one bucket. As texts they are safe. A key
 * stays as true or false as its value, which `#countIrregular` relies on.
 */
function withoutNumber(key: unknown): unknown {
  if (typeof key === 'number') return key && `#${key}`;
  return typeof key === 'string' && key.startsWith('#') ? `#${key}` : key;
}

const KEY_OF: Record<Sameness, (value: unknown) => unknown> = {
  loose: (value) => withoutNumber(looseKey(value)),
  strict: withoutNumber,
  ignore_case: foldCase,
};

/** Two texts are the same, in one of the three ways, if they have the same key. */
export const samenessKey = (text: unknown, sameness: Sameness): unknown => KEY_OF[sameness](text);

/** Laravel flattens the data before it compares across rows, which leaves no array but the empty ones. */
export const isLeaf = (value: unknown): boolean => !isBranch(value) || !countOf(value);

const normalize = (leaf: unknown): unknown => (isBranch(leaf) ? EMPTY : leaf);

function adjust(counts: Map<unknown, number>, key: unknown, by: number): void {
  const count = (counts.get(key) ?? 0) + by;
  if (count > 0) counts.set(key, count);
  else counts.delete(key);
}

/** Tells how many of some values are the same as a given one, in constant time a question. */
export class ValueCounts {
  readonly #values: () => unknown[];
  readonly #tallies = new Map<Sameness, Map<unknown, number>>();
  readonly #irregularCounts = new Map<unknown, number>();

  /** `values` is called once for each way of comparing that is asked for. */
  constructor(values: () => unknown[]) {
    this.#values = values;
  }

  count(given: unknown, sameness: Sameness): number {
    if (!isLeaf(given)) return 0;
    const value = normalize(given);
    if (sameness === 'loose' && IRREGULAR.includes(value)) return this.#countIrregular(value);
    const tally = this.#tally(sameness);
    let count = tally.get(KEY_OF[sameness](value)) ?? 0;
    if (sameness !== 'loose') return count;
    for (const other of IRREGULAR) if (tally.has(other) && looselyEqual(value, other)) count += tally.get(other)!;
    return count;
  }

  /** Takes in that one of the values has changed. `undefined` is none, and arrays are not counted. */
  replace(before: unknown, after: unknown): void {
    this.#irregularCounts.clear();
    for (const [sameness, tally] of this.#tallies) {
      if (before !== undefined) adjust(tally, KEY_OF[sameness](before), -1);
      if (after !== undefined) adjust(tally, KEY_OF[sameness](after), 1);
    }
  }

  #tally(sameness: Sameness): Map<unknown, number> {
    let tally = this.#tallies.get(sameness);
    if (tally) return tally;
    tally = new Map();
    for (const value of this.#values()) if (isLeaf(value)) adjust(tally, KEY_OF[sameness](normalize(value)), 1);
    this.#tallies.set(sameness, tally);
    return tally;
  }

  #countIrregular(value: unknown): number {
    let count = this.#irregularCounts.get(value);
    if (count !== undefined) return count;
    count = 0;
    for (const [other, times] of this.#tally('strict')) if (looselyEqual(value, other)) count += times;
    this.#irregularCounts.set(value, count);
    return count;
  }
}
