import type { Key } from './paths.js';
import { childOf, isBranch } from './tree.js';

/** Every value that a path with `*` keys leads to. */
export function valuesMatching(root: unknown, pattern: readonly Key[]): unknown[] {
  let values = [root];
  for (const key of pattern) {
    const next: unknown[] = [];
    for (const value of values) {
      if (key !== '*') next.push(childOf(value, key));
      else if (isBranch(value)) for (const item of Object.values(value)) next.push(item);
    }
    values = next;
  }
  return values.filter((value) => value !== undefined);
}
