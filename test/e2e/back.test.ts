// Back in a tab of its own, where a logout's headers and Turbo act as they do for a person.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { after, test } from 'node:test';
import { launch } from '../support/e2e.js';
import { pause, until } from '../support/endpoint.js';
import { serve } from '../support/http.js';

const SCRIPTS = {
  '/kit.js': 'dist/validated-form.min.js',
  '/turbo.js': 'node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js',
};
const LINKS = '<a id="away" href="/away" data-turbo="false">Away</a><a id="out" href="/logout">Log out</a>';
const row = (key, id = '', name = '') =>
  `<p><input type="hidden" name="p[${key}][id]" value="${id}"><input name="p[${key}][name]" value="${name}"></p>`;

let saved = 'A';
const server = await serve(async (request, response) => {
  if (SCRIPTS[request.url]) return response.end(readFileSync(SCRIPTS[request.url]));
  if (request.method === 'POST') {
    saved = new URLSearchParams(await text(request)).get('p[0][name]');
    return response.writeHead(303, { Location: '/turbo/saved' }).end();
  }
  if (request.url === '/logout')
    return response.writeHead(302, { Location: '/bye', 'Clear-Site-Data': '"storage"' }).end();
  const turbo = request.url.startsWith('/turbo') ? '<script src="/turbo.js"></script>' : '';
  const form = `<validated-form><form method="post"><validated-rows><template>${row('{i}')}</template>${row(0, 5, saved)}
    </validated-rows><input name="note"><button>Save</button></form></validated-form>`;
  response.writeHead(200, { 'Content-Type': 'text/html', 'Cache-Control': 'no-store' });
  response.end(`<!doctype html><head><script src="/kit.js"></script>${turbo}<script>onunload = () => {}</script></head>
    <body>${request.url.endsWith('/edit') ? form : ''}${LINKS}</body>`);
});
after(() => server.close());
const origin = server.url;
const open = await launch();

const follow = (page, link) => Promise.all([page.waitForNavigation(), page.click(link)]);
const nameIn = (page) => page.$eval('[name="p[0][name]"]', ({ value }) => value).catch(() => {});

test('a logout that clears the storage leaves nothing in it, and nothing comes back', async (t) => {
  const page = await open(t, `${origin}/edit`);
  await page.fill('p[0][name]', 'private');
  await page.fill('note', 'private');
  await follow(page, '#out');
  assert.deepEqual(await page.evaluate(() => Object.keys(sessionStorage)), []);
  await page.goBack();
  await pause(300);
  assert.deepEqual([await nameIn(page), await page.$eval('[name=note]', ({ value }) => value)], [saved, '']);
});

test('under Turbo, an old draft is not put over a value that has been saved since', async (t) => {
  const page = await open(t, `${origin}/turbo/edit`);
  await page.fill('p[0][name]', 'B');
  await follow(page, '#away');
  await page.goBack();
  await until(async () => (await nameIn(page)) === 'B');
  await page.fill('p[0][name]', 'C');
  await page.press('Save');
  await page.waitForFunction(() => !document.querySelector('form'));
  await follow(page, '#away');
  await Promise.all([page.waitForNavigation(), page.evaluate(() => void setTimeout(() => history.go(-2)))]);
  await until(() => nameIn(page));
  await pause(300);
  assert.equal(await nameIn(page), 'C');
});
