import { type Branch, childOf, put, valueAt } from '../engine/basics/tree.js';
import type { Errors } from '../engine/definition/types.js';
import type { Field } from './field.js';
import type { Verdict } from './verdict.js';

/** The messages of the invalid fields by path, and the paths of those that could not be checked. */
export function outcomeOf(
  fields: readonly Field[],
  verdictOf: (field: Field) => Verdict,
): { errors: Errors; unchecked: string[] } {
  const errors: Errors = Object.create(null);
  const unchecked: string[] = [];
  for (const field of fields) {
    const { state, problems } = verdictOf(field);
    if (state === 'unchecked') unchecked.push(field.path);
    if (state !== 'invalid') continue;
    for (const { path, message } of problems) (errors[path] ??= []).push(message);
  }
  return { errors: Object.setPrototypeOf(errors, Object.prototype), unchecked };
}

/** The share of the validated data that some fields have. */
export function shareOf(data: Branch, fields: readonly Field[]): Branch {
  const share: Branch = {};
  for (const { keys, controls } of fields) {
    const value = controls.length && keys.length ? valueAt(data, keys) : undefined;
    if (value === undefined) continue;
    let holder = share;
    for (const [depth, key] of keys.slice(0, -1).entries()) {
      if (!childOf(holder, key)) put(holder, key, Array.isArray(valueAt(data, keys.slice(0, depth + 1))) ? [] : {});
      holder = holder[key] as Branch;
    }
    put(holder, keys.at(-1)!, value);
  }
  return share;
}
