import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { buildSync } from 'esbuild';
import { launch } from '../support/e2e.js';
import { startLaravel } from '../support/laravel.js';

const open = await launch();
const app = await startLaravel();
buildSync({
  entryPoints: ['test/support/inertia-page.js'],
  bundle: true,
  format: 'esm',
  outfile: join(app.folder, 'public/inertia-page.js'),
});

function postsOf(page) {
  const paths = [];
  page.on('request', (request) => request.method() === 'POST' && paths.push(new URL(request.url()).pathname));
  return () => paths.filter((path) => path.startsWith('/inertia')).length;
}

describe('FormProps on a page of Inertia’s', () => {
  it('gives its Form the route’s rules, live checks and errors', async (test) => {
    const page = await open(test, `${app.url}/inertia`);
    const posts = postsOf(page);
    await page.fill('email', 'john@example.com');
    await page.press('Save');
    await page.shows('name', 'email');
    assert.equal(posts(), 0);
    await page.fill('email', 'new@example.com');
    await page.fill('name', 'Root');
    await page.shows();
    await page.press('Save');
    assert.deepEqual(await page.shows('name'), { name: 'That name is reserved.' });
    await page.fill('name', 'Ann');
    await page.press('Save');
    await page.waitForSelector('p::-p-text(Saved.)');
    await page.shows();
    assert.equal(posts(), 2);
  });

  it('lets the engine judge the state of useForm, where an unticked box is false', async (test) => {
    const page = await open(test, `${app.url}/inertia-state`, { hasKit: false });
    await page.waitForSelector('[name=name]');
    await page.fill('name', '');
    await page.waitForSelector('output::-p-text(name)');
    assert.deepEqual(await page.texts('output'), ['name']);
    await page.fill('name', 'Ann');
    await page.press('Save');
    await page.waitForSelector('p::-p-text(Saved.)');
  });
});
