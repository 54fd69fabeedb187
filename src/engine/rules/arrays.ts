import { type Branch, isBranch } from '../basics/tree.js';
import type { Rule, RuleFamily } from '../definition/rule.js';
import { listValues } from './shapes.js';

export const arrayRule = (test: (array: Branch, parameters: string[]) => boolean, needs = 1): Rule => ({
  needs,
  replace: listValues,
  compile: (parameters) => (value) => isBranch(value) && test(value, parameters),
});

export const unexpectedKeys = (array: Branch, allowed: string[]): string[] =>
  Object.keys(array).filter((key) => !allowed.includes(key));

export const arrayRules: RuleFamily = {
  array: arrayRule((array, keys) => !keys.length || !unexpectedKeys(array, keys).length, 0),
};
