import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import fc from 'fast-check';
import { CamelCasePlugin, sql } from 'kysely';
import { connect } from '../../demo/server/database.js';
import { sqlLookup } from '../../src/server/sql/index.js';
import { signal } from './http.js';
import { fillRecords, RECORD, RECORD_CASES, recordCheck, wrongCases } from './sql-records.js';
import { fillMillion, kindOf, naiveVerdict, watched } from './sql.js';

const UUID = '3f2504e0-4f89-41d3-9a0c-0305e82c3301';
const TEXTS = [
  'José',
  'jose',
  'JOSE',
  'Jose\u0301',
  'ann',
  'ann ',
  'Ann',
  'ß',
  'ss',
  '',
  '7',
  '007',
  "o'n",
  '😀',
  'NULL',
  'a,"{b}\\',
];
const NUMBERS = ['7', '8', '-1', '9007199254740992', '9007199254740993', '9223372036854775807'];
const ODD = [
  '007',
  '7.0',
  ' 7',
  '+7',
  '7x',
  '1e1',
  '99999999999999999999',
  'annabel lee',
  UUID,
  UUID.toUpperCase(),
  '2026-01-01',
  '1.5',
  '1.50',
];

/** Columns whose types and collations compare in different ways. */
const COLUMNS = {
  sqlite: { plain: 'text', folded: 'text collate nocase', padded: 'text collate rtrim', code: 'text' },
  postgres: { plain: 'varchar(8)', folded: 'text collate folding', padded: 'char(8)', code: 'uuid' },
  mysql: {
    plain: 'varchar(8) collate utf8mb4_bin',
    folded: 'varchar(8) collate utf8mb4_unicode_ci',
    padded: 'char(8) charset utf8mb4',
    code: 'char(36) charset latin1',
  },
};

/** MariaDB's plain query takes `7x` for 7, which `matches_record` must not. The shared table has those cases. */
function isMisread({ rule, column, value, match }) {
  const isUnfit = ([name, text]) => ['number', 'price'].includes(name) && (text === '' || Number.isNaN(Number(text)));
  return rule === 'matches_record' && [[column, value], ...Object.entries(match)].some(isUnfit);
}

