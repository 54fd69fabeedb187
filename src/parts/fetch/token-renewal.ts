import type { Entry } from '../../model/snapshot.js';
import { LARAVEL_FIELD, laravelCookie } from '../../page/network/csrf.js';

const TIMEOUT_MS = 8000;

const HOLDERS = `input[name=${LARAVEL_FIELD}],meta[name=csrf-token]`;

const attributeWithToken = (holder: Element): string => (holder.localName === 'meta' ? 'content' : 'value');

const tokenIn = (holder: Element): string | null => holder.getAttribute(attributeWithToken(holder));

export type Renewal = 'renewed' | 'signedOut' | 'failed';

/** Gets a new session's CSRF token from the page's own address, as a reload would, and puts it into the page. */
export class TokenRenewal {
  readonly #host: Element;
  /** The address wanted a login. If the person has signed in since, in another tab, the token is another again. */
  #awaitsLogin = false;
  #token: string | undefined;

  constructor(host: Element) {
    this.#host = host;
  }

  async renew(): Promise<Renewal> {
    const cookie = laravelCookie();
    try {
      const response = await fetch(location.href, {
        headers: { Accept: 'text/html' },
        mode: 'same-origin',
        cache: 'no-store',
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      this.#awaitsLogin = response.status === 401 || new URL(response.url).pathname !== location.pathname;
      if (this.#awaitsLogin) return 'signedOut';
      if (!response.ok) return 'failed';
      const holder = new DOMParser().parseFromString(await response.text(), 'text/html').querySelector(HOLDERS);
      const token = holder && tokenIn(holder);
      return (token ? this.#putIn(token) : laravelCookie() !== cookie) ? 'renewed' : 'failed';
    } catch {
      // The network is down, the login is on another origin, or Trusted Types forbid the parser.
      return 'failed';
    }
  }

  /** The entries to post: with a token for the login that the person was last told to make, if they have made it. */
  async prepare(entries: Entry[]): Promise<Entry[]> {
    if (!this.#awaitsLogin || (await this.renew()) !== 'renewed') return entries;
    return entries.map(([name, value]) => [name, name === LARAVEL_FIELD ? (this.#token ?? value) : value]);
  }

  /** The page's other forms have the same stale token, unless they are another application's. Tells whether it is new. */
  #putIn(token: string): boolean {
    const roots = new Set([this.#host.getRootNode() as ParentNode, document]);
    const holders = [...roots].flatMap((root) => [...root.querySelectorAll(HOLDERS)]);
    const own = this.#host.querySelector(HOLDERS) ?? holders[0];
    const stale = own && tokenIn(own);
    for (const holder of holders) if (tokenIn(holder) === stale) holder.setAttribute(attributeWithToken(holder), token);
    this.#token = token;
    return stale !== token;
  }
}
