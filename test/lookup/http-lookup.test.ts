import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { httpLookup } from '../../src/engine.js';
import { AnswerCache } from '../../src/lookup/answer-cache.js';
import { endpoint, until } from '../support/endpoint.js';
import { serve, signal } from '../support/http.js';
import { scriptedServer } from '../support/scripted-server.js';

const server = await serve(scriptedServer());
after(server.close);

const check = (value) => ({ rule: 'exists', table: 'users', column: 'id', value: `${value}` });

async function ask(replies, options, checks = [check(111)]) {
  const remote = await endpoint(replies, server.url);
  const errors = [];
  const lookup = httpLookup(remote.url, { onError: (error) => errors.push(error.message), ...options });
  return { verdicts: await lookup(checks, { signal }), requests: await remote.requests(), errors, lookup, remote };
}

describe('httpLookup', () => {
  it('splits below the server’s limits, by count and by size, and keeps the order', async () => {
    const many = await ask(
      [],
      {},
      Array.from({ length: 4500 }, (_, index) => check(4499 - index)),
    );
    assert.deepEqual(
      many.requests.map(({ checks }) => checks.length),
      [2000, 2000, 500],
    );
    assert.deepEqual([many.verdicts.indexOf(true), many.verdicts.lastIndexOf(true)], [4499 - 112, 4499 - 111]);
    const large = await ask(
      [],
      {},
      Array.from({ length: 10 }, (_, index) => check(index + '字'.repeat(100_000))),
    );
    assert.ok(large.requests.every(({ body }) => Buffer.byteLength(body) <= 1_048_576));
    assert.deepEqual(large.verdicts, Array(10).fill(false));
  });

  it('sends equal checks once, with the headers given', async () => {
    const { verdicts, requests } = await ask(
      [],
      { headers: async () => ({ Authorization: 'Bearer t' }) },
      [111, 5, 111].map(check),
    );
    assert.deepEqual(
      [verdicts, requests[0].checks.length, requests[0].headers.authorization],
      [[true, false, true], 2, 'Bearer t'],
    );
  });

  it('tries again after a cut connection and a 503', async () => {
    const { verdicts, requests } = await ask([{ cut: true }, { status: 503 }]);
    assert.deepEqual([verdicts, requests.length], [[true], 3]);
  });

  it('stops after its retries, and never retries a refusal', async () => {
    const busy = await ask([{ status: 429, always: true }], { retries: 1 });
    const refused = await ask([{ status: 403 }]);
    assert.deepEqual(
      [busy.verdicts, busy.requests.length, refused.verdicts, refused.requests.length],
      [[null], 2, [null], 1],
    );
    assert.match(refused.errors[0], /status 403/);
  });

  it('waits as long as Retry-After asks', async (test) => {
    const waits = test.mock.method(globalThis, 'setTimeout');
    test.mock.method(Date, 'now', () => 1000);
    const { verdicts } = await ask([{ status: 429, headers: { 'Retry-After': '1' } }]);
    assert.deepEqual(verdicts, [true]);
    assert.ok(waits.mock.calls.some((call) => call.arguments[1] === 1000));
  });

  for (const when of ['3600', new Date(Date.now() + 3_600_000).toUTCString()]) {
    it(`sends nothing more before a Retry-After of ${when.length > 4 ? 'a date' : 'an hour'}`, async () => {
      const { verdicts, lookup, remote } = await ask([{ status: 429, headers: { 'Retry-After': when } }]);
      assert.deepEqual(
        [verdicts, await lookup([check(111)], { signal }), (await remote.requests()).length],
        [[null], [null], 1],
      );
    });
  }

  it('gives up on a slow answer', async () => {
    const { verdicts, errors } = await ask([{ hold: true }], { timeout: 50 });
    assert.deepEqual([verdicts, errors], [[null], ['No answer came within 50 ms.']]);
  });

  it('ends the request when it is aborted', async () => {
    const remote = await endpoint([{ hold: true }], server.url);
    const controller = new AbortController();
    const asking = httpLookup(remote.url)([check(1)], { signal: controller.signal });
    await remote.received(1);
    controller.abort();
    await assert.rejects(asking, { name: 'AbortError' });
    await until(async () => (await remote.requests())[0].aborted);
  });
});

describe('the cache of answers', () => {
  it('forgets after 30 seconds, and past 10,000 answers', (test) => {
    let now = 0;
    test.mock.method(Date, 'now', () => now);
    const cache = new AnswerCache();
    for (let index = 0; index <= 10_000; index++) cache.set(`${index}`, false);
    assert.deepEqual([cache.get('0'), cache.get('1')], [undefined, false]);
    now = 30_000;
    assert.equal(cache.get('1'), undefined);
  });
});
