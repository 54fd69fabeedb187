import { isInteger, isNumeric, onOneScale } from '../php/numbers.js';
import { isInt, isTextual, toText } from '../php/text.js';
import type { Rule, RuleFamily } from '../definition/rule.js';
import { fromParameters } from './shapes.js';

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
  integer: { hints: 'format', role: 'reads', compile: ([mode]) => (mode === 'strict' ? isInt : isInteger) },
  int: { expand: (parameters) => [['integer', ...parameters]] },
  numeric: {
    hints: 'format',
    role: 'reads',
    compile: ([mode]) => (mode === 'strict' ? (value) => typeof value !== 'string' && isNumeric(value) : isNumeric),
  },
  boolean: {
    compile([mode]) {
      const accepted: unknown[] = mode === 'strict' ? [true, false] : [true, false, 0, 1, '0', '1'];
      return (value) => accepted.includes(value);
    },
  },
  bool: { expand: (parameters) => [['boolean', ...parameters]] },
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
