import { limitDepth } from '../limits.js';
import { childOf, countOf, isBranch } from '../tree.js';
import { isNumeric } from './numbers.js';
import { isTextual, toText } from './text.js';

const EMPTY: unknown[] = [];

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

export function tally(values: unknown[]): Map<unknown, number> {
  const counts = new Map<unknown, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Counts how many of `values` are `==` to a value, in constant time a question. Arrays among them must be empty. */
export function looseCounter(values: unknown[]): (value: unknown) => number {
  const counts = tally(values.map((value) => (isBranch(value) ? EMPTY : looseKey(value))));
  // `==` is not transitive for these, so no key can stand for them.
  const irregular: unknown[] = [null, true, false, EMPTY];
  const present = irregular.filter((value) => counts.has(value));
  const answers = new Map<unknown, number>();
  return (given) => {
    const value = isBranch(given) && !countOf(given) ? EMPTY : given;
    if (irregular.includes(value)) {
      if (!answers.has(value)) answers.set(value, values.filter((other) => looselyEqual(value, other)).length);
      return answers.get(value)!;
    }
    let count = counts.get(looseKey(value)) ?? 0;
    for (const other of present) if (looselyEqual(value, other)) count += counts.get(other)!;
    return count;
  };
}
