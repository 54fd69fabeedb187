import { sql } from 'kysely';
import type { Dialect } from './statement.js';

/**
 * In a derived table a value would get the connection's collation, with a claim equal to the column's. So the values
 * stay literals, and each check is one column of a single result row.
 */
export const mysql: Dialect = {
  maxRows: 2000,
  async find(execute, shape, rows) {
    const { columns, table, conditions } = shape;
    const answers = rows.map((row, index) => {
      const found = shape.found(
        columns,
        row.map((text) => sql.val(text)),
        (slot) => sql.lit(row[slot] === ''),
      );
      return sql`max(case when ${columns[0]} = ${row[0]} then ${found} else 0 end) as ${sql.raw(`a${index}`)}`;
    });
    const values = sql.join([...new Set(rows.map(([own]) => own))]);
    const [result] = await execute(
      sql`select ${sql.join(answers)} from ${table} where ${columns[0]} in (${values}) and ${conditions}`,
    );
    return result!.map(Number);
  },
  // A character that the column's character set lacks, or a text that is no date.
  blamesValue: ({ errno = 0 }) => [1267, 1270, 1271, 1292, 1366, 1525, 3854, 3988].includes(errno),
};
