import assert from 'node:assert/strict';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { startExample } from '../../scripts/laravel-example.js';
import { launch } from '../support/e2e.js';
import { artisan, startLaravel } from '../support/laravel.js';

const launched = await launch();
const app = await startLaravel();
const open = (test, query = '') => launched(test, `${app.url}/view/live${query}`);
const rulesOf = (page) => page.$eval('validated-form', ({ rules }) => rules);

/** A client with a session of its own, for which the live form has been drawn. */
async function visitor() {
  let cookie = '';
  const request = async (path, { headers, ...init } = {}) => {
    const response = await fetch(app.url + path, { ...init, headers: { cookie, ...headers } });
    cookie =
      response.headers
        .getSetCookie()
        .map((line) => line.split(';')[0])
        .join('; ') || cookie;
    return response;
  };
  // The view's own route signs a user in for that request alone.
  await request('/login/web/2');
  const html = await (await request('/view/live')).text();
  const rules = JSON.parse(/ rules="(.*?)"/.exec(html)[1].replaceAll('&quot;', '"'));
  const token = /name="_token" value="(\w+)"/.exec(html)[1];
  const post = (body, headers) =>
    request('/validated-form/lookup', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', Accept: 'application/json', 'X-CSRF-TOKEN': token, ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
  return {
    request,
    post,
    check: (path, value, more) => ({
      rule: 'remote',
      name: /^remote:([^,]+)/.exec(rules[path].at(-1))[1],
      value,
      ...more,
    }),
    ask: async (checks, headers) => (await (await post({ checks }, headers)).json()).results,
  };
}

describe('live, in the page', () => {
  async function openSignedIn(test, query) {
    const page = await open(test, query);
    await page.evaluate(() => fetch('/login/web/2'));
    await page.reload();
    return page;
  }

  const CASES = [
    [{ email: 'john@example.com' }, { email: 'Someone else has this email.' }],
    [{ email: 'jane@example.com' }, {}],
    [{ owner: '111' }, {}],
    [{ owner: '112' }, { owner: 'Nobody has this owner.' }],
    [{ member: '5' }, { member: 'Nobody has this member.' }],
    [{ member: '112' }, { member: 'Jane is a member already.' }],
    [{ member: '111' }, {}],
    [{ key: '1', own: 'john@example.com' }, {}],
    [{ key: '2', own: 'john@example.com' }, { own: 'Someone else has this own.' }],
    [{ 'tags[]': 'Joan' }, { 'tags.0': 'Nobody has this tags.0.' }],
    [{ 'rows[0][number]': '111', 'rows[0][name]': 'John' }, {}],
    [
      { 'rows[0][number]': '111', 'rows[0][name]': 'Joan' },
      { 'rows.0.number': 'The rows.0.number is on record with a different rows.0.name.' },
    ],
  ];
  for (const [values, expected] of CASES) {
    it(`says of ${JSON.stringify(values)} what the post would`, async (test) => {
      const page = await openSignedIn(test);
      for (const [name, value] of Object.entries(values)) await page.fill(name, value);
      await page.waitForResponse((response) => response.url().endsWith('/validated-form/lookup'));
      assert.deepEqual(await page.shows(...Object.keys(expected)), expected);
      const errors = await page.$eval('form', async (form) => {
        const response = await fetch(form.action, {
          method: 'POST',
          body: new FormData(form),
          headers: { Accept: 'application/json' },
        });
        return response.ok ? {} : (await response.json()).errors;
      });
      assert.deepEqual(
        Object.entries(errors).map(([path, [first]]) => [path, first]),
        Object.entries(expected),
      );
    });
  }

  it('waits for a later field that the rule reads', async (test) => {
    const page = await openSignedIn(test);
    await page.fill('rows[0][number]', '111');
    assert.equal(await page.$('[data-validity=pending], [data-validity=invalid]'), null);
  });

  it('holds no table, column or ignored id, and asks nothing whose value or rule is in doubt', async (test) => {
    const page = await open(test);
    const { cleaned, scoped } = await rulesOf(page);
    assert.deepEqual([cleaned, scoped], [['server'], ['nullable', 'server']]);
    assert.doesNotMatch(await page.content(), /users|document_num|fullname|tenant/);
  });

  it('asks only about the fields that it lists, and nothing unless it is given', async (test) => {
    const asked = async (query) =>
      Object.entries(await rulesOf(await open(test, query))).flatMap(([path, rules]) =>
        /remote/.test(`${rules}`) ? path : [],
      );
    assert.deepEqual([await asked('?live=email,tags'), await asked('?live=false')], [['email', 'tags.*'], []]);
  });

  it('leaves a stale page’s field to the post', async (test) => {
    const page = await openSignedIn(test);
    await page.setExtraHTTPHeaders({ 'X-Config': '{"validated-form.live.lifetime_minutes":0}' });
    await page.reload();
    await page.setExtraHTTPHeaders({});
    await page.fill('email', 'new@example.com');
    await page.waitForSelector('[name=email][data-validity=unchecked]');
    await Promise.all([page.waitForNavigation(), page.press('Save')]);
    assert.deepEqual(await page.texts('p'), ['Saved.']);
  });
});

describe('the package’s route', () => {
  const TAKEN = 'john@example.com';

  it('answers no forged, altered, expired or other session’s name', async () => {
    const [ann, bob] = [await visitor(), await visitor()];
    const check = ann.check('email', TAKEN);
    const altered = [0, 20, 60, check.name.length - 1].map((at) => ({
      ...check,
      name: check.name.slice(0, at) + (check.name[at] === 'A' ? 'B' : 'A') + check.name.slice(at + 1),
    }));
    const forged = ['', '7', 'unique:users,email', check.name.slice(0, 30)].map((name) => ({ ...check, name }));
    assert.deepEqual(await ann.ask([check, ...altered, ...forged]), [false, ...Array(8).fill(null)]);
    assert.deepEqual(await bob.ask([check]), [null]);
    const longSession = { 'X-Config': '{"session.lifetime":500}' };
    assert.deepEqual(await ann.ask([check], { ...longSession, 'X-Minutes-Later': '119' }), [false]);
    assert.deepEqual(await ann.ask([check], { ...longSession, 'X-Minutes-Later': '121' }), [null]);
    await ann.request('/logout/web');
    assert.deepEqual(await ann.ask([check]), [null]);
  });

  it('does not answer from another database than the page was drawn on', async () => {
    const ann = await visitor();
    const elsewhere = { 'X-Config': '{"database.connections.tenant.prefix":"other_"}' };
    assert.deepEqual(await ann.ask([ann.check('owner', '111')], elsewhere), [null]);
  });

  it('refuses a check that names a table, and what is no request of the protocol', async () => {
    const ann = await visitor();
    const bodies = [
      { checks: [{ rule: 'unique', table: 'users', column: 'email', value: TAKEN }] },
      '{"checks":',
      '"text"',
      { checks: ['x'] },
      { checks: Array(2001).fill(ann.check('email', 'a')) },
    ];
    const statuses = [];
    for (const body of bodies) statuses.push((await ann.post(body)).status);
    assert.deepEqual(statuses, [403, 400, 400, 400, 413]);
    const odd = [ann.check('email', [TAKEN]), ann.check('own', TAKEN, { with: { key: [1] } })];
    assert.deepEqual(await ann.ask(odd), [null, null]);
  });

  it('answers a blank under unique as the post does, in its place among other values', async () => {
    const ann = await visitor();
    const checks = [TAKEN, null, 'free@example.com', null].map((value) => ann.check('email', value));
    assert.deepEqual(await ann.ask(checks), [false, true, true, true]);
  });

  it('answers a list as Laravel does', async () => {
    const ann = await visitor();
    const lists = [
      ['John', 'Jane', 'John'],
      ['John', 'Joan'],
    ];
    assert.deepEqual(await ann.ask(lists.map((list) => ann.check('tags.*', list))), [true, false]);
  });

  it('answers 1,000 rows in one request and a few queries, and runs no controller', async () => {
    const ann = await visitor();
    rmSync(join(app.folder, 'storage/controller-ran'), { force: true });
    const numbers = Array.from({ length: 1000 }, (_, index) => `${index}`);
    const ROWS = {
      owner: [(number) => ann.check('owner', number), true, ['111']],
      rows: [(number) => ann.check('rows.*.number', number, { with: { 'rows.*.name': 'John' } }), false, ['112']],
    };
    for (const [check, verdict, expected] of Object.values(ROWS)) {
      const response = await ann.post({ checks: numbers.map(check) }, { 'X-Count': '1' });
      const { results } = await response.json();
      assert.deepEqual(
        numbers.filter((_, index) => results[index] === verdict),
        expected,
      );
      assert.ok(!results.includes(null) && +response.headers.get('X-Count') <= 6, response.headers.get('X-Count'));
    }
    assert.equal(existsSync(join(app.folder, 'storage/controller-ran')), false);
  });

  it('uses up no flashed data, and is not where back() goes', async () => {
    const ann = await visitor();
    await ann.request('/flash');
    for (let turn = 0; turn < 2; turn++) assert.deepEqual(await ann.ask([ann.check('email', TAKEN)]), [false]);
    assert.match(await (await ann.request('/view/live')).text(), /id="flashed">Flashed\./);
    await ann.ask([ann.check('email', TAKEN)]);
    assert.match(await (await ann.request('/previous')).text(), /\/view\/live$/);
  });

  it('is limited by checks, and not by requests', async () => {
    const ann = await visitor();
    const config = '{"session.lifetime":500,"validated-form.live.checks_per_minute":10}';
    const answers = [];
    for (const [count, minutes] of [
      [6, 200],
      [6, 200],
      [4, 200],
      [1, 200],
      [10, 202],
    ]) {
      const later = { 'X-Minutes-Later': `${minutes}`, 'X-Config': config };
      const response = await ann.post({ checks: Array(count).fill(ann.check('email', TAKEN)) }, later);
      answers.push([response.status, +response.headers.get('Retry-After') > 0]);
    }
    assert.deepEqual(answers, [
      [200, false],
      [429, true],
      [200, false],
      [429, true],
      [200, false],
    ]);
  });
});

it('live works with cached routes', async (test) => {
  const cached = await startExample();
  test.after(cached.close);
  const { status, output } = artisan(cached, 'route:cache');
  assert.equal(status, 0, output);
  const page = await launched(test, cached.url);
  await page.fill('people[0][name]', 'Joan');
  await page.fill('people[0][number]', '112');
  assert.deepEqual(await page.shows('people.0.number'), { 'people.0.number': 'This number belongs to someone else.' });
});
