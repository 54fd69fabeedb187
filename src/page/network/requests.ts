import type { Entry } from '../../model/snapshot.js';
import { csrfHeaders, isOwnOrigin, isTokenField } from './csrf.js';

export const hasFiles = (entries: Entry[]): boolean =>
  entries.some(([, value]) => typeof value !== 'string' && value.name);

export interface FormRequest extends Pick<RequestInit, 'signal' | 'credentials' | 'redirect'> {
  method: string;
  multipart?: boolean;
  headers?: Record<string, string>;
  /** The fields that are kept from another origin. */
  isPrivate(name: string): boolean;
}

/** Sends form entries as a browser would, but asking for JSON. */
export function sendEntries(
  url: string,
  all: Entry[],
  { multipart, isPrivate, ...init }: FormRequest,
): Promise<Response> {
  const target = new URL(url, document.baseURI);
  const entries = isOwnOrigin(url) ? all : all.filter(([name]) => !isPrivate(name));
  const csrf = entries.some(([name]) => isTokenField(name)) ? {} : csrfHeaders(url);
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
