import { childOf, isBranch } from '../engine/basics/tree.js';

/** A text or a file that came, went or changed. `undefined` is none. */
export interface Difference {
  keys: readonly string[];
  before: unknown;
  after: unknown;
}

const leafOf = (value: unknown): unknown => (isBranch(value) ? undefined : value);

/** How two versions of the data under `path` differ, value by value. */
export function differences(earlier: unknown, later: unknown, path: readonly string[] = []): Difference[] {
  const found: Difference[] = [];
  const keys = [...path];
  const comparePart = (key: string, before: unknown, after: unknown): void => {
    if (before === after) return;
    keys.push(key);
    compare(before, after);
    keys.pop();
  };
  const compare = (before: unknown, after: unknown): void => {
    if (leafOf(before) !== leafOf(after)) found.push({ keys: [...keys], before: leafOf(before), after: leafOf(after) });
    if (isBranch(before)) for (const key of Object.keys(before)) comparePart(key, before[key], childOf(after, key));
    if (!isBranch(after)) return;
    for (const key of Object.keys(after))
      if (childOf(before, key) === undefined) comparePart(key, undefined, after[key]);
  };
  compare(earlier, later);
  return found;
}
