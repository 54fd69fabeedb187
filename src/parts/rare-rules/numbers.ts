import type { Rule, RuleFamily } from '../../engine/definition/rule.js';
import { isNumeric, onOneScale } from '../../engine/php/numbers.js';
import { isTextual, toText } from '../../engine/php/text.js';
import { fromParameters } from '../../engine/rules/shapes.js';

/** A rule for a value of digits alone, whose count must fit the parameters. */
const digitCount = (fits: (count: number, ...bounds: number[]) => boolean, ...names: string[]): Rule => ({
  needs: names.length,
  numbers: names.length,
  hints: 'format',
  replace: fromParameters(...names),
  compile(parameters) {
    const bounds = parameters.map(Number);
    return (value) => isTextual(value) && !/\D/.test(toText(value)) && fits(toText(value).length, ...bounds);
  },
});

export const numberRules: RuleFamily = {
  decimal: {
    needs: 1,
    role: 'reads',
    numbers: 2,
    hints: 'format',
    replace: (parameters) => ({ decimal: parameters.slice(0, 2).join('-') }),
    compile:
      ([min, max = min]) =>
      (value) => {
        const match = isNumeric(value) && /^[+-]?\d*(?:\.(\d*))?\n?$/.exec(toText(value));
        const places = match ? (match[1]?.length ?? 0) : NaN;
        return places >= +min! && places <= +max!;
      },
  },
  multiple_of: {
    needs: 1,
    numbers: 1,
    hints: 'format',
    replace: fromParameters('value'),
    compile:
      ([step]) =>
      (value) => {
        const pair = isNumeric(value) && onOneScale(value, step);
        return !!pair && pair[1] !== 0n && pair[0] % pair[1] === 0n;
      },
  },
  digits: digitCount((count, digits) => count === digits, 'digits'),
  digits_between: digitCount((count, min, max) => count >= min && count <= max, 'min', 'max'),
  min_digits: digitCount((count, min) => count >= min, 'min'),
  max_digits: digitCount((count, max) => count <= max, 'max'),
};
