import { sql } from 'kysely';
import { type Dialect, foundByIndex, type Sql } from './statement.js';

/** SQLite's JSON may cut a text at a NUL, so one travels as these two characters. */
const ESCAPE = '\uffff';
const escapeNul = (text: string): string => text.replaceAll(ESCAPE, `${ESCAPE}1`).replaceAll('\0', `${ESCAPE}0`);
const unescapeNul = (text: Sql): Sql =>
  sql`replace(replace(${text}, char(65535, 48), char(0)), char(65535, 49), char(65535))`;

/**
 * The values travel as one JSON text, since a host such as D1 takes only 100 parameters. They have no affinity, so the
 * column's type and collation decide.
 */
export const sqlite: Dialect = {
  maxRows: 5000,
  async find(execute, shape, rows) {
    const { columns, table, conditions } = shape;
    const json = JSON.stringify(rows.map((row) => row.map((text) => escapeNul(text).replace(/\p{Cs}/gu, '\ufffd'))));
    const sent = columns.map(
      (_, slot) => sql`${unescapeNul(sql.raw(`json_extract(value, '$[${slot}]')`))} as ${sql.raw(`s${slot}`)}`,
    );
    const stored = columns.map((column, slot) => sql`${column} as ${sql.raw(`c${slot}`)}`);
    const named = (prefix: string): Sql[] => columns.map((_, slot) => sql.raw(`${prefix}${slot}`));
    const found = shape.found(named('h.c'), named('v.s'), (slot) => sql.raw(`v.s${slot} = ''`));
    const results = await execute(sql`
      with v as materialized (select key as i, ${sql.join(sent)} from json_each(${json})),
      h as materialized (select ${sql.join(stored)} from ${table} where ${columns[0]} in (select +s0 from v) and ${conditions})
      select v.i, max(${found}) as found from v cross join h on h.c0 = +v.s0 group by v.i`);
    return foundByIndex(rows.length, results);
  },
  blamesValue: () => false,
};
