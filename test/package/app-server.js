// A user's Node server. It serves the script-tag page, the built Vite app, and the main job.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { Kysely, SqliteDialect } from 'kysely';
import Database from 'libsql';
import { createValidator } from 'validated-form-kit/engine';
import { createLookupHandler, toNodeListener, validateSubmission } from 'validated-form-kit/server';
import { sqlLookup } from 'validated-form-kit/sql';

const database = new Database(':memory:');
database.exec("create table users (fullname text, document_num integer); insert into users values ('Jane', 112)");
const lookup = sqlLookup(new Kysely({ dialect: new SqliteDialect({ database }) }));
const definition = JSON.parse(readFileSync('definition.json', 'utf8'));
const answerLookup = createLookupHandler({ lookup, allow: definition });
const validator = createValidator({ ...definition, lookup });

const server = createServer(
  toNodeListener(async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname === '/lookup') return answerLookup(request);
    if (pathname === '/people') {
      const submission = await validateSubmission(request, validator);
      return submission.valid ? Response.json(submission.data) : submission.response;
    }
    if (!/\.(?:html|js)$/.test(pathname)) return new Response(null, { status: 404 });
    const type = pathname.endsWith('.js') ? 'text/javascript' : 'text/html';
    return new Response(readFileSync(`.${pathname}`), { headers: { 'Content-Type': type } });
  }),
);
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