/** What `sqlLookup` must do on any database. */
export function sqlSuite(url) {
  const kind = kindOf(url);
  const columns = { ...COLUMNS[kind], number: 'bigint', price: 'decimal(6,2)', day: 'date' };
  let db;
  // These tests are of verdicts, which a slow machine must not turn into nulls.
  const ask = (checks, on = db) => sqlLookup(on, { onError() {}, timeout: 240_000 })(checks, { signal });
  const exists = (column, value, table = 'things') => ({ rule: 'exists', table, column, value });

  before(async () => {
    db = await connect(url);
    await sql`drop table if exists things`.execute(db);
    if (kind === 'postgres')
      await sql`create collation if not exists folding (provider = icu, locale = 'und-u-ks-level1', deterministic = false)`.execute(
        db,
      );
    await sql
      .raw(`create table things (id integer primary key, ${Object.entries(columns).map((column) => column.join(' '))})`)
      .execute(db);
    const text = fc.option(fc.constantFrom(...TEXTS));
    const rows = fc.sample(
      fc.record({ plain: text, folded: text, padded: text, number: fc.option(fc.constantFrom(...NUMBERS)) }),
      { seed: 1, numRuns: 14 },
    );
    const known = { number: '7', code: UUID, price: '1.50', day: '2026-01-01' };
    for (const [id, row] of [known, ...rows].entries())
      await db
        .insertInto('things')
        .values({ id, ...row })
        .execute();
  });
  after(() => db.destroy());

  it('gives the verdicts of one query a row, whatever the type or collation', async () => {
    const column = fc.constantFrom(...Object.keys(columns));
    const value = fc.constantFrom(...TEXTS, ...NUMBERS, ...ODD);
    const where = fc.constantFrom({}, { plain: 'NULL' }, { folded: 'NOT_NULL', number: '!7' }, { folded: 'JOSE' });
    const shared = { table: fc.constant('things'), column, value };
    const check = fc.oneof(
      fc.record({ rule: fc.constant('exists'), ...shared, where }),
      fc.record({
        rule: fc.constant('unique'),
        ...shared,
        where,
        ignore: fc.option(fc.record({ column: fc.constant('number'), value }), { nil: undefined }),
      }),
      fc.record({
        rule: fc.constant('matches_record'),
        ...shared,
        match: fc.oneof(fc.record({ folded: value }), fc.record({ plain: value, number: value })),
      }),
    );
    const checks = fc.sample(check, { seed: 2, numRuns: 3000 });
    const verdicts = await ask(checks);
    const compared = { true: 0, false: 0 };
    for (const [index, one] of checks.entries()) {
      // Where the plain query fails, there is no verdict to agree with.
      const expected = await naiveVerdict(db, one).catch(() => undefined);
      if (expected === undefined || (kind === 'mysql' && isMisread(one))) continue;
      assert.equal(verdicts[index], expected, JSON.stringify(one));
      compared[expected]++;
    }
    assert.ok(compared.true > 300 && compared.false > 300, JSON.stringify(compared));
  });

  it('answers the shared table of cases for matches_record', async () => {
    await fillRecords(db, kind);
    assert.deepEqual(wrongCases(await ask(RECORD_CASES.map(({ check }) => check))), []);
    const renamed = ['30', '30abc'].map((text) => recordCheck('id', RECORD.full, { ageInYears: text }));
    await sql`alter table records rename column age to age_in_years`.execute(db);
    assert.deepEqual(await ask(renamed, db.withPlugin(new CamelCasePlugin())), [true, false]);
  });

  it('lets no value that a column cannot hold spoil the others', async () => {
    const GOOD = { number: '7', code: UUID, day: '2026-01-01', price: '1.5' };
    for (const [column, good] of Object.entries(GOOD)) {
      const verdicts = await ask(
        [good, 'text', 'a\0b', '😀', '9'.repeat(30), '\ud800', good].map((value) => exists(column, value)),
      );
      assert.deepEqual(verdicts.map(Boolean), [true, false, false, false, false, false, true], column);
    }
  });

  it('answers such a value without ending the transaction that it is in', async () => {
    const checks = [exists('number', 'text'), exists('code', 'text'), exists('plain', 'a\0b'), exists('number', '7')];
    assert.deepEqual(await db.transaction().execute((transaction) => ask(checks, transaction)), [
      false,
      false,
      false,
      true,
    ]);
  });

  it('does not cut a value short at a NUL', async () => {
    await db.insertInto('things').values({ id: 100, plain: 'cut' }).execute();
    assert.deepEqual(await ask([exists('plain', 'cut\0more'), exists('plain', 'cut')]), [false, true]);
  });

  it('answers null for a table or column that is not there, and the other checks all the same', async () => {
    const checks = [
      exists('id', '0', 'nowhere'),
      exists('nothing', 'nothing'),
      exists('id" or 1=1 --', '0'),
      exists('id', '0'),
    ];
    assert.deepEqual(await ask(checks), [null, null, null, true]);
  });

  it('answers 1,000 checks of a million rows in two statements at most, through the index', async () => {
    await fillMillion(db, kind);
    const checks = Array.from({ length: 1000 }, (_, index) => ({
      rule: 'matches_record',
      table: 'million',
      column: 'number',
      value: `${index * 997}`,
      match: { name: index % 2 ? `Person ${index * 997}` : 'Another' },
    }));
    const { spy, statements } = watched(db);
    assert.deepEqual(
      await ask(checks, spy),
      checks.map((_, index) => index % 2 === 1),
    );
    assert.ok(statements.length <= 2);
    const { sql: text, parameters } = statements.at(-1);
    const { rows } = await db.executeQuery({
      sql: `explain ${kind === 'sqlite' ? 'query plan ' : ''}${text}`,
      parameters,
      query: { kind: 'RawNode' },
    });
    const steps = rows.map((row) =>
      kind === 'mysql' ? `${row.table} ${row.type} ${row.key}` : (row.detail ?? row['QUERY PLAN']),
    );
    const reads = steps.filter((step) => /^t |(?:SEARCH|SCAN) t|Scan .*on million /.test(step));
    assert.ok(reads.length > 0 && reads.every((step) => step.includes('million_number')), reads.slice(0, 4).join('\n'));
  });
}
