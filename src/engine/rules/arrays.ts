import { limitDepth } from '../limits.js';
import { looseCounter, looselyEqual, tally } from '../php/equality.js';
import { toText } from '../php/text.js';
import type { Rule, RuleFamily } from '../rule.js';
import { type Branch, childOf, countOf, isBranch, isList, valuesMatching } from '../tree.js';
import { listValues } from './shapes.js';

const arrayRule = (test: (array: Branch, parameters: string[]) => boolean, needs = 1): Rule => ({
  needs,
  replace: listValues,
  compile: (parameters) => (value) => isBranch(value) && test(value, parameters),
});

const unexpectedKeys = (array: Branch, allowed: string[]): string[] =>
  Object.keys(array).filter((key) => !allowed.includes(key));

const hasKey =
  (array: Branch) =>
  (key: string): boolean =>
    childOf(array, key) !== undefined;

const hasItem =
  (array: Branch) =>
  (item: string): boolean =>
    Object.values(array).some((value) => looselyEqual(item, value));

/** Laravel flattens the data before it compares across rows, which leaves no array but the empty ones. */
const isLeaf = (value: unknown): boolean => !isBranch(value) || !countOf(value);

/** The leaves that `in_array` looks among. Unlike elsewhere, each `*` stands for one key or several. */
function leavesMatching(data: Branch, pattern: string[]): unknown[] {
  const leaves: unknown[] = [];
  // `reached` holds every place in the pattern that the keys so far can lead to.
  const visit = (value: unknown, reached: number[], depth: number): void => {
    limitDepth(depth);
    if (isLeaf(value)) return void (reached.includes(pattern.length) && leaves.push(value));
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

const foldCase = (value: unknown): string => toText(value).toUpperCase().toLowerCase();

export const arrayRules: RuleFamily = {
  array: arrayRule((array, keys) => !keys.length || !unexpectedKeys(array, keys).length, 0),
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
        return at.run.once(`in ${keys}`, () => looseCounter(leavesMatching(at.run.data, keys)))(value) > 0;
      };
    },
  },
  distinct: {
    compile(modes, scope) {
      const pattern = scope.readPeers();
      const key = `peers ${pattern}`;
      const [ignoreCase, strict] = ['ignore_case', 'strict'].map((mode) => modes.includes(mode));
      return (value, { run }) => {
        if (!isLeaf(value)) return true;
        const rows = (): unknown[] => valuesMatching(run.data, pattern).filter(isLeaf);
        if (ignoreCase && typeof value === 'string') {
          return (run.once(`case ${key}`, () => tally(rows().map(foldCase))).get(foldCase(value)) ?? 0) < 2;
        }
        if (strict && !isBranch(value)) return (run.once(`strict ${key}`, () => tally(rows())).get(value) ?? 0) < 2;
        return run.once(key, () => looseCounter(rows()))(value) < 2;
      };
    },
  },
};
