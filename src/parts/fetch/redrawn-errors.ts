import { attributeOf } from '../../page/dom/traversal.js';

const actionOf = (element: Element): string | null => {
  const form = element.querySelector('form') ?? element.closest('form');
  return form && attributeOf(form, 'action');
};

const alikeIn = (page: Document, host: Element): Element[] =>
  [...page.querySelectorAll('validated-form')].filter((element) => actionOf(element) === actionOf(host));

/**
 * The errors on this form in the page that a post was redirected to. A server keeps them for one request only, so going
 * to that page would lose them, and what was typed too.
 */
export async function errorsInRedrawnPage(host: Element, response: Response): Promise<unknown> {
  try {
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');
    const twin = alikeIn(page, host)[alikeIn(document, host).indexOf(host)];
    return JSON.parse(twin?.getAttribute('errors') ?? '{}');
  } catch {
    // Trusted Types can forbid the parser.
    return {};
  }
}
