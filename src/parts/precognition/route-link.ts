import type { FormAccess } from '../../elements/form-part.js';
import { withDeadline } from '../../engine/basics/waiting.js';
import { resolveHeaders } from '../../lookup/http-lookup.js';
import { attributeOf } from '../../page/dom/traversal.js';
import { isTokenField } from '../../page/network/csrf.js';
import { hasFiles, sendEntries } from '../../page/network/requests.js';
import { Precognition } from './route-client.js';

/** Carries a form's values to the route that its element names. */
export class RouteLink {
  readonly #element: FormAccess;
  #known: { endpoint: string | undefined; route: Precognition } | undefined;

  constructor(element: FormAccess) {
    this.#element = element;
  }

  get isOff(): boolean {
    return this.#route.off;
  }

  /** Gives the route's `errors`, and whether a chosen file was left out of the request. Rejects if it could not tell. */
  async ask(paths: string[], signal: AbortSignal): Promise<{ errors: unknown; lackedFiles: boolean }> {
    const { host, source, server } = this.#element;
    const { endpoint, lookupOptions } = host;
    const all = source.entries();
    const texts = all.filter(([, value]) => typeof value === 'string');
    const method = /^get$/i.test((source.form && attributeOf(source.form, 'method')) ?? '') ? 'GET' : 'POST';
    const send = async (headers: Record<string, string>, abort?: AbortSignal): Promise<Response> =>
      sendEntries(endpoint!, texts, {
        method,
        isPrivate: isTokenField,
        credentials: lookupOptions?.credentials,
        redirect: 'manual',
        signal: abort ?? AbortSignal.timeout(server.timeout()),
        headers: { ...(await resolveHeaders(lookupOptions?.headers)), ...headers },
      });
    const route = this.#route;
    const errors = await withDeadline(server.timeout(), signal, (limited) => route.ask(paths, limited, send));
    return { errors, lackedFiles: hasFiles(all) };
  }

  get #route(): Precognition {
    const { endpoint } = this.#element.host;
    if (!this.#known || this.#known.endpoint !== endpoint) this.#known = { endpoint, route: new Precognition() };
    return this.#known.route;
  }
}
