import { withDeadline } from '../../engine/basics/waiting.js';
import type { Check, Lookup } from '../../engine/definition/checks.js';
import { DEFAULT_TIMEOUT, httpLookup, type HttpLookupOptions, resolveHeaders } from '../../lookup/http-lookup.js';
import { Precognition } from '../../lookup/precognition.js';
import type { Server } from '../../lookup/server.js';
import type { Entry } from '../../model/snapshot.js';
import { csrfHeaders, isTokenField } from './csrf.js';
import { hasFiles, sendEntries } from './requests.js';

export interface LookupOptions extends HttpLookupOptions {
  /** Milliseconds without a new check before the waiting ones are sent: 250 unless given. */
  debounce?: number;
}

export interface LinkSettings {
  endpoint: string | undefined;
  precognition: boolean;
  lookup: Lookup | undefined;
  options: LookupOptions;
}

export interface LinkDelegate {
  settings(): LinkSettings;
  entries(): Entry[];
  /** The form's own `method` attribute. */
  method(): string | null;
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
  #precognition: { endpoint: string | undefined; client: Precognition } | undefined;

  constructor(delegate: LinkDelegate) {
    this.#delegate = delegate;
  }

  timeout(): number {
    return this.#delegate.settings().options.timeout ?? DEFAULT_TIMEOUT;
  }

  debounce(): number {
    return this.#delegate.settings().options.debounce ?? DEFAULT_DEBOUNCE;
  }

  route(): 'none' | 'on' | 'off' {
    const { precognition, endpoint } = this.#delegate.settings();
    if (!precognition || !endpoint) return 'none';
    return this.#route.off ? 'off' : 'on';
  }

  async lookUp(checks: Check[], signal: AbortSignal): Promise<(boolean | null)[]> {
    const { lookup, endpoint } = this.#delegate.settings();
    if (lookup) return withDeadline(this.timeout(), signal, (limited) => lookup(checks, { signal: limited }));
    if (!endpoint) throw new Error('A lookup rule needs an "endpoint" attribute or a "lookup" function.');
    return this.#clientFor(endpoint)(checks, { signal });
  }

  async askRoute(paths: string[], signal: AbortSignal): ReturnType<Server['askRoute']> {
    const { endpoint, options } = this.#delegate.settings();
    const all = this.#delegate.entries();
    const texts = all.filter(([, value]) => typeof value === 'string');
    const method = /^get$/i.test(this.#delegate.method() ?? '') ? 'GET' : 'POST';
    const send = async (headers: Record<string, string>, abort?: AbortSignal): Promise<Response> =>
      sendEntries(endpoint!, texts, {
        method,
        isPrivate: isTokenField,
        credentials: options.credentials,
        redirect: 'manual',
        signal: abort ?? AbortSignal.timeout(this.timeout()),
        headers: { ...(await resolveHeaders(options.headers)), ...headers },
      });
    const route = this.#route;
    const errors = await withDeadline(this.timeout(), signal, (limited) => route.ask(paths, limited, send));
    return { errors, lackedFiles: hasFiles(all) };
  }

  get #route(): Precognition {
    const { endpoint } = this.#delegate.settings();
    if (!this.#precognition || this.#precognition.endpoint !== endpoint)
      this.#precognition = { endpoint, client: new Precognition() };
    return this.#precognition.client;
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
