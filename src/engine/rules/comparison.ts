import { identical } from '../php/equality.js';
import { toText } from '../php/text.js';
import type { Rule, RuleFamily } from '../definition/rule.js';
import { isBranch } from '../basics/tree.js';
import { listValues, nameOther } from './shapes.js';

const oneOf = (wanted: boolean): Rule => ({
  needs: 1,
  hints: wanted ? 'format' : undefined,
  replace: listValues,
  compile(parameters, scope) {
    const options = new Set(parameters);
    const eachItem = !!scope.rule('array');
    const isOption = (value: unknown): boolean => !isBranch(value) && options.has(toText(value));
    return (value) => {
      if (typeof value === 'string') return options.has(value) === wanted;
      return (eachItem && isBranch(value) ? Object.values(value).every(isOption) : isOption(value)) === wanted;
    };
  },
});

export const comparisonRules: RuleFamily = {
  in: oneOf(true),
  not_in: oneOf(false),
  same: {
    needs: 1,
    hints: 'length',
    replace: nameOther,
    compile([path], scope) {
      const other = scope.read(path!);
      return (value, at) => identical(value, at.get(other));
    },
  },
  different: {
    needs: 1,
    replace: nameOther,
    compile(paths, scope) {
      const others = paths.map((path) => scope.read(path));
      return (value, at) => others.every((other) => at.get(other) === undefined || !identical(value, at.get(other)));
    },
  },
  confirmed: {
    compile([path], scope) {
      const other = path ? scope.read(path) : scope.readBeside('_confirmation');
      return (value, at) => identical(value, at.get(other));
    },
  },
};
