import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { after, before, describe, it } from 'node:test';
import { getRequestListener } from '@hono/node-server';
import express from 'express';
import { Hono } from 'hono';
import { connect, prepare } from '../../demo/server/database.js';
import { createLookupHandler, toNodeListener, withNamedChecks } from '../../src/server/index.js';
import { sqlLookup } from '../../src/server/sql/index.js';
import { serve, signal } from '../support/http.js';
import { ALLOWED, protocolSuite } from '../support/protocol-suite.js';

const db = await connect('sqlite::memory:');
await prepare(db);
const coupon = (value, context) => value === 'SPRING' && context.with.total >= 20;
const handler = createLookupHandler({ lookup: withNamedChecks({ coupon }, { lookup: sqlLookup(db) }), allow: ALLOWED });

const MOUNTS = {
  'node:http': () => toNodeListener(handler),
  Express: () => express().all('/lookup', toNodeListener(handler)),
  'Express behind express.json()': () =>
    express()
      .use(express.json({ limit: '5mb', strict: false }))
      .all('/lookup', toNodeListener(handler))
      .use((error, _request, response, next) => (error.status ? response.sendStatus(error.status) : next(error))),
  Hono: () =>
    getRequestListener(new Hono().all('/lookup', (context) => handler(context.req.raw)).fetch, {
      overrideGlobalObjects: false,
    }),
};

for (const [name, mount] of Object.entries(MOUNTS)) {
  describe(`the handler in ${name}`, () => {
    let server;
    before(async () => (server = await serve(mount())));
    after(() => server.close());
    protocolSuite(() => `${server.url}/lookup`);
  });
}

describe('the handler', () => {
  const check = { rule: 'unique', table: 'users', column: 'email', value: 'a' };
  const yes = async (checks) => checks.map(() => true);
  const call = (options, checks = [check], context) =>
    createLookupHandler({ allow: ALLOWED, lookup: yes, ...options })(
      new Request('http://127.0.0.1/', { method: 'POST', body: JSON.stringify({ checks }) }),
      context,
    );

  it('stops reading a body with no declared length once it is past the limit', async (test) => {
    const server = await serve(toNodeListener(createLookupHandler({ allow: ALLOWED, lookup: yes, maxBytes: 1000 })));
    test.after(server.close);
    const request = httpRequest(server.url, { method: 'POST' }).on('error', () => {});
    request.write('x'.repeat(2000));
    assert.equal((await once(request, 'response'))[0].statusCode, 413);
  });

  it('reaches no database with a refused check', async () => {
    assert.equal(
      (await call({ lookup: () => assert.fail('Asked.') }, [check, { ...check, table: 'secrets' }])).status,
      403,
    );
  });

  it('lets authorize see the request, the checks and the context, and refuse in its own way', async () => {
    let seen;
    assert.equal(
      (await call({ authorize: (request, ...rest) => !!(seen = [request.method, ...rest]) }, [check], 'user')).status,
      200,
    );
    assert.deepEqual(seen, ['POST', [check], 'user']);
    const statuses = [false, undefined, new Response(null, { status: 429 })].map(
      async (answer) => (await call({ authorize: () => answer })).status,
    );
    assert.deepEqual(await Promise.all(statuses), [403, 403, 429]);
  });

  it('allows what a request’s own definitions allow, in either branch of a condition', async () => {
    const allow = (_request, id) => ({
      rules: { email: { when: () => true, rules: [], otherwise: `unique:users,email,${id}` } },
    });
    const ignoring = (value) => [{ ...check, ignore: { column: 'id', value } }];
    assert.deepEqual(
      [(await call({ allow }, ignoring('7'), 7)).status, (await call({ allow }, ignoring('8'), 7)).status],
      [200, 403],
    );
  });

  it('allows any ignored key, or none, where a field supplies it', async () => {
    const checks = [check, { ...check, ignore: { column: 'id', value: '8' } }];
    assert.equal((await call({ allow: { rules: { email: 'unique:users,email,[id]' } } }, checks)).status, 200);
  });

  it('tells the server, and not the caller, why a lookup failed', async () => {
    const errors = [];
    const response = await call({
      lookup: () => assert.fail('select * from users'),
      onError: (error) => errors.push(error.message),
    });
    assert.deepEqual(
      [response.status, await response.json(), errors],
      [503, { message: 'The checks could not be made.' }, ['select * from users']],
    );
  });

  it('will not start without an allow-list', () => {
    for (const allow of [undefined, { email: 'unique:users' }])
      assert.throws(() => createLookupHandler({ lookup: yes, allow }), /"allow" takes definitions/);
  });
});

describe('withNamedChecks', () => {
  it('answers null for a check that throws or is unknown, and the others all the same', async () => {
    const errors = [];
    const lookup = withNamedChecks(
      { good: () => true, bad: () => assert.fail() },
      { lookup: async () => [false], onError: (error) => errors.push(error) },
    );
    const checks = [
      ...['bad', 'toString', 'good'].map((name) => ({ rule: 'remote', name, value: 1 })),
      { rule: 'exists' },
    ];
    assert.deepEqual([await lookup(checks, { signal }), errors.length], [[null, null, true, false], 2]);
  });
});
