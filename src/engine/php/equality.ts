import { limitDepth } from '../basics/limits.js';
import { childOf, countOf, isBranch } from '../basics/tree.js';
import { isNumeric } from './numbers.js';
import { toText } from './text.js';

/** One key for all the strings and numbers that `==` holds equal. Long integers stay text, as a float would merge them. */
export function looseKey(value: unknown): unknown {
  if (!isNumeric(value)) return value;
  const number = Number(value);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  const text = toText(value).trim();
  return /[.e]/i.test(text) ? number : text.replace(/^\+?(-?)0*/, '$1');
}

/** PHP's `===`, which compares arrays by their keys, order and contents. */
export function identical(a: unknown = null, b: unknown = null, depth = 0): boolean {
  if (a === b || !isBranch(a) || !isBranch(b)) return a === b;
  limitDepth(depth);
  if (countOf(a) !== countOf(b)) return false;
  const others = Object.keys(b);
  return Object.keys(a).every(
    (key, index) => key === others[index] && identical(childOf(a, key), childOf(b, key), depth + 1),
  );
}
