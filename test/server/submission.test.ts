import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { createValidator } from '../../src/engine/index.js';
import { toNodeListener, validateSubmission } from '../../src/server/index.js';
import { postJson, serve } from '../support/http.js';
import { formData } from '../support/judge.js';

const validator = createValidator({
  rules: { 'rows.*.name': 'required|unique:users', note: 'email', doc: 'mimes:pdf' },
  lookup: async (checks) => checks.map(({ value }) => (value === 'down' ? assert.fail('The database is down.') : true)),
});
const server = await serve(
  toNodeListener(async (request) => {
    const submission = await validateSubmission(request, validator, { maxBytes: 600_000 });
    return submission.valid ? Response.json(submission.data) : submission.response;
  }),
);
after(server.close);

const post = (body, type) => fetch(server.url, { method: 'POST', body, headers: type && { 'Content-Type': type } });
const entries = (name) => [
  ['rows[0][name]', name],
  ['note', ''],
  ['extra', '1'],
];
const BODIES = {
  urlencoded: (name) => post(new URLSearchParams(entries(name))),
  multipart: (name) => post(formData(entries(name))),
  JSON: (name) => postJson(server.url, { rows: [{ name }], note: '', extra: 1 }),
};

describe('validateSubmission', () => {
  for (const [kind, send] of Object.entries(BODIES)) {
    it(`gives the trimmed data of a ${kind} body, 422 for a wrong one, and 503 when the database is down`, async () => {
      assert.deepEqual(await (await send(' Ann ')).json(), { rows: [{ name: 'Ann' }], note: null });
      const wrong = await send(' ');
      const message = 'Rows.0.name is required.';
      assert.deepEqual([wrong.status, await wrong.json()], [422, { message, errors: { 'rows.0.name': [message] } }]);
      assert.equal((await send('down')).status, 503);
    });
  }

  it('judges an upload by its content, and takes an untouched input as missing', async () => {
    const upload = async (text) => (await post(formData([['doc', new File([text], 'a.pdf')]]))).status;
    const untouched =
      '--b\r\nContent-Disposition: form-data; name="doc"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n\r\n--b--\r\n';
    assert.deepEqual([await upload('%PDF-1.4'), await upload('words')], [200, 422]);
    assert.deepEqual(await (await post(untouched, 'multipart/form-data; boundary=b')).json(), {});
  });

  it('keeps every digit of a long integer in JSON', async () => {
    const response = await post(
      '{"rows":[{"name":9007199254740993},{"name":"a \\" 9007199254740993"},{"name":1.5}]}',
      'application/json',
    );
    assert.deepEqual(
      (await response.json()).rows.map(({ name }) => name),
      ['9007199254740993', 'a " 9007199254740993', 1.5],
    );
  });

  it('reads the query string of a request with no body', async () => {
    assert.deepEqual(await (await fetch(`${server.url}/?rows[0][name]=Ann`, { method: 'DELETE' })).json(), {
      rows: [{ name: 'Ann' }],
    });
  });

  it('names at most 10,000 fields in a 422', async () => {
    const { errors } = await (await postJson(server.url, { rows: Array(20_000).fill({}) })).json();
    assert.equal(Object.keys(errors).length, 10_000);
  });

  it('turns away what it cannot read', async () => {
    const urlencoded = 'application/x-www-form-urlencoded';
    const CASES = [
      [400, '{', 'application/json'],
      [400, '5', 'application/json'],
      [400, 'junk', 'multipart/form-data; boundary=b'],
      [415, 'a=1', 'text/plain'],
      [413, `a=${'x'.repeat(600_000)}`, urlencoded],
      [413, 'a&'.repeat(250_001), urlencoded],
      [413, `a${'[b]'.repeat(40)}=1`, urlencoded],
      [413, '['.repeat(5000) + ']'.repeat(5000), 'application/json'],
    ];
    for (const [status, body, type] of CASES) assert.equal((await post(body, type)).status, status, body.slice(0, 20));
  });
});
