import { type QueryExecutorProvider, sql } from 'kysely';
import type { TableCheck } from '../../engine/definition/checks.js';
import { columnOf, type Dialect, passes, slotsOf, tableOf } from './statement.js';

const integerOf = (bits: number) => (text: string) =>
  /^[ \t-\r]*[+-]?\d{1,100}[ \t-\r]*$/.test(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text);

/** What the common types can hold. One value that they cannot would fail the whole statement, and its transaction. */
const HOLDS: Record<string, (text: string) => boolean> = {
  smallint: integerOf(16),
  integer: integerOf(32),
  bigint: integerOf(64),
  numeric: (text) =>
    /^[ \t-\r]*(?:nan|[+-]?(?:inf(?:inity)?|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?))[ \t-\r]*$/i.test(text),
  uuid: (text) => /^(?:[\da-f]{4}-?){7}[\da-f]{4}$/i.test(text.replace(/^\{(.*)\}$/, '$1')),
};

/** The columns' types without their lengths, which a cast would cut a value to. `coalesce` looks through a domain. */
async function typesOf(db: QueryExecutorProvider, check: TableCheck): Promise<string[]> {
  const types = slotsOf(check).map(
    ([name]) =>
      sql`format_type(pg_typeof(coalesce((select ${columnOf(name)} from ${tableOf(check)} where false), null)), -1)`,
  );
  const { rows } = await sql<{ types: string[] }>`select array[${sql.join(types)}] as types`.execute(db);
  return rows[0]!.types;
}

/** The values travel as one array a column, and are cast to that column's type, as a bound parameter would be. */
export const postgres: Dialect = {
  maxValues: 50_000,
  async passing(db, check, rows) {
    const types = await typesOf(db, check);
    const arrays = types.map((type, slot) => {
      const holds = (text: string): boolean => !text.includes('\0') && (HOLDS[type]?.(text) ?? true);
      return sql`${rows.map((row) => (holds(row[slot]!) ? row[slot] : null))}::text[]`;
    });
    const names = types.map((_, slot) => `s${slot}`);
    const test = passes(
      check,
      names.map((name, slot) => sql.raw(`v.${name}::${types[slot]}`)),
    );
    const from = sql`unnest(${sql.join(arrays)}) with ordinality as v(${sql.raw(`${names}`)}, n)`;
    // As a column, `exists` stays a probe of the index for each value. As a filter it could become a scan.
    const { rows: found } = await sql<{ ok: boolean }>`select ${test} as ok from ${from} order by v.n`.execute(db);
    return found.flatMap(({ ok }, index) => (ok ? [index] : []));
  },
  blamesValue: ({ code }) => !!code?.startsWith('22'),
};
