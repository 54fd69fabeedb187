import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { CamelCasePlugin, sql } from 'kysely';
import { connect } from '../../demo/server/database.js';
import { createLookupHandler, toNodeListener } from '../../src/server/index.js';
import { sqlLookup } from '../../src/server/sql/index.js';
import { pause, until } from './endpoint.js';
import { serve } from './http.js';
import { kindOf, watched } from './sql.js';

const MAKE_SCHEMA = {
  sqlite: ["attach ':memory:' as acme"],
  postgres: ['drop schema if exists acme cascade', 'create schema acme'],
  mysql: ['drop database if exists acme', 'create database acme'],
};

/** Plugins, deadlines, small hosts and columns with no index. */
export function sqlSetUpSuite(url) {
  const kind = kindOf(url);
  let db;
  const exists = (value, table = 'staff', column = 'name') => ({ rule: 'exists', table, column, value });
  const many = Array.from({ length: 1000 }, (_, index) => exists(`${index}`));

  before(async () => {
    db = await connect(url);
    for (const statement of [
      ...MAKE_SCHEMA[kind],
      'drop table if exists staff',
      'create table staff (name varchar(9), team varchar(9))',
      "insert into staff values ('Ann', null), ('Cy', ''), ('Di', 'red'), ('7', 'red')",
      'create table acme.staff (name varchar(9))',
      "insert into acme.staff values ('Bob')",
    ]) {
      await sql.raw(statement).execute(db);
    }
  });
  after(() => db.destroy());

  it('answers from the schema of withSchema', async () => {
    assert.deepEqual(await sqlLookup(db.withSchema('acme'))([exists('Ann'), exists('Bob')]), [false, true]);
  });

  it('answers through CamelCasePlugin, in either case', async () => {
    for (const upperCase of [false, true]) {
      const camel = db.withPlugin(new CamelCasePlugin({ upperCase }));
      await camel.schema.dropTable('teamMembers').ifExists().execute();
      await camel.schema.createTable('teamMembers').addColumn('fullName', 'varchar(9)').execute();
      await camel.insertInto('teamMembers').values({ fullName: 'Ann' }).execute();
      const checks = ['Ann', 'Bob'].map((name) => exists(name, 'teamMembers', 'fullName'));
      assert.deepEqual(await sqlLookup(camel)(checks), [true, false]);
    }
  });

  it('matches a blank with a stored blank or null, and with nothing else', async () => {
    const checks = ['Ann', 'Cy', 'Di'].map((name) => ({
      ...exists(name),
      rule: 'matches_record',
      match: { team: '' },
    }));
    assert.deepEqual(await sqlLookup(db)(checks), [true, true, false]);
  });

  it('asks once for a batch on a column with no index, and on SQLite within 100 parameters', async () => {
    const { spy, statements } = watched(db);
    assert.deepEqual(
      await sqlLookup(spy)(many),
      many.map(({ value }) => value === '7'),
    );
    assert.ok(statements.length <= 2);
    if (kind === 'sqlite') assert.ok(statements.every(({ parameters }) => parameters.length <= 100));
  });

  /** Holds the pool's every connection, as a database that hangs does. Gives a function that lets them go. */
  async function hang() {
    let release;
    let held = 0;
    const released = new Promise((resolve) => (release = resolve));
    const size = kind === 'sqlite' ? 1 : 10;
    const holders = Array.from({ length: size }, () => db.connection().execute(() => (held++, released)));
    await until(() => held === size);
    return () => (release(), Promise.all(holders));
  }

  const twoShapes = [exists('Ann'), exists('red', 'staff', 'team')];

  it('answers null at the deadline, and starts no further statement', async () => {
    const { spy, statements } = watched(db);
    const errors = [];
    const release = await hang();
    const verdicts = await sqlLookup(spy, { timeout: 200, onError: (error) => errors.push(error) })(twoShapes);
    await release();
    await pause(50);
    assert.deepEqual([verdicts, errors.length, statements.length], [[null, null], 1, 1]);
    assert.throws(() => statements[0].sql);
  });

  it('starts no further statement when the client has gone', async (test) => {
    const { spy, statements } = watched(db);
    const allow = { rules: { name: 'exists:staff', team: 'exists:staff' } };
    const handler = createLookupHandler({ allow, lookup: sqlLookup(spy) });
    let signal;
    const server = await serve(toNodeListener((request) => (({ signal } = request), handler(request))));
    test.after(server.close);
    const release = await hang();
    const client = new AbortController();
    const headers = { 'Content-Type': 'application/json' };
    const body = JSON.stringify({ checks: twoShapes });
    const asked = fetch(server.url, { method: 'POST', headers, body, signal: client.signal });
    await until(() => statements.length);
    client.abort();
    await assert.rejects(asked);
    await until(() => signal.aborted);
    await release();
    await pause(50);
    assert.equal(statements.length, 1);
  });
}
