import { CompiledQuery, type QueryExecutorProvider, sql } from 'kysely';
import { postgres } from './postgres.js';
import { type Dialect, passes, type Row, slotsOf } from './statement.js';

async function indices(db: QueryExecutorProvider, text: string, parameters: unknown[]): Promise<number[]> {
  const { rows } = await db.getExecutor().executeQuery<{ i: unknown }>(CompiledQuery.raw(text, parameters));
  return rows.map(({ i }) => Number(i));
}

/** Bound values in a `values` list have no affinity, so the column's type and collation decide. */
const sqlite: Dialect = {
  maxValues: 30_000,
  passing(db, check, rows) {
    const slots = slotsOf(check).map((_, slot) => sql.raw(`v.column${slot + 2}`));
    const test = passes(check, slots).compile(db);
    const values = rows.map((row, index) => `(${index}${', ?'.repeat(row.length)})`);
    const text = `select v.column1 as i from (values ${values}) as v where ${test.sql}`;
    return indices(db, text, [...rows.flat(), ...test.parameters]);
  },
  blamesValue: () => false,
};

/**
 * In a derived table a value would get the connection's collation, with a claim equal to the column's. So each row is
 * a branch of one union, where its values stay literals.
 */
const mysql: Dialect = {
  maxValues: 2000,
  passing(db, check, rows) {
    // The slot's number stands in for its value, so that the condition is compiled once for all rows.
    const slots = slotsOf(check).map((_, slot) => sql.val(slot));
    const test = passes(check, slots).compile(db);
    const text = rows.map((_, index) => `select ${index} as i from dual where ${test.sql}`).join(' union all ');
    const bind = (row: Row): unknown[] =>
      test.parameters.map((given) => (typeof given === 'number' ? row[given] : given));
    return indices(db, text, rows.flatMap(bind));
  },
  // A character that the column's character set lacks, or a text that is no date.
  blamesValue: ({ errno = 0 }) => [1267, 1270, 1271, 1292, 1366, 1525, 3854, 3988].includes(errno),
};

/** Told by how it writes SQL, since the application's Kysely may be another copy than ours. */
export function dialectOf(db: QueryExecutorProvider): Dialect {
  const dialect = { '?"a"': sqlite, '?`a`': mysql, '$1"a"': postgres }[sql`${1}${sql.id('a')}`.compile(db).sql];
  if (!dialect) throw new TypeError('sqlLookup works on SQLite, PostgreSQL, MySQL and MariaDB.');
  return dialect;
}
