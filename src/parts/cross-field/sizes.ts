import { isBranch } from '../../engine/basics/tree.js';
import type { Rule, RuleFamily } from '../../engine/definition/rule.js';
import { compareNumbers, isNumeric } from '../../engine/php/numbers.js';
import { isInt } from '../../engine/php/text.js';
import { kindOf, sizeOf } from '../../engine/rules/size.js';

const phpType = (value: unknown): string =>
  isInt(value) ? 'int' : isBranch(value) ? 'array' : (value ?? null) === null ? 'null' : typeof value;

/** A rule that compares with a number or another field. A numeric value counts as a number with no rule saying so. */
const compared = (holds: (order: number) => boolean): Rule => ({
  needs: 1,
  role: 'compares',
  kind: (at) => (isNumeric(at.value) ? 'numeric' : kindOf(at)),
  compile([target], scope) {
    const reference = scope.read(target!);
    const fixed = isNumeric(target);
    return (value, at) => {
      const other = at.get(reference) ?? null;
      const numeric = isNumeric(value);
      if (fixed) return numeric && other === null && holds(compareNumbers(value, target));
      if (numeric && isNumeric(other)) return holds(compareNumbers(value, other));
      if (phpType(value) !== phpType(other)) return false;
      return holds(compareNumbers(sizeOf(value, numeric), sizeOf(other, numeric || scope.numeric)));
    };
  },
  replace([target], at, scope) {
    const reference = scope.resolve(target!);
    const other = at.get(reference) ?? null;
    if (other !== null) return { value: at.show(sizeOf(other, scope.numeric || isNumeric(at.value)), []) };
    return { value: isNumeric(target) ? target!.trim() : at.label(reference) };
  },
});

export const sizeRules: RuleFamily = {
  gt: compared((order) => order > 0),
  gte: compared((order) => order >= 0),
  lt: compared((order) => order < 0),
  lte: compared((order) => order <= 0),
};
