import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { startExample } from '../../scripts/laravel-example.js';
import { launch } from '../support/e2e.js';
import { artisan, startLaravel } from '../support/laravel.js';

const launched = await launch();
const app = await startLaravel();
const addressOf = (path, blade, query) => `${app.url}${path}?${new URLSearchParams({ blade, ...query })}`;
const serve = (test, blade, query) => launched(test, addressOf('/served', blade, query));

const FIELDS = '<input name="name" aria-label="Name"><input name="email" aria-label="E-mail"><button>Save</button>';
const FORM = `<form method="post" action="/guests">@csrf ${FIELDS}</form>`;

const submit = (page) => Promise.all([page.waitForNavigation(), page.press('Save')]);
const boxes = (page) =>
  page.$$eval('input, button, form', (nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));

describe('a page that the middleware serves', () => {
  it('shows the route’s messages, and posts all the same', async (test) => {
    const page = await serve(test, `@error('name')<p>{{ $message }}</p>@enderror ${FORM}`);
    await page.fill('name', 'Johanna');
    const { name } = await page.shows('name');
    await submit(page);
    assert.ok((await page.texts('p')).includes(name));
    await page.fill('name', 'Jo');
    await page.shows();
    await submit(page);
    assert.deepEqual(await page.texts('p'), ['Saved.']);
  });

  it('does not double an error that the view prints beside its field', async (test) => {
    const printed = `@error('name')<span class="invalid-feedback">{{ $message }}</span>@enderror`;
    const page = await serve(test, FORM.replace('<input name="email"', `${printed}$&`));
    await submit(page);
    await page.waitForSelector('[name=name][aria-invalid=true]');
    await page.fill('name', '');
    const message = await page.$eval('.invalid-feedback', (node) => node.textContent);
    const shown = await page.$$eval('form *:not([role=status], [role=status] *)', (nodes) =>
      nodes.filter((node) => !node.children.length && node.checkVisibility()).map((node) => node.textContent),
    );
    assert.equal(shown.filter((text) => text === message).length, 1);
  });

  it('asks the database for the routes that are listed', async (test) => {
    const page = await serve(test, FORM, { 'live[]': 'guests.store' });
    await page.fill('email', 'john@example.com');
    await page.shows('email');
  });

  it('moves no control', async (test) => {
    const styles = `<style>.card > form { display: grid; grid-template-columns: 1fr 1fr; gap: 20px }
      form > :not(:last-child) { margin-bottom: 30px } form > :not([hidden]) ~ :not([hidden]) { margin-top: 9px }</style>`;
    const blade = `${styles}<div class="card">${FORM}</div><table>${FORM.replace(FIELDS, `<tr><td>${FIELDS}</tr>`)}</table>`;
    const without = await boxes(await launched(test, addressOf('/plain-page', blade), { hasKit: false }));
    const page = await serve(test, blade);
    assert.deepEqual(await boxes(page), without);
    await page.$eval('table [name=name]', (input) => input.focus());
    await page.keyboard.type('Johanna');
    await page.keyboard.press('Tab');
    await page.waitForSelector('table [data-error-for=name]');
  });

  it('moves no control of a form whose token is inside a box', async (test) => {
    const blade = `<style>form > :not(:last-child) { margin-bottom: 30px }</style>
      <form method="post" action="/guests"><div>@csrf ${FIELDS}</div></form><p><button>Next</button></p>`;
    const without = await boxes(await launched(test, addressOf('/plain-page', blade), { hasKit: false }));
    const page = await serve(test, blade);
    assert.deepEqual(await boxes(page), without);
    await page.fill('name', 'Johanna');
    await page.shows('name');
  });

  it('gives each of 200 forms the one definition', async (test) => {
    const page = await launched(test, `${app.url}/guest-rows?count=200`);
    await page.type('[action$="/150"] [name=name]', 'Much too long');
    await page.keyboard.press('Tab');
    await page.shows('name');
    assert.ok(await page.$('[action$="/150"] [data-error-for]'));
  });

  for (const [library, file, start] of [
    ['jQuery Validation', 'jquery-validation/dist/jquery.validate.js', 'validate'],
    ['Parsley', 'parsleyjs/dist/parsley.js', 'parsley'],
  ])
    it(`leaves a form to ${library}, though that starts later`, async (test) => {
      const page = await serve(test, FORM);
      for (const path of ['jquery/dist/jquery.js', file]) await page.addScriptTag({ path: `node_modules/${path}` });
      await page.evaluate(`void jQuery('form').${start}()`);
      await page.fill('name', 'Johanna');
      assert.equal(await page.$('validated-form, [data-error-for]'), null);
    });

  it('adds nothing to a Livewire component, whose next render would replace the controls after it', async (test) => {
    const page = await serve(test, `<div wire:id="1">${FORM}</div>${FORM}`);
    await page.fill('name', 'Johanna');
    assert.equal(await page.$('div validated-form, [data-error-for]'), null);
  });

  it('works under a policy with a nonce, parts included', async (test) => {
    const policy = "default-src 'none'; script-src 'nonce-abc123'; connect-src 'self'";
    const page = await serve(test, FORM, { 'headers[Content-Security-Policy]': policy });
    await page.fill('name', 'Johanna');
    await page.shows('name');
    const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    assert.match(loaded.join(), /post-limits-/);
  });
});

