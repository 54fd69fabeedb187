import { type Branch, childOf, put, valueAt } from '../engine/tree.js';
import type { Errors } from '../engine/types.js';
import { validatedData } from '../engine/validated-data.js';
import type { Field } from './field.js';
import type { Session } from './session.js';

export function errorsOf(fields: Field[]): Errors {
  const errors: Errors = {};
  for (const { state, problems } of fields) {
    if (state !== 'invalid') continue;
    for (const [path, message] of problems)
      put(errors, path, [...((childOf(errors, path) as string[]) ?? []), message]);
  }
  return errors;
}

export const uncheckedOf = (fields: Field[]): string[] =>
  fields.filter(({ state }) => state === 'unchecked').map(({ path }) => path);

/** The form's validated data. With `part`, only those fields' share of it, since no others were judged. */
export function dataOf({ plan, map, judging }: Session, part?: Field[]): Branch {
  const data = validatedData(plan, map.data, judging.latest());
  if (!part) return data;
  const share: Branch = {};
  for (const { keys, controls } of part) {
    const value = controls.length && keys.length ? valueAt(data, keys) : undefined;
    if (value === undefined) continue;
    const holder = keys.slice(0, -1).reduce((branch, key, depth) => {
      if (!childOf(branch, key)) put(branch, key, Array.isArray(valueAt(data, keys.slice(0, depth + 1))) ? [] : {});
      return branch[key] as Branch;
    }, share);
    put(holder, keys.at(-1)!, value);
  }
  return share;
}
