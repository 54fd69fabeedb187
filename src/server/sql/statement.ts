import { type QueryExecutorProvider, type RawBuilder, sql } from 'kysely';
import type { TableCheck } from '../../engine/definition/checks.js';

export type Sql = RawBuilder<unknown>;

/** A check's values, in the order of `slotsOf`. Null is one that its column cannot hold, and so equals nothing. */
export type Row = (string | null)[];

export interface Dialect {
  /** The most values in one statement. */
  maxValues: number;
  /** The indices of the rows that pass. All rows have the shape of `check`. */
  passing(db: QueryExecutorProvider, check: TableCheck, rows: Row[]): Promise<number[]>;
  /** Whether an error is about one of the values, and not about the statement or the connection. */
  blamesValue(error: { code?: string; errno?: number }): boolean;
}

/** The columns that a check's values are compared with, and those values: its own first. */
export function slotsOf(check: TableCheck): [column: string, value: string][] {
  const own: [string, string] = [check.column, check.value];
  if (check.rule === 'matches_record') return [own, ...Object.entries(check.match)];
  return check.rule === 'unique' && check.ignore ? [own, [check.ignore.column, check.ignore.value]] : [own];
}

export const whereOf = (check: TableCheck): [column: string, condition: string][] =>
  check.rule === 'matches_record' ? [] : Object.entries(check.where ?? {});

/** Qualified, because SQLite would read a quoted name that is no column as a string. */
export const columnOf = (name: string): Sql => sql.id('t', name);

export const tableOf = ({ table }: TableCheck): Sql => sql`${sql.id(...table.split('.'))} as t`;

function condition([name, value]: [string, string]): Sql {
  const column = columnOf(name);
  if (value === 'NULL') return sql`${column} is null`;
  if (value === 'NOT_NULL') return sql`${column} is not null`;
  return value.startsWith('!') ? sql`${column} <> ${value.slice(1)}` : sql`${column} = ${value}`;
}

/** The SQL condition under which a check passes, given an expression for each of its values. */
export function passes(check: TableCheck, values: Sql[]): Sql {
  const columns = slotsOf(check).map(([name]) => columnOf(name));
  const [own, ...others] = columns.map((column, slot) => sql`${column} = ${values[slot]}`);
  const anyRow = (...more: Sql[]): Sql =>
    sql`exists (select 1 from ${tableOf(check)} where ${sql.join([own, ...whereOf(check).map(condition), ...more], sql` and `)})`;
  if (check.rule === 'exists') return anyRow();
  if (check.rule === 'matches_record') return sql`(not ${anyRow()} or ${anyRow(...others)})`;
  if (!check.ignore) return sql`not ${anyRow()}`;
  return sql`not ${anyRow(sql`(${columns[1]} <> ${values[1]} or ${values[1]} is null)`)}`;
}