describe('@validatedFormScript', () => {
  it('serves a layout that uses the tag alone, with the nonce that it is given', async (test) => {
    const blade = `@validatedFormScript('abc123') <x-validated-form>${FORM}</x-validated-form>`;
    const policy = { 'headers[Content-Security-Policy]': "script-src 'nonce-abc123'" };
    const page = await launched(test, addressOf('/plain-page', blade, policy));
    await page.press('Save');
    await page.shows('name');
  });
});

/** The example, with the directive in place of the script that it has copied. */
async function exampleFrom(source) {
  const example = await startExample({ source });
  after(example.close);
  const layout = join(example.folder, 'resources/views/layout.blade.php');
  writeFileSync(layout, readFileSync(layout, 'utf8').replace(/<script.*/, '@validatedFormScript'));
  return example;
}

async function runsFoundingForm(test, { url }) {
  const page = await launched(test, url);
  await page.waitForSelector('validated-rows input');
  const [name, number] = await page.$$eval('validated-rows input', (inputs) => inputs.map((input) => input.name));
  await page.fill(name, 'Joan');
  await page.fill(number, '111');
  await page.waitForSelector('[data-error-for]');
  assert.match(Object.values(await page.messages()).join(), /belongs to someone else/);
}

describe('the package’s archive', async () => {
  const example = await exampleFrom('artifact');

  it('holds only what an application needs', () => {
    const root = join(example.folder, 'vendor/validated-form-kit/laravel');
    assert.deepEqual(readdirSync(root), ['LICENSE', 'composer.json', 'dist', 'laravel']);
    assert.deepEqual(readdirSync(join(root, 'laravel')), ['config', 'resources', 'routes', 'src']);
  });

  it('runs the founding form with no npm, and with cached routes and views', async (test) => {
    for (const command of ['route:cache', 'view:cache']) assert.equal(artisan(example, command).status, 0);
    await runsFoundingForm(test, example);
  });

  it('serves a plain form by the one line, with cached routes and views', async (test) => {
    const example = await exampleFrom('artifact');
    const kernel = join(example.folder, 'app/Kernel.php');
    const line = '\\ValidatedFormKit\\ValidateForms::class,';
    writeFileSync(kernel, readFileSync(kernel, 'utf8').replace('SubstituteBindings::class,', `$& ${line}`));
    writeFileSync(
      join(example.folder, 'resources/views/person.blade.php'),
      `<!doctype html><form method="post" action="/people/1">@csrf @method('PUT') <input name="fullname"></form>`,
    );
    for (const command of ['route:cache', 'view:cache']) assert.equal(artisan(example, command).status, 0);
    const page = await launched(test, `${example.url}/people/1`);
    await page.fill('fullname', 'x'.repeat(300));
    await page.shows('fullname');
  });

  it('publishes its scripts at the address that pages ask for', async () => {
    assert.equal(artisan(example, 'vendor:publish', '--tag=validated-form-script').status, 0);
    const [, address] = /type="module" src="(.*?)"/.exec(await (await fetch(example.url)).text());
    assert.ok(existsSync(join(example.folder, 'public', address)));
  });
});

describe('the package from git', async () => {
  const example = await exampleFrom('git');

  it('draws the page with no script, and logs what to do', async () => {
    const response = await fetch(example.url);
    assert.ok(response.ok);
    assert.doesNotMatch(await response.text(), /type="module"/);
    assert.match(example.log(), /npm run pack:laravel/);
  });

  it('serves the script of the npm package', async (test) => {
    cpSync('dist/auto', join(example.folder, 'node_modules/validated-form-kit/dist/auto'), { recursive: true });
    await runsFoundingForm(test, example);
  });
});
