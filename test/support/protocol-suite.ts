import assert from 'node:assert/strict';
import { it } from 'node:test';
import { createValidator, httpLookup } from '../../src/engine.js';
import { postJson } from './http.js';

/** The rules that an endpoint under test allows, over the demo's table of John and Jane. */
export const ALLOWED = {
  rules: {
    'number.*': 'matches_record:users,document_num,fullname=name.*',
    email: 'unique:users',
    own_email: 'unique:users,email,112,document_num',
    member: 'exists:users,document_num,email,NOT_NULL',
    code: 'remote:coupon,total',
  },
};

const record = (value, fullname) => ({
  rule: 'matches_record',
  table: 'users',
  column: 'document_num',
  value,
  match: { fullname },
});
const unique = { rule: 'unique', table: 'users', column: 'email', value: 'jane@example.com' };
const ignore = { column: 'document_num', value: '112' };
const exists = { rule: 'exists', table: 'users', column: 'document_num', value: '111', where: { email: 'NOT_NULL' } };
const coupon = { rule: 'remote', name: 'coupon', value: 'SPRING', with: { total: '30' } };

/** What any endpoint must do, in any language. */
export function protocolSuite(urlOf) {
  const post = async (body) => {
    const response = await postJson(urlOf(), body);
    return [response.status, await response.text()];
  };

  it('answers every kind of check with verdicts alone, in order', async () => {
    const checks = [
      record('111', 'John'),
      record('112', 'Joan'),
      record('999', 'Ann'),
      unique,
      { ...unique, ignore },
      exists,
      { ...exists, value: '5' },
      coupon,
      { ...coupon, with: { total: '5' } },
    ];
    assert.deepEqual(await post({ checks }), [200, '{"results":[true,false,true,false,true,true,false,true,false]}']);
    assert.deepEqual(await post({ checks: [] }), [200, '{"results":[]}']);
  });

  it('serves a validator with a thousand rows', async () => {
    const number = Array.from({ length: 1000 }, (_, index) => index);
    const result = await createValidator({ ...ALLOWED, lookup: httpLookup(urlOf()) }).validate({
      number,
      name: number.map(() => 'John'),
    });
    assert.deepEqual([Object.keys(result.errors), result.unchecked], [['number.112'], []]);
  });

  it('treats values as values', async () => {
    const checks = [
      record('112', "x' OR '1'='1"),
      { ...unique, value: "'; DROP TABLE users; --" },
      record('112', ' Jane'),
      record('112', 'Jane'),
    ];
    assert.deepEqual(await post({ checks }), [200, '{"results":[false,true,false,true]}']);
  });

  const FORBIDDEN = {
    'another table': { ...unique, table: 'sqlite_master' },
    'another column': { ...unique, column: 'fullname' },
    'SQL for a column': { ...unique, column: 'email" OR 1=1 --' },
    'another rule on an allowed column': { ...unique, rule: 'exists' },
    'an added condition': { ...unique, where: { fullname: 'Jane' } },
    'a changed condition': { ...exists, where: { email: 'john@example.com' } },
    'a dropped condition': { ...exists, where: undefined },
    'another row to ignore': { ...unique, ignore: { ...ignore, value: '111' } },
    'another column to match': { ...record('111'), match: { email: 'a' } },
    'nothing to match': { ...record('111'), match: {} },
    'a match on another rule': { ...exists, match: { fullname: 'John' } },
    'another name': { ...coupon, name: 'constructor' },
    'other fields for a named check': { ...coupon, with: { price: '1' } },
  };
  for (const [name, check] of Object.entries(FORBIDDEN)) {
    it(`refuses the whole request with 403 for ${name}`, async () => {
      const [status, body] = await post({ checks: [unique, check] });
      assert.deepEqual([status, Object.keys(JSON.parse(body))], [403, ['message']]);
    });
  }

  const MALFORMED = [
    '{',
    '[]',
    {},
    { checks: { a: unique } },
    { checks: [null] },
    ...[
      { rule: 'drop' },
      { value: ['a'] },
      { value: undefined },
      { table: null },
      { where: 'x' },
      { ignore: { column: [] } },
    ].map((change) => ({ checks: [{ ...unique, ...change }] })),
  ];
  it('answers 400 to a malformed body', async () => {
    for (const body of MALFORMED) assert.equal((await post(body))[0], 400, JSON.stringify(body));
  });

  it('answers 413 to too many checks and to too large a body', async () => {
    assert.equal((await post({ checks: Array(2001).fill(unique) }))[0], 413);
    assert.equal((await post({ checks: [{ ...unique, value: 'x'.repeat(1_100_000) }] }))[0], 413);
  });

  it('answers 405 to a GET', async () => {
    assert.equal((await fetch(urlOf())).status, 405);
  });
}
