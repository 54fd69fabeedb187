import { withDeadline } from '../../engine/basics/waiting.js';
import type { Check, Lookup } from '../../engine/definition/checks.js';
import { DEFAULT_TIMEOUT, httpLookup, type HttpLookupOptions, resolveHeaders } from '../../lookup/http-lookup.js';
import type { Server } from '../../lookup/server.js';
import { csrfHeaders } from './csrf.js';

export interface LookupOptions extends HttpLookupOptions {
  /** Milliseconds without a new check before the waiting ones are sent: 250 unless given. */
  debounce?: number;
}

export interface LinkSettings {
  endpoint: string | undefined;
  lookup: Lookup | undefined;
  options: LookupOptions;
}

export interface LinkDelegate {
  settings(): LinkSettings;
  /** The value of the form's CSRF field of that name. */
  token(name: string): unknown;
  onError(error: unknown): void;
}

const DEFAULT_DEBOUNCE = 250;

/** Carries a form's questions to the endpoint or the function that its element names. */
export class ServerLink implements Server {
  readonly #delegate: LinkDelegate;
  /** Kept while its settings are, since it remembers a `Retry-After`. */
  #client: { settings: string; lookup: Lookup } | undefined;

  constructor(delegate: LinkDelegate) {
    this.#delegate = delegate;
  }

  timeout(): number {
    return this.#delegate.settings().options.timeout ?? DEFAULT_TIMEOUT;
  }

  debounce(): number {
    return this.#delegate.settings().options.debounce ?? DEFAULT_DEBOUNCE;
  }

  async lookUp(checks: Check[], signal: AbortSignal): Promise<(boolean | null)[]> {
    const { lookup, endpoint } = this.#delegate.settings();
    if (lookup) return withDeadline(this.timeout(), signal, (limited) => lookup(checks, { signal: limited }));
    if (!endpoint) throw new Error('A lookup rule needs an "endpoint" attribute or a "lookup" function.');
    return this.#clientFor(endpoint)(checks, { signal });
  }

  #clientFor(endpoint: string): Lookup {
    const options = (): LookupOptions => this.#delegate.settings().options;
    const { credentials, timeout, retries, maxChecks } = options();
    const settings = JSON.stringify([endpoint, credentials, timeout, retries, maxChecks]);
    if (this.#client?.settings === settings) return this.#client.lookup;
    const lookup = httpLookup(endpoint, {
      ...options(),
      headers: async () => ({
        ...csrfHeaders(endpoint, (name) => this.#delegate.token(name)),
        ...(await resolveHeaders(options().headers)),
      }),
      onError: (error) => {
        options().onError?.(error);
        this.#delegate.onError(error);
      },
    });
    this.#client = { settings, lookup };
    return lookup;
  }
}
