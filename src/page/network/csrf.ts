/** How a framework hands a page its CSRF token, and takes it back, under its default settings. */
interface Scheme {
  field: string;
  header: string;
  /** Where the page may have the token, if the form does not. */
  inPage(): string | undefined;
  cookie?: { name: string; header: string };
}

const inputNamed = (name: string): string | undefined =>
  document.querySelector<HTMLInputElement>(`input[name=${name}]`)?.value;

export const LARAVEL_FIELD = '_token';

const LARAVEL: Scheme = {
  field: LARAVEL_FIELD,
  header: 'X-CSRF-TOKEN',
  inPage: () => document.querySelector<HTMLMetaElement>('meta[name=csrf-token]')?.content,
  cookie: { name: 'XSRF-TOKEN', header: 'X-XSRF-TOKEN' },
};

const DJANGO: Scheme = {
  field: 'csrfmiddlewaretoken',
  header: 'X-CSRFToken',
  inPage: () => inputNamed(DJANGO.field),
  cookie: { name: 'csrftoken', header: 'X-CSRFToken' },
};

/** Its cookie holds another token than the header's, and scripts cannot read it. */
const ASP_NET: Scheme = {
  field: '__RequestVerificationToken',
  header: 'RequestVerificationToken',
  inPage: () => inputNamed(ASP_NET.field),
};

const SCHEMES = [LARAVEL, DJANGO, ASP_NET];

export const isOwnOrigin = (url: string): boolean => new URL(url, document.baseURI).origin === location.origin;

export const isTokenField = (name: string): boolean => SCHEMES.some(({ field }) => field === name);

function readCookie(name: string): string | undefined {
  const pair = document.cookie.split('; ').find((one) => one.startsWith(`${name}=`));
  try {
    return pair && decodeURIComponent(pair.slice(name.length + 1));
  } catch {
    // Another application on this host may have set it, and that must not stop the request.
    return undefined;
  }
}

export const laravelCookie = (): string | undefined => readCookie(LARAVEL.cookie!.name);

/**
 * Each framework's token as a header: from the form, the page or the cookie. None for another origin. Ports share
 * cookies, so one framework's token does not rule out another's.
 */
export function csrfHeaders(url: string, inForm?: (field: string) => unknown): Record<string, string> {
  if (!isOwnOrigin(url)) return {};
  const headers: Record<string, string> = {};
  for (const { field, header, inPage, cookie } of SCHEMES) {
    // Under `name-style="dots"`, a field that is there twice is a list.
    const token = [inForm?.(field)].flat()[0] || inPage();
    const stored = !token && cookie && readCookie(cookie.name);
    if (token) headers[header] = `${token}`;
    else if (stored) headers[cookie.header] = stored;
  }
  return headers;
}
