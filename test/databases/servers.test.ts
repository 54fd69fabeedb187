// Run through .ci/with-databases, which starts the servers and names them here.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createConnection, createServer } from 'node:net';
import { describe, it } from 'node:test';
import { connect } from '../../demo/server/database.js';
import { startDemo } from '../../demo/server/start.js';
import { httpLookup } from '../../src/engine.js';
import { sqlLookup } from '../../src/server/sql/index.js';
import { runExamples } from '../support/docs.js';
import { until } from '../support/endpoint.js';
import { signal } from '../support/http.js';
import { raceToSave, save } from '../support/people.js';
import { laravelRecordSuite } from '../support/sql-laravel-suite.js';
import { sqlSetUpSuite } from '../support/sql-set-up-suite.js';
import { sqlSuite } from '../support/sql-suite.js';

const control = (action, name) => execFileSync('bash', ['.ci/database', action, name], { stdio: 'ignore' });

for (const [name, url] of [
  ['postgres', process.env.POSTGRES_URL],
  ['mariadb', process.env.MYSQL_URL],
]) {
  assert.ok(url, 'Run these tests with: npm run test:databases');

  describe(`sqlLookup on ${name}`, () => sqlSuite(url));
  describe(`sqlLookup on ${name}, as applications set it up`, () => sqlSetUpSuite(url));
  describe(`matches_record in Laravel, on ${name}`, () => laravelRecordSuite(url));

  describe(`the demo on ${name}`, () => {
    async function start(test) {
      const db = await connect(url);
      await db.schema.dropTable('users').ifExists().execute();
      await db.destroy();
      const demo = await startDemo({ databaseUrl: url });
      test.after(demo.close);
      return demo;
    }

    it('lets one of two people save the same new number', async (test) => raceToSave(await start(test)));

    it('fails closed while the database is stopped, and works again when it is back', async (test) => {
      test.mock.method(console, 'error', () => {});
      const demo = await start(test);
      const check = {
        rule: 'matches_record',
        table: 'users',
        column: 'document_num',
        value: '112',
        match: { fullname: 'Joan' },
      };
      const ask = async () => (await httpLookup(`${demo.url}/lookup`)([check], { signal }))[0];
      assert.equal(await ask(), false);
      control('stop', name);
      try {
        assert.deepEqual([await ask(), (await save(demo, [['Ann', '500']])).status], [null, 503]);
      } finally {
        control('start', name);
      }
      await until(async () => (await ask()) === false);
      assert.equal((await save(demo, [['Bea', '500']])).status, 303);
    });
  });
}

it("outlives a restart of PostgreSQL with the docs' pool", async (test) => {
  test.mock.method(console, 'error', () => {});
  const db = (await runExamples('docs/server.md')).connectToPostgres(process.env.POSTGRES_URL);
  test.after(() => db.destroy());
  const check = { rule: 'exists', table: 'pg_database', column: 'datname', value: 'template1' };
  const ask = async () => (await sqlLookup(db)([check]))[0];
  assert.equal(await ask(), true);
  control('stop', 'postgres');
  control('start', 'postgres');
  await until(ask);
});

it("recovers with the docs' pool when all of its connections hang", async (test) => {
  const url = new URL(process.env.POSTGRES_URL);
  const database = { host: url.hostname, port: +url.port };
  const links = [];
  const relay = createServer((near) => {
    const far = createConnection(database);
    for (const socket of [near, far]) socket.on('error', () => {});
    near.pipe(far).pipe(near);
    links.push([near, far]);
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  url.port = relay.address().port;
  const db = (await runExamples('docs/server.md')).connectToPostgres(`${url}`);
  test.after(async () => {
    await db.destroy();
    for (const socket of links.flat()) socket.destroy();
    relay.close();
  });
  const check = { rule: 'exists', table: 'pg_database', column: 'datname', value: 'template1' };
  const lookup = sqlLookup(db, { timeout: 20_000, onError() {} });
  const askTen = async () => (await Promise.all(Array.from({ length: 10 }, () => lookup([check])))).flat();
  assert.deepEqual([await askTen(), links.length], [Array(10).fill(true), 10]);
  for (const [near, far] of links) near.unpipe(far);
  assert.deepEqual(await askTen(), Array(10).fill(null));
  assert.deepEqual(await askTen(), Array(10).fill(true));
});
