import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { createValidator } from '../../src/engine/index.js';
import { formData } from '../support/judge.js';

const read = (name) => readFileSync(new URL(`recorded/${name}`, import.meta.url), 'utf8');
const catalog = JSON.parse(read('catalog.json'));

// PHP has one type for lists and maps.
const withoutLists = (value) =>
  JSON.parse(JSON.stringify(value), (_, part) => (Array.isArray(part) ? { ...part } : part));

const toEntry = ([name, value]) => [
  name,
  typeof value === 'string' ? value : new File([Buffer.from(value.base64, 'base64')], value.name, value),
];

// The verdicts must not depend on where the machine is.
for (const zone of ['UTC', 'Pacific/Kiritimati']) {
  for (const name of ['single', 'cross', 'wildcard', 'form', 'files']) {
    it(`gives Laravel's answer to every case in ${name}.jsonl, on a machine in ${zone}`, async (test) => {
      process.env.TZ = zone;
      test.mock.method(Date, 'now', () => Date.UTC(2026, 5, 15, 12));
      for (const line of read(`${name}.jsonl`).trim().split('\n')) {
        const { rules, messages, labels, data, form, errors, validated } = JSON.parse(line);
        const validator = createValidator({ rules, messages, labels, catalog, strictBlanks: true });
        const result = await validator.validate(form ? formData(form.map(toEntry)) : data);
        assert.deepEqual(withoutLists(result.errors), withoutLists(errors), line);
        if (validated) assert.deepEqual(withoutLists(result.data), withoutLists(validated), line);
      }
    });
  }
}
