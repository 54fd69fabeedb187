import { readdirSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Kysely } from 'kysely';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { type Check, createValidator } from 'validated-form-kit/engine';
import { createLookupHandler, validateSubmission, withNamedChecks } from 'validated-form-kit/server';
import { sqlLookup } from 'validated-form-kit/sql';
import '../pages/attachments.js';
import type { Tables } from './database.js';
import { definitionOf, pageResponse, readPage, ROOT } from './pages.js';
import { createPeopleHandler, PEOPLE, peoplePage } from './people.js';

type Route = (request: Request, incoming: IncomingMessage) => Response | Promise<Response>;

const RESERVED_NAMES = ['admin', 'root', 'support'];

/** Addresses are stored in lower case, and two of the three databases would take `Jane@` for another than `jane@`. */
const inStoredCase = (check: Check): Check =>
  check.rule === 'unique' && check.column === 'email' ? { ...check, value: check.value.toLowerCase() } : check;

const file =
  (path: string, type: string): Route =>
  () =>
    new Response(readPage(path), { headers: { 'Content-Type': `${type}; charset=utf-8` } });

/** The demo's routes, by method and path. */
export function createRoutes(db: Kysely<Tables>, checksPerMinute: number): Map<string, Route> {
  const limiter = new RateLimiterMemory({ points: checksPerMinute, duration: 60 });
  /** Each check is a guess about a stored record, so it is checks that are counted, not requests. */
  const spend = (incoming: IncomingMessage, checks: number): Promise<true | Response> =>
    limiter.consume(incoming.socket.remoteAddress ?? '', Math.max(checks, 1)).then(
      () => true,
      ({ msBeforeNext }: RateLimiterRes) =>
        Response.json(
          { message: 'Too many checks.' },
          { status: 429, headers: { 'Retry-After': `${Math.ceil(msBeforeNext / 1000)}` } },
        ),
    );
  /** A post tests guesses too: as many as it can have rows. */
  const limited =
    (checks: number, route: Route): Route =>
    async (request, incoming) => {
      const consent = await spend(incoming, checks);
      return consent === true ? route(request, incoming) : consent;
    };

  const inDatabase = sqlLookup(db);
  const lookup = withNamedChecks(
    { unreserved: (name) => !RESERVED_NAMES.includes(String(name).toLowerCase()) },
    { lookup: (checks, options) => inDatabase(checks.map(inStoredCase), options) },
  );
  const pages = readdirSync(new URL('demo/pages', ROOT)).filter((name) => name.endsWith('.html'));
  const definitions = new Map(pages.map((name) => [name.replace('.html', ''), definitionOf(`demo/pages/${name}`)]));
  const answerLookup = createLookupHandler<IncomingMessage>({
    lookup,
    allow: [PEOPLE, ...definitions.values()],
    authorize: (_request, checks, incoming) => spend(incoming, checks.length),
  });

  const home: Route = (request) => {
    const saved = new URL(request.url).searchParams.has('saved')
      ? '<p class="saved" role="status">Saved. <a href="#people">See who is on record.</a></p>'
      : '';
    return peoplePage(db, readPage('index.html').replace('Add people</h2>', `$&${saved}`));
  };
  const routes = new Map<string, Route>([
    ['GET /', home],
    ['GET /index.html', home],
    ['GET /people', home],
    ['POST /people', limited(200, createPeopleHandler(db, 200))],
    ['POST /people/many', limited(1000, createPeopleHandler(db, 1000))],
    ['POST /lookup', answerLookup],
    ['POST /lookup/slow', (request, incoming) => sleep(2000).then(() => answerLookup(request, incoming))],
    ['POST /lookup/failing', () => Response.json({ message: 'This endpoint always fails.' }, { status: 500 })],
    ['GET /demo/demo.css', file('demo/demo.css', 'text/css')],
    ['GET /demo/pages/widgets.css', file('demo/pages/widgets.css', 'text/css')],
    ['GET /dist/validated-form.no-rows.min.js', file('dist/validated-form.no-rows.min.js', 'text/javascript')],
    ['GET /dist/validated-form.min.js', file('dist/validated-form.min.js', 'text/javascript')],
  ]);
  for (const [name, definition] of definitions) {
    const validator = createValidator({ ...definition, lookup });
    const check: Route = async (request) => {
      const submission = await validateSubmission(request, validator);
      return submission.valid ? Response.json({ message: 'Valid.' }) : submission.response;
    };
    routes.set(`GET /demo/pages/${name}.html`, () => pageResponse(`demo/pages/${name}.html`));
    routes.set(`POST /check/${name}`, limited(50, check));
  }
  return routes;
}
