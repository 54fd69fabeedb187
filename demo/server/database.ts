import { type Dialect, Kysely, MysqlDialect, PostgresDialect, SqliteDialect } from 'kysely';

export interface Tables {
  users: { fullname: string; document_num: string; email: string | null };
}

async function dialectFor(url: string): Promise<Dialect> {
  if (/^postgres(?:ql)?:/.test(url)) {
    const { default: pg } = await import('pg');
    const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 3000, query_timeout: 8000 });
    // A connection whose query has timed out is still waiting for it, and would hold up each later one.
    pool.on('release', (_error, client) => {
      const connection = client as unknown as { readyForQuery: boolean; end(): Promise<void> };
      if (!connection.readyForQuery) void connection.end();
    });
    // A connection reports the server's going away as an event, which would end the process if nobody listened.
    pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
    return new PostgresDialect({ pool });
  }
  if (/^(?:mysql|mariadb):/.test(url)) {
    const { createPool } = await import('mysql2');
    return new MysqlDialect({ pool: createPool({ uri: url, connectTimeout: 3000, supportBigNumbers: true }) as never });
  }
  if (!url.startsWith('sqlite:')) throw new Error('DATABASE_URL must begin with sqlite:, postgres:// or mysql://.');
  const { default: Database } = await import('libsql');
  return new SqliteDialect({ database: new Database(url.replace(/^sqlite:(?:\/\/)?/, '')) });
}

/** Connects to `sqlite:file`, `postgres://...` or `mysql://...`. */
export async function connect<Schema = Tables>(url: string): Promise<Kysely<Schema>> {
  return new Kysely<Schema>({ dialect: await dialectFor(url) });
}

/** Creates the `users` table with John and Jane in it, unless the database has one. */
export async function prepare(db: Kysely<Tables>): Promise<void> {
  const exists = await db
    .selectFrom('users')
    .select('fullname')
    .limit(1)
    .execute()
    .then(Boolean, () => false);
  if (exists) return;
  await db.schema
    .createTable('users')
    .addColumn('document_num', 'bigint', (column) => column.primaryKey())
    .addColumn('fullname', 'varchar(60)', (column) => column.notNull())
    .addColumn('email', 'varchar(254)', (column) => column.unique())
    .execute();
  await db
    .insertInto('users')
    .values([
      { fullname: 'John', document_num: '111', email: 'john@example.com' },
      { fullname: 'Jane', document_num: '112', email: 'jane@example.com' },
    ])
    .execute();
}
