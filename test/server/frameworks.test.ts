// The recipes that work are in docs/server.md, and test/docs runs them. These are the set-ups that go wrong.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { sValidator } from '@hono/standard-validator';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { createValidator } from '../../src/engine.js';
import { toNodeListener, validateSubmission } from '../../src/server/index.js';
import { postJson, serve } from '../support/http.js';
import { formData } from '../support/judge.js';

const validator = createValidator({
  rules: { id: 'exists:users', 'qty.*': 'integer' },
  lookup: async (checks) => checks.map(() => true),
});
const listener = toNodeListener(async (request) => {
  const { data, response } = await validateSubmission(request, validator);
  return response ?? Response.json(data);
});
const loggedBy = (test) => test.mock.method(console, 'error', () => {}).mock;

describe('behind Express', () => {
  async function behind(test, parser) {
    const server = await serve(express().use(parser).post('/', listener));
    test.after(server.close);
    return server.url;
  }

  it('judges what express.json() has inflated and read', async (test) => {
    const headers = { 'Content-Type': 'application/json', 'Content-Encoding': 'gzip' };
    const url = await behind(test, express.json());
    assert.equal((await fetch(url, { method: 'POST', headers, body: gzipSync('{"qty":["x"]}') })).status, 422);
  });

  it('refuses an integer that express.json() has rounded, and keeps its digits when it reads them itself', async (test) => {
    const body = '{"id":9007199254740993}';
    const rounded = await postJson(await behind(test, express.json()), body);
    assert.equal(rounded.status, 400);
    assert.match((await rounded.json()).message, /Send it as a string/);
    const exact = await postJson(await behind(test, express.raw({ type: '*/*' })), body);
    assert.deepEqual(await exact.json(), { id: '9007199254740993' });
  });

  it('says so when express.urlencoded() has read the form', async (test) => {
    const logged = loggedBy(test);
    const url = await behind(test, express.urlencoded({ extended: true }));
    assert.equal((await fetch(url, { method: 'POST', body: new URLSearchParams('qty[5]=x') })).status, 500);
    assert.match(logged.calls[0].arguments[0].message, /Mount the handler before it/);
  });
});

describe('behind Fastify', () => {
  it('says so when Fastify has read the body', async (test) => {
    const logged = loggedBy(test);
    const app = Fastify({ forceCloseConnections: true });
    app.post('/', (request, reply) => listener(request.raw, reply.hijack().raw));
    const url = await app.listen({ host: '127.0.0.1', port: 0 });
    test.after(() => app.close());
    assert.equal((await postJson(url, { qty: ['x'] })).status, 500);
    assert.match(logged.calls[0].arguments[0].message, /In Fastify/);
  });
});

describe("behind Hono's sValidator", () => {
  const flat = createValidator({ rules: { 'qty.*': 'integer', doc: 'mimes:pdf' }, formEntries: true });
  const app = new Hono().post('/', sValidator('form', flat), (c) => c.json(c.req.valid('form')));
  const post = (body) => app.request('/', { method: 'POST', body });

  it('reads the keys of a flat form as names, under formEntries', async () => {
    for (const wrong of ['qty[0]=x', 'qty[]=1&qty[]=x', 'qty[]=x', 'qty[0]=1&qty[0]=x'])
      assert.equal((await post(new URLSearchParams(wrong))).status, 400, wrong);
    assert.deepEqual(await (await post(new URLSearchParams('qty[]=+1&qty[]=2'))).json(), { qty: ['1', '2'] });
    assert.equal((await post(formData([['doc', new File(['words'], 'a.pdf')]]))).status, 400);
  });
});
