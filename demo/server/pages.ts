import { existsSync, readFileSync } from 'node:fs';
import { type DefaultTreeAdapterTypes as Html, parse } from 'parse5';
import type { Definition } from 'validated-form-kit/engine';

export const ROOT = new URL('../../', import.meta.url);

export const readPage = (path: string): string => readFileSync(new URL(path, ROOT), 'utf8');

export function libraryFile(path: string): Response {
  if (!existsSync(new URL(`.${path}`, ROOT))) return new Response('Not found.', { status: 404 });
  const type = path.endsWith('.css') ? 'text/css' : 'text/javascript';
  return new Response(readPage(`.${path}`), { headers: { 'Content-Type': `${type}; charset=utf-8` } });
}

export const escapeHtml = (text: unknown): string =>
  String(text).replace(/[&<>"']/g, (one) => `&#${one.charCodeAt(0)};`);

function findForm(node: Html.ParentNode): Html.Element | undefined {
  if (node.nodeName === 'validated-form') return node as Html.Element;
  return node.childNodes.map((child) => ('childNodes' in child ? findForm(child) : undefined)).find(Boolean);
}

/** The definition in a page's `<validated-form>`. The server reads it from there, so the rules are written once. */
export function definitionOf(path: string): Definition {
  const attributes = Object.fromEntries(findForm(parse(readPage(path)))!.attrs.map(({ name, value }) => [name, value]));
  const { rules = '{}', messages = '{}', labels = '{}', include } = attributes;
  return { rules: JSON.parse(rules), messages: JSON.parse(messages), labels: JSON.parse(labels), include };
}

/** A page's own file, and the demo scripts that it loads. */
function sourcesOf(path: string): string[] {
  const text = readPage(path);
  const scripts = [...text.matchAll(/(?:src="\/demo\/pages|import '\.)\/([\w-]+)\.[jt]s/g)];
  return [path, ...scripts.flatMap(([, name]) => sourcesOf(`demo/pages/${name}.ts`))];
}

/** A page as an answer, with its source at the end. `html` is the page once the server has drawn into it. */
export function pageResponse(path: string, html: string = readPage(path), status: number = 200): Response {
  const listings = sourcesOf(path).map(
    (file) => `<details><summary>${file}</summary><pre tabindex="0">${escapeHtml(readPage(file))}</pre></details>`,
  );
  const page = html.replace(
    '</main>',
    () => `<section id="source"><h2>Source</h2>${listings.join('')}</section></main>`,
  );
  return new Response(page, {
    status,
    headers: { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-store' },
  });
}
