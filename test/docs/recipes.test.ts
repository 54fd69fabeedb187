// Does the job of each recipe with the manual's own code.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { it } from 'node:test';
import { examples } from '../support/docs.js';
import { launch } from '../support/e2e.js';
import { serve } from '../support/http.js';

const launched = await launch();
const [posted, modal, wizard, details, long] = examples('docs/recipes.md', 'html');
const [revealing] = examples('docs/recipes.md', 'javascript');
const SENT = 'The form was sent.';

/** Its server refuses the first post with these errors, if there are any, and takes the others. */
async function open(test, html, errors) {
  const posts = [];
  const server = await serve(async (request, response) => {
    const { method, url } = request;
    if (method === 'POST') {
      const isRefused = posts.push([url, await text(request)]) === 1 && errors;
      return response.writeHead(isRefused ? 422 : 200).end(JSON.stringify({ errors }));
    }
    if (/^\/(?:dist|node_modules)\//.test(url)) return response.end(readFileSync(`.${url}`));
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    response.end(`<!doctype html><script src="/dist/validated-form.min.js"></script>${html}`);
  });
  test.after(server.close);
  return Object.assign(await launched(test, server.url), { posts });
}

it('a form that a script posts shows its 422, and then saves', async (test) => {
  const page = await open(test, posted, { email: ['Taken.'] });
  await page.press('Subscribe');
  await page.shows('email');
  await page.fill('email', 'ann@example.com');
  await page.shows();
  await page.press('Subscribe');
  assert.deepEqual(await page.shows('email'), { email: 'Taken.' });
  await page.fill('email', 'bea@example.com');
  await page.press('Subscribe');
  await page.waitForSelector('output::-p-text(Thank you.)');
  assert.equal(page.posts.length, 2);
});

it('one modal shows nothing of the record that it had before', async (test) => {
  const page = await open(test, modal, { form: ['Ann is locked.'] });
  await page.press('Edit Ann');
  await page.press('Save');
  await page.shows('form');
  await page.press('Close');
  await page.press('Edit Bea');
  await page.shows();
  await page.press('Save');
  await page.says(SENT);
  assert.deepEqual(page.posts.at(-1), ['/people/2', 'name=Bea']);
  await page.press('Close');
  await page.press('Edit Ann');
  await page.waitForFunction(() => !document.querySelector('[role=status]').textContent);
});

it('a wizard goes on when its step is right, and back to what the server refuses', async (test) => {
  const page = await open(test, wizard, { name: ['Not that name.'] });
  await page.press('Next');
  await page.shows('name');
  await page.fill('name', 'Ann');
  await page.press('Next');
  await page.waitForSelector('[name=address]:focus');
  await page.fill('address', 'Oslo');
  await page.press('Save');
  await page.waitForSelector('[name=name]:focus');
  assert.deepEqual(await page.shows('name'), { name: 'Not that name.' });
});

it('a closed details element opens at its error', async (test) => {
  const page = await open(test, details);
  await page.press('Save');
  await page.waitForSelector('[open] [name=city]:focus');
});

it('a Bootstrap tab and the panel in it open at their error', async (test) => {
  const page = await open(
    test,
    `<link rel="stylesheet" href="/node_modules/bootstrap/dist/css/bootstrap.css">
    <script src="/node_modules/bootstrap/dist/js/bootstrap.js"></script>
    <nav class="nav">${['one', 'two'].map((id, index) => `<a class="nav-link ${index ? '' : 'active'}" data-bs-toggle="tab" data-bs-target="#${id}">${id}</a>`).join('')}</nav>
    <validated-form rules='{ "city": "required" }'><form><div class="tab-content"><div class="tab-pane fade show active" id="one">One</div>
    <div class="tab-pane fade" id="two"><div class="collapse"><input name="city"></div></div></div><button>Save</button></form></validated-form>
    <script>${revealing}</script>`,
  );
  await page.press('Save');
  await page.waitForSelector('#two.show .collapse.show [name=city]:focus');
});

it('a long form outlasts a cut network', async (test) => {
  const page = await open(test, long);
  await page.press('Add an item');
  await page.fill('items[0]', 'Tea');
  await page.fill('items[1]', 'Rice');
  await page.setOfflineMode(true);
  await page.press('Save');
  assert.match((await page.shows(''))[''], /could not reach the server/);
  await page.setOfflineMode(false);
  await page.press('Save');
  await page.says(SENT);
  assert.deepEqual([...new URLSearchParams(page.posts[0][1]).values()], ['Tea', 'Rice']);
});

it('the listener of validated-paste takes the dashes out', async (test) => {
  const page = await open(test, `<textarea>Ann\t555-123-4567</textarea>${examples('docs/pasting.md', 'html')[1]}`);
  await page.focus('textarea');
  await page.keyboard.down('Control');
  for (const key of 'ac') await page.keyboard.press(key);
  await page.focus('input');
  await page.keyboard.press('v');
  await page.waitForFunction(() => document.querySelector('[name$="[phone]"]').value === '5551234567');
});
