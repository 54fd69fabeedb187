import { countOf, isBranch } from '../basics/tree.js';
import { identical, looseKey } from './equality.js';
import { isTextual } from './text.js';

const isTruthy = (value: unknown): boolean => (isBranch(value) ? countOf(value) > 0 : !!value && value !== '0');

/** PHP 8's `==`. */
export function looselyEqual(a: unknown = null, b: unknown = null): boolean {
  if (isTextual(a) && isTextual(b)) return a === b || looseKey(a) === looseKey(b);
  if (typeof a === 'boolean' || typeof b === 'boolean') return isTruthy(a) === isTruthy(b);
  if (a === null || b === null) return (a ?? b) !== '0' && !isTruthy(a ?? b);
  return identical(a, b);
}
