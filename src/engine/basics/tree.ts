import { EFFORT, spend } from './effort.js';
import { limitEntries } from './limits.js';
import type { Key } from './paths.js';

/** What PHP calls an array: a list or a map. */
export type Branch = Record<Key, unknown>;

export const isFile = (value: unknown): value is File => value instanceof Blob;

export const isBranch = (value: unknown): value is Branch =>
  typeof value === 'object' &&
  value !== null &&
  (value.constructor === Object || Array.isArray(value) || !(value instanceof Date || isFile(value)));

export const isPlainObject = (value: unknown): value is Branch =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** The value under one key. `undefined` means missing, and nothing is read from a prototype. */
export const childOf = (parent: unknown, key: Key): unknown =>
  isBranch(parent) && Object.hasOwn(parent, key) && !(key === 'length' && Array.isArray(parent))
    ? parent[key]
    : undefined;

export const valueAt = (root: unknown, keys: readonly Key[]): unknown => keys.reduce(childOf, root);

/** Stores a value under any key. A plain assignment to `__proto__` would change the prototype. */
export function put(parent: object, key: Key, value: unknown): void {
  if (key !== '__proto__') (parent as Branch)[key] = value;
  else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
}

export function countOf(branch: Branch): number {
  const count = Array.isArray(branch) ? branch.length : Object.keys(branch).length;
  if (!Array.isArray(branch)) spend(count * EFFORT.mapKey);
  limitEntries(count);
  return count;
}

export const isList = (branch: Branch): boolean =>
  Array.isArray(branch) || Object.keys(branch).every((key, index) => key === `${index}`);
