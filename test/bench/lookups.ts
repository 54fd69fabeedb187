import assert from 'node:assert/strict';
import { connect } from '../../demo/server/database.js';
import { createValidator, httpLookup } from '../../dist/engine.js';
import { createLookupHandler, toNodeListener } from '../../dist/server/index.js';
import { sqlLookup } from '../../dist/server/sql/index.js';
import { postJson, serve, signal } from '../support/http.js';
import { fillMillion, kindOf, naiveVerdict, watched } from '../support/sql.js';
import { figure, race } from './measure.js';

const definition = { rules: { 'number.*': 'exists:million,number' } };
const number = Array.from({ length: 1000 }, (_, index) => `${index * 1999}`);
const checks = number.map((value) => ({ rule: 'exists', table: 'million', column: 'number', value }));

/** Eight clients on loopback for three seconds, in the server's own process. */
async function checksPerSecond(url, size) {
  const body = JSON.stringify({ checks: checks.slice(0, size) });
  const start = performance.now();
  let answered = 0;
  const client = async () => {
    while (performance.now() - start < 3000) {
      const { results } = await (await postJson(url, body)).json();
      assert.equal(results[0], true);
      answered += results.length;
    }
  };
  await Promise.all(Array.from({ length: 8 }, client));
  return Math.round((answered / (performance.now() - start)) * 1000);
}

export async function lookups() {
  const { POSTGRES_URL, MYSQL_URL } = process.env;
  console.log('\nLookups: 1,000 rows against a table of a million');
  for (const url of ['sqlite::memory:', POSTGRES_URL, MYSQL_URL].filter(Boolean)) {
    const db = await connect(url);
    await fillMillion(db, kindOf(url));
    const { spy, statements } = watched(db);
    let requests = 0;
    let lookup = sqlLookup(spy);
    const handler = toNodeListener(createLookupHandler({ allow: definition, lookup: (...given) => lookup(...given) }));
    const server = await serve((...given) => (requests++, handler(...given)));
    const { errors } = await createValidator({ ...definition, lookup: httpLookup(server.url) }).validate({ number });
    assert.equal(Object.keys(errors).length, number.filter((value) => value >= 1e6).length);
    const counts = `${requests} request, ${statements.length} statements`;

    lookup = sqlLookup(db);
    const naive = async () => {
      const verdicts = [];
      for (const check of checks) verdicts.push(await naiveVerdict(db, check));
      return verdicts;
    };
    assert.deepEqual(await lookup(checks, { signal }), await naive());
    const times = await race({ ours: () => lookup(checks, { signal }), naive }, { rounds: 9 });
    console.log(
      `  ${kindOf(url)}: ${counts}; ${figure(times.ours)} ms against ${figure(times.naive)} ms for a query a row (${figure(times.naive / times.ours)}x)`,
    );
    console.log(
      `    the handler under load: ${await checksPerSecond(server.url, 1)} checks a second one at a time, ${await checksPerSecond(server.url, 1000)} in thousands`,
    );
    const byName = checks.map(({ value }) => ({ ...checks[0], column: 'name', value: `Person ${value}x` }));
    const scans = await race({ one: () => lookup(byName.slice(0, 1)), all: () => lookup(byName) }, { rounds: 3 });
    console.log(`    with no index: ${figure(scans.one)} ms for one check, ${figure(scans.all)} ms for 1,000`);
    server.close();
    await db.destroy();
  }
  if (!POSTGRES_URL) console.log('  For PostgreSQL and MariaDB too: bash .ci/with-databases npm run bench');
}
