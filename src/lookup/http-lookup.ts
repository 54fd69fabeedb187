import { askOnceEach, type Check, expectVerdicts, type Lookup, type OwnLookup } from '../engine/definition/checks.js';
import { sleep, withDeadline } from '../engine/basics/waiting.js';
import { MAX_BODY_BYTES, MAX_CHECKS } from './protocol.js';

type HeaderMap = Record<string, string>;

export interface HttpLookupOptions {
  /** Added to each request. A function is called anew for each. */
  headers?: HeaderMap | (() => HeaderMap | Promise<HeaderMap>);
  credentials?: 'omit' | 'same-origin' | 'include';
  /** Milliseconds that one request may take: 8000 unless given. */
  timeout?: number;
  /** Further tries after a lost connection, 429, 502, 503 or 504: 2 unless given. */
  retries?: number;
  /** The most checks in one request: 2000 unless given. */
  maxChecks?: number;
  /** Told why a request went unanswered. Its checks are answered with null. */
  onError?(error: unknown): void;
}

export const DEFAULT_TIMEOUT = 8000;

/** The longest `Retry-After` that is waited for. Past it, checks go unanswered until the time has come. */
const LONGEST_WAIT = 5000;

export const resolveHeaders = async (headers: HttpLookupOptions['headers']): Promise<HeaderMap | undefined> =>
  typeof headers === 'function' ? headers() : headers;

/** Splits checks into requests that keep within the count, and within the body size even at three bytes a character. */
function intoBatches(checks: Check[], maxChecks: number): Check[][] {
  const batches: Check[][] = [];
  let bytes = Infinity;
  for (const check of checks) {
    const size = JSON.stringify(check).replace(/[^\0-\x7f]/g, '...').length + 1;
    if ((bytes += size) > MAX_BODY_BYTES - 100 || batches.at(-1)!.length >= maxChecks) {
      batches.push([]);
      bytes = size;
    }
    batches.at(-1)!.push(check);
  }
  return batches;
}

function retryTime(response: Response): number {
  const header = response.headers.get('retry-after') ?? '';
  return (/^\d+$/.test(header) ? Date.now() + +header * 1000 : Date.parse(header)) || 0;
}

/** A lookup that posts its checks to an endpoint. It rejects only when it is aborted. */
export function httpLookup(url: string | URL, options: HttpLookupOptions = {}): OwnLookup {
  const { timeout = DEFAULT_TIMEOUT, retries = 2, maxChecks = MAX_CHECKS } = options;
  let notBefore = 0;

  /** Gives the verdicts, or the status of an answer without them: 0 for a lost connection. */
  async function post(checks: Check[], signal: AbortSignal): Promise<(boolean | null)[] | number> {
    const headers = new Headers({ 'Content-Type': 'application/json', Accept: 'application/json' });
    for (const header of Object.entries((await resolveHeaders(options.headers)) ?? {})) headers.set(...header);
    const { credentials } = options;
    const body = JSON.stringify({ checks });
    // A redirect leads to a login page at best, and at worst carries our headers to another origin.
    const response = await fetch(url, { method: 'POST', redirect: 'manual', headers, credentials, body, signal }).catch(
      () => {},
    );
    if (!response) return 0;
    const text = await response.text().catch(() => {});
    if (response.ok) return text === undefined ? 0 : expectVerdicts(JSON.parse(text)?.results, checks.length);
    notBefore = Math.max(notBefore, retryTime(response));
    return response.status || 302;
  }

  async function send(checks: Check[], signal: AbortSignal): Promise<(boolean | null)[]> {
    for (let attempt = 0; ; attempt++) {
      const wait = Math.max(notBefore - Date.now(), attempt * 250);
      if (wait > LONGEST_WAIT) throw new Error(`${url} asked for no lookups for now.`);
      if (wait > 0) await sleep(wait, signal);
      const answer = await withDeadline(timeout, signal, (limited) => post(checks, limited));
      if (typeof answer !== 'number') return answer;
      if (attempt >= retries || ![0, 429, 502, 503, 504].includes(answer)) {
        throw new Error(answer ? `${url} answered a lookup with status ${answer}.` : `${url} could not be reached.`);
      }
    }
  }

  const sendAll: Lookup = async (checks, { signal }) => {
    const verdicts: (boolean | null)[][] = [];
    let failed = false;
    for (const batch of intoBatches(checks, maxChecks)) {
      try {
        verdicts.push(failed ? batch.map(() => null) : await send(batch, signal));
      } catch (error) {
        signal.throwIfAborted();
        options.onError?.(error);
        // The later batches would only make the person wait as long again.
        failed = true;
        verdicts.push(batch.map(() => null));
      }
    }
    return verdicts.flat();
  };

  return (checks, given) => askOnceEach(sendAll, checks, given?.signal ?? new AbortController().signal);
}
