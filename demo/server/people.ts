import { type Kysely, MysqlAdapter, sql } from 'kysely';
import { type AfterHook, createValidator, type Errors } from 'validated-form-kit/engine';
import { validateSubmission } from 'validated-form-kit/server';
import { sqlLookup } from 'validated-form-kit/sql';
import type { Tables } from './database.js';
import { definitionOf, escapeHtml, pageResponse, readPage } from './pages.js';
import { SAMPLE } from './sample.js';

/** How many people the front page lists. */
const MOST_LISTED = 1000;

type Rows = Record<'fullname' | 'document_num', Record<string, string>>;

/** The page's rows always pair a name with a number. A post from elsewhere need not, and a `*` judges only what is sent. */
const wholeRows =
  (maxRows: number): AfterHook =>
  ({ data, errors, addError }) => {
    const columns = ['fullname', 'document_num'].map((name) => [
      name,
      Object(typeof data[name] === 'object' && data[name]),
    ]);
    const keys = new Set(columns.flatMap(([, values]) => Object.keys(values)));
    if (keys.size < 1 || keys.size > maxRows) return addError('fullname', `Send from 1 to ${maxRows} people.`);
    for (const key of keys) {
      for (const [name, values] of columns) {
        const isText = typeof values[key] === 'string' || typeof values[key] === 'number';
        if (!isText && !errors[`${name}.${key}`]) addError(`${name}.${key}`, 'Each row needs a name and a number.');
      }
    }
  };

export const PEOPLE = definitionOf('index.html');

/** Thrown to roll the transaction back. */
class Clash extends Error {
  readonly errors: Errors;

  constructor(errors: Errors) {
    super('Someone else saved one of these numbers first.');
    this.errors = errors;
  }
}

/** Adds the people who are not on record yet: all of them, or none. */
async function save(db: Kysely<Tables>, rows: Rows): Promise<void> {
  const people = Object.keys(rows.fullname)
    .map((key) => ({
      fullname: `${rows.fullname[key]}`,
      document_num: `${BigInt(rows.document_num[key]!)}`,
      email: null,
    }))
    // Two transactions that lock the same numbers in the same order cannot deadlock.
    .sort((a, b) => a.document_num.localeCompare(b.document_num));
  await db.transaction().execute(async (transaction) => {
    const insert = transaction.insertInto('users').values(people);
    await (
      db.getExecutor().adapter instanceof MysqlAdapter
        ? insert.onDuplicateKeyUpdate({ document_num: sql`document_num` })
        : insert.onConflict((conflict) => conflict.column('document_num').doNothing())
    ).execute();
    // Someone may have saved one of these numbers since they were judged. The key let only one row in: is it ours?
    const { errors, unchecked } = await createValidator({ ...PEOPLE, lookup: sqlLookup(transaction) }).validate(rows);
    if (unchecked.length) throw new Error('The database stopped answering.');
    if (Object.keys(errors).length) throw new Clash(errors);
  });
}

/** Hands what was sent back to the page, with the errors, as a Laravel view does with `old()` and `$errors`. */
function withSubmission(page: string, sent: URLSearchParams, errors: Errors): string {
  const values: Rows = { fullname: {}, document_num: {} };
  for (const [name, value] of [...sent].slice(0, 2 * MOST_LISTED)) {
    const [, column, key] = /^(fullname|document_num)\[(\w+)\]$/.exec(name) ?? [];
    if (key) values[column as keyof Rows][key] = value;
  }
  const attribute = (name: string, data: unknown) => (tag: string) =>
    `${tag} ${name}="${escapeHtml(JSON.stringify(data))}"`;
  return page
    .replace('<validated-form', attribute('errors', errors))
    .replace('<validated-rows', attribute('values', values));
}

/** The form as the page's file has it, less its indentation there. */
function formMarkup(): string {
  const [markup = '', indent = ''] = /^( *)<validated-form\b.*<\/validated-form>/ms.exec(readPage('index.html')) ?? [];
  return markup.replace(new RegExp(`^${indent}`, 'gm'), '');
}

/** The table's rows, and a sentence that says how many people there are. */
async function onRecord(db: Kysely<Tables>): Promise<{ rows: string; count: string }> {
  const number = sql<string>`cast(document_num as char(20))`.as('number');
  const users = db.selectFrom('users');
  const people = await users.select(['fullname', number]).orderBy('document_num').limit(MOST_LISTED).execute();
  const { total } = await users.select(db.fn.countAll().as('total')).executeTakeFirstOrThrow();
  const [all, listed] = [Number(total), people.length].map((count) => count.toLocaleString('en'));
  return {
    rows: people
      .map((one) => `<tr><td>${escapeHtml(one.fullname)}</td><td>${escapeHtml(one.number.trim())}</td></tr>`)
      .join(''),
    count: `There are ${all} people on record.${all === listed ? '' : ` These are the ${listed} with the lowest numbers.`}`,
  };
}

export async function peoplePage(
  db: Kysely<Tables>,
  page: string = readPage('index.html'),
  status?: number,
): Promise<Response> {
  const { rows, count } = await onRecord(db).catch(() => ({ rows: '', count: 'The database is not answering.' }));
  return pageResponse(
    'index.html',
    page
      .replace('<tbody id="records">', (start) => start + rows)
      .replace('<p id="count">', (start) => start + count)
      .replace('</textarea>', (end) => escapeHtml(SAMPLE) + end)
      .replace('<pre class="markup">', (start) => start + escapeHtml(formMarkup())),
    status,
  );
}

/** Takes a post of up to so many people. A browser gets the page back, and any other caller JSON. */
export function createPeopleHandler(db: Kysely<Tables>, maxRows: number): (request: Request) => Promise<Response> {
  const validator = createValidator({ ...PEOPLE, after: wholeRows(maxRows), lookup: sqlLookup(db) });
  return async (request) => {
    const copy = request.headers.get('accept')?.includes('text/html') ? request.clone() : undefined;
    const refuse = async (status: number, errors: Errors): Promise<Response> =>
      copy
        ? peoplePage(db, withSubmission(readPage('index.html'), new URLSearchParams(await copy.text()), errors), status)
        : Response.json({ message: Object.values(errors)[0]![0], errors }, { status });
    const unavailable = { form: ['The database is not answering, so nothing was saved. Please try again.'] };

    const submission = await validateSubmission(request, validator, { maxBytes: 500 * maxRows });
    if (!submission.valid) {
      const { response, errors } = submission;
      return response.status === 422
        ? refuse(422, errors)
        : response.status === 503
          ? refuse(503, unavailable)
          : response;
    }
    try {
      await save(db, submission.data as Rows);
    } catch (error) {
      if (error instanceof Clash) return refuse(422, error.errors);
      console.error(error);
      return refuse(503, unavailable);
    }
    return new Response(null, { status: 303, headers: { Location: '/?saved' } });
  };
}
