import { limitDepth } from '../basics/limits.js';
import { childOf, countOf, isBranch } from '../basics/tree.js';
import { isNumeric } from './numbers.js';
import { isTextual, toText } from './text.js';

const isTruthy = (value: unknown): boolean => (isBranch(value) ? countOf(value) > 0 : !!value && value !== '0');

/** One key for all the strings and numbers that `==` holds equal. Long integers stay text, as a float would merge them. */
export function looseKey(value: unknown): unknown {
  if (!isNumeric(value)) return value;
  const number = Number(value);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  const text = toText(value).trim();
  return /[.e]/i.test(text) ? number : text.replace(/^\+?(-?)0*/, '$1');
}

/** PHP 8's `==`. */
export function looselyEqual(a: unknown = null, b: unknown = null): boolean {
  if (isTextual(a) && isTextual(b)) return a === b || looseKey(a) === looseKey(b);
  if (typeof a === 'boolean' || typeof b === 'boolean') return isTruthy(a) === isTruthy(b);
  if (a === null || b === null) return (a ?? b) !== '0' && !isTruthy(a ?? b);
  return identical(a, b);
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
