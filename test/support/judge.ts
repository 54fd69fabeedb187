import assert from 'node:assert/strict';
import { createValidator } from '../../src/engine/index.js';

export const errorsOf = async (definition, input) => (await createValidator(definition).validate(input)).errors;

export const messageFor = async (rules, value, more) =>
  (await errorsOf({ rules: { field: rules }, ...more }, { field: value })).field?.join(' | ');

/** Asserts that some rules take the `accepted` values and refuse the `refused` ones. */
export async function assertVerdicts(rules, accepted, refused, more) {
  const validator = createValidator({ rules: { field: rules }, ...more });
  const passing = [];
  for (const field of [...accepted, ...refused]) if ((await validator.validate({ field })).valid) passing.push(field);
  assert.deepEqual(passing, accepted, `${rules}`);
}

export function formData(entries) {
  const data = new FormData();
  for (const entry of entries) data.append(...entry);
  return data;
}
