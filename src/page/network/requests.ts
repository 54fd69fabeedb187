import type { Entry } from '../../model/snapshot.js';

export const hasFiles = (entries: Entry[]): boolean =>
  entries.some(([, value]) => typeof value !== 'string' && value.name);

const isOwnOrigin = (url: string): boolean => new URL(url, document.baseURI).origin === location.origin;

/** Laravel's CSRF token as a header: from the form, the page's meta tag or the cookie. None for another origin. */
export function csrfHeaders(url: string, formToken?: unknown): Record<string, string> {
  if (!isOwnOrigin(url)) return {};
  const token = formToken || document.querySelector<HTMLMetaElement>('meta[name=csrf-token]')?.content;
  if (token) return { 'X-CSRF-TOKEN': `${token}` };
  const cookie = /(?:^|; )XSRF-TOKEN=([^;]+)/.exec(document.cookie)?.[1];
  return cookie ? { 'X-XSRF-TOKEN': decodeURIComponent(cookie) } : {};
}

export interface FormRequest extends Pick<RequestInit, 'signal' | 'credentials' | 'redirect'> {
  method: string;
  multipart?: boolean;
  headers?: Record<string, string>;
}

/** Sends form entries as a browser would, but asking for JSON. */
export function sendEntries(url: string, all: Entry[], { multipart, ...init }: FormRequest): Promise<Response> {
  const target = new URL(url, document.baseURI);
  const entries = isOwnOrigin(url) ? all : all.filter(([name]) => name !== '_token');
  const csrf = entries.some(([name]) => name === '_token') ? {} : csrfHeaders(url);
  const isGet = /^get$/i.test(init.method);
  const body = !isGet && (multipart || hasFiles(entries)) ? new FormData() : new URLSearchParams();
  for (const [name, value] of entries) {
    body.append(name, (typeof value === 'string' || body instanceof FormData ? value : value.name) as string);
  }
  if (isGet) target.search = `${body}`;
  return fetch(target, {
    ...init,
    body: isGet ? undefined : body,
    headers: { Accept: 'application/json', ...csrf, ...init.headers },
    // A redirect would carry the token's header to wherever it leads.
    mode: Object.keys(csrf).length ? 'same-origin' : 'cors',
  });
}
