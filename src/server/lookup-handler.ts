import type { Definition } from '../engine/definition/types.js';
import { type Check, expectVerdicts, type Lookup } from '../engine/definition/checks.js';
import { MAX_BODY_BYTES, MAX_CHECKS } from '../lookup/protocol.js';
import { allowList } from './allow-list.js';
import { readJson } from './body/input.js';
import { Refusal } from './body/refusal.js';
import { json, refusalOf } from './http.js';
import { parseChecks } from './parse-checks.js';

type Definitions = Definition | readonly Definition[];

export interface LookupHandlerOptions<Context = unknown> {
  lookup: Lookup;
  /** The definitions whose checks are answered. A function gives them for each request, for rules that name the user. */
  allow: Definitions | ((request: Request, context: Context) => Definitions | Promise<Definitions>);
  /** Sees allowed checks before they are looked up. `true` lets them through, a `Response` is sent, all else is 403. */
  authorize?(
    request: Request,
    checks: readonly Check[],
    context: Context,
  ): boolean | Response | Promise<boolean | Response>;
  /** 2000 unless given. */
  maxChecks?: number;
  /** 1 MiB unless given. */
  maxBytes?: number;
  /** Told of a failure on the server's side, which the caller learns nothing of. `console.error` unless given. */
  onError?(error: unknown): void;
}

/**
 * The endpoint for lookups. It keeps nothing between requests. `context` is whatever the caller passes, and is handed
 * to the hooks: `toNodeListener` passes Node's request.
 */
export function createLookupHandler<Context = unknown>(
  options: LookupHandlerOptions<Context>,
): (request: Request, context?: Context) => Promise<Response> {
  const {
    lookup,
    allow,
    authorize,
    maxChecks = MAX_CHECKS,
    maxBytes = MAX_BODY_BYTES,
    onError = console.error,
  } = options;
  if (typeof lookup !== 'function') throw new TypeError('createLookupHandler needs a "lookup" function.');
  const fixedList = typeof allow === 'function' ? undefined : allowList(allow);

  return async (request, given) => {
    const context = given as Context;
    if (request.method !== 'POST') return json(405, { message: 'Lookups are sent with POST.' }, { Allow: 'POST' });
    try {
      const checks = parseChecks(await readJson(request, maxBytes), maxChecks);
      const allows = typeof allow === 'function' ? allowList(await allow(request, context)) : fixedList!;
      const refused = checks.findIndex((check) => !allows(check));
      if (refused >= 0) throw new Refusal(403, `checks[${refused}] is not one that the allowed rules make.`);

      const consent = authorize ? await authorize(request, checks, context) : true;
      if (typeof consent === 'object' && consent?.status) return consent;
      if (consent !== true) throw new Refusal(403, 'These checks are not authorized.');

      const results = checks.length ? await lookup(checks, { signal: request.signal }) : [];
      return json(200, { results: expectVerdicts(results, checks.length) });
    } catch (error) {
      const refusal = refusalOf(error);
      if (!refusal && !request.signal.aborted) onError(error);
      return refusal ?? json(503, { message: 'The checks could not be made.' });
    }
  };
}
