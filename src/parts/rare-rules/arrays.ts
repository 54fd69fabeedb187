import { limitDepth } from '../../engine/basics/limits.js';
import { looselyEqual } from '../../engine/php/loose-equality.js';
import { isLeaf, ValueCounts } from '../../engine/php/value-counts.js';
import type { RuleFamily } from '../../engine/definition/rule.js';
import { type Branch, childOf, isBranch, isList, valueAt } from '../../engine/basics/tree.js';
import { arrayRule, unexpectedKeys } from '../../engine/rules/arrays.js';
import { listValues } from '../../engine/rules/shapes.js';

const hasKey =
  (array: Branch) =>
  (key: string): boolean =>
    childOf(array, key) !== undefined;

const hasItem =
  (array: Branch) =>
  (item: string): boolean =>
    Object.values(array).some((value) => looselyEqual(item, value));

/** The leaves that `in_array` looks among. Unlike elsewhere, each `*` stands for one key or several. */
function leavesMatching(data: Branch, pattern: string[]): unknown[] {
  const leaves: unknown[] = [];
  // `reached` holds every place in the pattern that the keys so far can lead to.
  const visit = (value: unknown, reached: number[], depth: number): void => {
    limitDepth(depth);
    if (isLeaf(value)) {
      if (reached.includes(pattern.length)) leaves.push(value);
      return;
    }
    const named = reached.length === 1 && pattern[reached[0]!] !== '*' ? pattern[reached[0]!] : undefined;
    for (const key of named === undefined ? Object.keys(value as Branch) : [named]) {
      const part = childOf(value, key);
      const next = reached.flatMap((at) => (pattern[at] === '*' ? [at, at + 1] : pattern[at] === key ? [at + 1] : []));
      if (next.length && part !== undefined) visit(part, [...new Set(next)], depth + 1);
    }
  };
  visit(data, [0], 0);
  return leaves;
}

/** A pattern, with the last key that the data has in place of each `*`. */
function lastMatching(data: Branch, pattern: string[]): string[] {
  const keys: string[] = [];
  for (const key of pattern) keys.push(key === '*' ? (Object.keys(valueAt(data, keys) ?? {}).at(-1) ?? key) : key);
  return keys;
}

export const arrayRules: RuleFamily = {
  list: arrayRule(isList, 0),
  array_keys: {
    ...arrayRule((array, keys) => !unexpectedKeys(array, keys).length),
    replace: (keys, at, scope) => ({
      ...listValues!(keys, at, scope),
      unexpected: isBranch(at.value) ? unexpectedKeys(at.value, keys).join(', ') : '',
    }),
  },
  required_array_keys: arrayRule((array, keys) => keys.every(hasKey(array))),
  in_array_keys: arrayRule((array, keys) => keys.some(hasKey(array)), 0),
  contains: arrayRule((array, items) => items.every(hasItem(array))),
  doesnt_contain: arrayRule((array, items) => !items.some(hasItem(array))),
  in_array: {
    needs: 1,
    replace: ([path], at) => ({ other: at.label(path!.split('.')) }),
    compile([path], scope) {
      const pattern = scope.read(path!, true);
      return (value, at) => {
        const keys = at.keysOf(pattern).map(String);
        const counts = at.run.once(`in ${keys}`, () => new ValueCounts(() => leavesMatching(at.run.data, keys)));
        if (counts.count(value, 'loose') > 0) return true;
        // Reading a field that the person has yet to reach has a page hold the failure back.
        if (at.run.isInPage) at.get(at.run.once(`last ${keys}`, () => lastMatching(at.run.data, keys)));
        return false;
      };
    },
  },
};
