import { asWholeNumber, compareNumbers, isNumeric } from '../php/numbers.js';
import { lengthOf, toText } from '../php/text.js';
import type { Rule, RuleFamily, SizeKind, Subject } from '../definition/rule.js';
import { countOf, isBranch, isFile } from '../basics/tree.js';
import { fromParameters } from './shapes.js';

/** A number's value, an array's count, a file's kilobytes, or else a length. */
export function sizeOf(value: unknown, numeric: boolean): string | number {
  if (numeric && isNumeric(value)) return toText(value).trim();
  return isBranch(value) ? countOf(value) : isFile(value) ? value.size / 1024 : lengthOf(toText(value));
}

export function kindOf({ field, value }: Subject): SizeKind {
  if (field!.numeric) return 'numeric';
  return (field!.rule('array') ?? field!.rule('list')) ? 'array' : isFile(value) ? 'file' : 'string';
}

/** A rule whose parameters bound the size, both ends included. */
const bounded = (bounds: (parameters: string[]) => [min?: string, max?: string], ...names: string[]): Rule => ({
  needs: names.length,
  numbers: names.length,
  hints: 'length',
  role: 'compares',
  kind: kindOf,
  replace: fromParameters(...names),
  compile(parameters, { numeric }) {
    const [min, max] = bounds(parameters);
    const low = +(min ?? -Infinity);
    const high = +(max ?? Infinity);
    // Floats order whole numbers and short bounds exactly.
    const short = `${min ?? ''}`.length < 16 && `${max ?? ''}`.length < 16;
    return (value) => {
      if (short && numeric) {
        const whole = asWholeNumber(value);
        if (whole >= 0) return whole >= low && whole <= high;
      } else if (short && typeof value === 'string') {
        // A text has at most as many characters as UTF-16 units, and at least half as many.
        if (value.length <= high && value.length >= low * 2) return true;
      }
      const size = sizeOf(value, numeric);
      return (!min || compareNumbers(size, min) >= 0) && (!max || compareNumbers(size, max) <= 0);
    };
  },
});

export const sizeRules: RuleFamily = {
  min: bounded(([min]) => [min], 'min'),
  max: bounded(([max]) => [undefined, max], 'max'),
  size: bounded(([size]) => [size, size], 'size'),
  between: bounded(([min, max]) => [min, max], 'min', 'max'),
};
