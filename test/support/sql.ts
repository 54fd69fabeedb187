import { sql } from 'kysely';

export const kindOf = (url) => url.split(':')[0];

/** One check by plain queries, as Laravel would make them. */
export async function naiveVerdict(db, { rule, table, column, value, where = {}, ignore, match }) {
  let rows = db
    .selectFrom(table)
    .select(sql`1`.as('one'))
    .where(column, '=', value)
    .limit(1);
  for (const [name, condition] of Object.entries(where)) {
    if (condition.endsWith('NULL')) rows = rows.where(name, condition === 'NULL' ? 'is' : 'is not', null);
    else rows = rows.where(name, condition[0] === '!' ? '<>' : '=', condition.replace(/^!/, ''));
  }
  if (ignore) rows = rows.where(ignore.column, '<>', ignore.value);
  const any = async (query) => !!(await query.executeTakeFirst());
  if (rule !== 'matches_record') return (await any(rows)) === (rule === 'exists');
  const holds = (is, [name, text]) => (text ? is(name, '=', text) : is.or([is(name, '=', ''), is(name, 'is', null)]));
  return (
    (await any(rows.where((is) => is.and(Object.entries(match).map((pair) => holds(is, pair)))))) || !(await any(rows))
  );
}

/** Makes the table `million`: numbers from 0 with an index, and the name "Person <number>". */
export async function fillMillion(db, kind) {
  const digit = `(${Array.from({ length: 10 }, (_, value) => `select ${value} as d`).join(' union all ')})`;
  const places = [0, 1, 2, 3, 4, 5];
  const number = places.map((place) => `p${place}.d * ${10 ** place}`).join(' + ');
  const name = kind === 'mysql' ? "concat('Person ', n)" : "'Person ' || n";
  for (const statement of [
    'drop table if exists million',
    'create table million (number bigint, name varchar(40))',
    `insert into million select n, ${name} from (select ${number} as n from ${places.map((place) => `${digit} p${place}`)}) numbers`,
    'create index million_number on million (number)',
    kind === 'mysql' ? 'analyze table million' : 'analyze million',
  ]) {
    await sql.raw(statement).execute(db);
  }
}

/** The same database, noting each statement that it is sent. */
export function watched(db) {
  const statements = [];
  const executor = db.getExecutor();
  const noting = new Proxy(executor, {
    get: (_, name) =>
      name === 'executeQuery'
        ? (query) => (statements.push(query), executor.executeQuery(query))
        : executor[name].bind(executor),
  });
  return { statements, spy: { getExecutor: () => noting } };
}
