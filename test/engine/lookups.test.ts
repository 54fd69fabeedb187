import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createValidator } from '../../src/engine/index.js';

async function ask(rules, data, answer = (checks) => checks.map(() => true)) {
  const calls = [];
  const problems = [];
  const lookup = async (checks) => (calls.push(checks), answer(checks));
  const result = await createValidator({ rules, lookup, onLookupError: (error) => problems.push(error) }).validate(
    data,
  );
  return { ...result, calls, problems };
}

describe('lookup rules', () => {
  it('sends the checks of all rows and rules together, each once', async () => {
    const rules = {
      'p.*.email': 'unique:users,NULL,[p.*.id],id,team_id,3|exists:invites',
      tags: 'exists:tags,name,deleted_at,NULL',
      code: 'remote:coupon,total',
    };
    const { calls } = await ask(rules, {
      p: [{ email: 'a', id: 7 }, { email: 'a' }],
      tags: ['x', 'x'],
      code: 'SPRING',
      total: '30',
    });
    const unique = { rule: 'unique', table: 'users', column: 'email', value: 'a', where: { team_id: '3' } };
    assert.deepEqual(calls, [
      [
        { ...unique, ignore: { column: 'id', value: '7' } },
        { rule: 'exists', table: 'invites', column: 'email', value: 'a' },
        unique,
        { rule: 'exists', table: 'tags', column: 'name', value: 'x', where: { deleted_at: 'NULL' } },
        { rule: 'remote', name: 'coupon', value: 'SPRING', with: { total: '30' } },
      ],
    ]);
  });

  it('asks nothing about a field that fails another rule, wherever that rule stands', async () => {
    const { calls, errors } = await ask(
      { a: ['unique:t', async () => false], b: 'unique:t|integer' },
      { a: 'x', b: 'x' },
    );
    assert.deepEqual([calls, Object.keys(errors)], [[], ['a', 'b']]);
  });

  it('has matches_record send a blank for a field that is blank, and refuse what no column holds', async () => {
    const rules = { 'n.*': 'matches_record:users,n,name=name.*' };
    const { calls, errors } = await ask(rules, { n: [1, 2, 3], name: ['A', null, ['A']] });
    assert.deepEqual(
      [calls[0].map(({ match }) => match), Object.keys(errors)],
      [[{ name: 'A' }, { name: '' }], ['n.2']],
    );
  });

  const FOUNDING = { 'name.*': 'required', 'n.*': 'matches_record:users,n,name=name.*' };
  const isJohn = (checks) => checks.map(({ value, match }) => value !== '111' || match.name === 'John');

  it('does not let a known number pass by leaving its name out, or by sending it under another index', async () => {
    for (const query of ['n[0]=111', 'n[0]=111&name[1]=John', 'n[0]=111&name=John']) {
      assert.deepEqual(Object.keys((await ask(FOUNDING, new URLSearchParams(query), isJohn)).errors), ['n.0'], query);
    }
    assert.equal((await ask(FOUNDING, { n: ['5'] }, isJohn)).valid, true);
  });

  it('has matches_record wait only while the blank field has an error of its own', async () => {
    const blank = await ask(FOUNDING, { n: ['111'], name: [' '] }, isJohn);
    assert.deepEqual([blank.calls, Object.keys(blank.errors)], [[], ['name.0']]);
    const excluded = await ask({ name: 'exclude', ...FOUNDING }, { n: ['111'], name: [''] }, isJohn);
    assert.deepEqual(Object.keys(excluded.errors), ['n.0']);
  });

  it('does not look up an integer that a parser has rounded', async () => {
    const { calls, unchecked } = await ask({ a: 'exists:t' }, JSON.parse('{"a":9007199254740993}'));
    assert.deepEqual([calls, unchecked], [[], ['a']]);
  });

  const FAULTS = {
    'answers null': (checks) => checks.map(() => null),
    throws: () => assert.fail('Down.'),
    'answers too few': () => [],
    'answers with something else': () => [1],
  };
  for (const [name, answer] of Object.entries(FAULTS)) {
    it(`is neither valid nor invalid when the lookup ${name}`, async () => {
      const { valid, errors, unchecked, data, problems } = await ask({ a: 'unique:t' }, { a: 1 }, answer);
      assert.deepEqual([valid, errors, unchecked, data], [false, {}, ['a'], undefined]);
      assert.equal(problems.length, name === 'answers null' ? 0 : 1);
    });
  }
});
