import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { launch } from '../support/e2e.js';
import { artisan, startLaravel } from '../support/laravel.js';

const launched = await launch();
const app = await startLaravel();
const open = (test, path) => launched(test, app.url + path);
const NO_DEBUG = { headers: { 'X-Config': '{"app.debug":false}' } };

describe('the tag around a form', () => {
  it('draws no form of its own, and takes the action and method from that one', async (test) => {
    const page = await open(test, '/view/around');
    const elements = await page.$$eval('validated-form', (all) =>
      all.map((one) => [one.querySelectorAll('form').length, Object.keys(one.rules ?? {})[0] ?? '', !!one.sendAnyway]),
    );
    assert.deepEqual(elements, [
      [1, 'title', true],
      [1, 'name', false],
      [1, '', true],
      [1, '', true],
      [1, '', true],
      [1, 'name', true],
    ]);
  });

  it('leaves the form as it is, and takes other attributes itself', async () => {
    const html = await (await fetch(`${app.url}/view/around`)).text();
    assert.match(
      html,
      /<form id="plain" method="POST" action="[^"]*\/plain\?a=1&amp;b=2"\s+data-x\s+:class="{ on: a > 1 }">/,
    );
    assert.match(html, /<validated-form [^>]* class="wide">/);
  });

  for (const id of ['first', 'letters', 'space', 'bag']) {
    it(`shows the errors of the form "${id}" on that one of four`, async (test) => {
      const page = await open(test, '/view/shared-bag');
      await Promise.all([page.waitForNavigation(), page.click(`#${id} button`)]);
      assert.deepEqual(await page.$$eval('validated-form[errors] form', (forms) => forms.map((form) => form.id)), [id]);
    });
  }

  it('leaves a field with no control to the server, but not a box or a list of rows, and words errors as the server does', async (test) => {
    const page = await open(test, '/view/added');
    await page.press('Save');
    await page.shows('rows', 'new_password', 'terms');
    await page.$eval('validated-rows', (list) => void list.addRow());
    await page.press('Save');
    const shown = await page.shows('new_password', 'terms', 'rows.0.name');
    const { errors } = await page.$eval('form', async (form) =>
      (
        await fetch(form.action, { method: 'POST', body: new FormData(form), headers: { Accept: 'application/json' } })
      ).json(),
    );
    // A row's field goes by its label in the page, where the server has only its path.
    const worded = Object.entries(errors).map(([path, [first]]) => [path, first.replace('rows.0.name', 'Name')]);
    assert.deepEqual(shown, Object.fromEntries(worded));
    await page.fill('new_password', 'x');
    await page.fill('rows[0][name]', 'x');
    await page.click('[name=terms]');
    await Promise.all([page.waitForNavigation(), page.press('Save')]);
    assert.deepEqual(await page.texts('p'), ['Saved.']);
  });
});

describe('rules that are left to the server', () => {
  it('are told of in the console, in debug mode alone', async (test) => {
    const page = await open(test, '/view/live');
    const warnings = [];
    page.on('console', (message) => message.type() === 'warn' && warnings.push(message.text()));
    await page.reload();
    await page.waitForSelector('[role=status]');
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /cleaned \(nullable, unique\): .*\(tests\/live-requests\.php:\d+\)/);
    assert.match(await (await fetch(`${app.url}/view/unasked`)).text(), /data-debug="[^"]*no route takes a POST/);
    for (const view of ['live', 'unasked'])
      assert.doesNotMatch(await (await fetch(`${app.url}/view/${view}`, NO_DEBUG)).text(), /debug|\.php/);
  });

  it('mark a field, though only another branch of rules() has them', async (test) => {
    const page = await open(test, '/view/case?case=StricterElsewhere');
    assert.deepEqual(await page.$eval('validated-form', ({ rules }) => rules), {
      title: ['required'],
      lead: ['required', 'server'],
    });
  });

  it('name the skipWhen callback that keeps a value from being trimmed', async () => {
    const html = await (await fetch(`${app.url}/view/case?case=Untrimmed`)).text();
    assert.match(html, /may skip TrimStrings \(tests\/source-routes\.php:\d+\)/);
  });

  it('can all be vouched for at once', async (test) => {
    const page = await open(test, '/view/case?case=PreparedWholly&instant=true');
    assert.doesNotMatch(`${await page.$eval('validated-form', ({ rules }) => rules.kind)}`, /server/);
  });
});

describe('validated-form:inspect', () => {
  for (const uri of ['live/{user}', '/live/7']) {
    it(`tells of ${uri} which rules are instant, can be live, or wait, and why`, () => {
      const { status, output } = artisan(app, 'validated-form:inspect', uri);
      assert.equal(status, 0, output);
      assert.match(output, /^POST \/live\/\{user\}\n {2}From Asked \(tests\/live-requests\.php:\d+\)/);
      assert.match(output, /email +instant +nullable, email\n +live +unique\n/);
      assert.match(output, /cleaned +post +nullable, unique: .+ \(tests\/live-requests\.php:\d+\)/);
      assert.match(output, /Routes: 1 with rules.*\nRules: 9 instant, 7 can be live, 3 wait for the post/);
    });
  }

  it('goes through every writing route, and not the package’s own', () => {
    const { status, output } = artisan(app, 'validated-form:inspect');
    assert.equal(status, 0, output);
    assert.match(output, /POST \/people\n[^]*PUT \/people\/\{user\}\n[^]*Routes: \d\d+ with rules/);
    assert.match(output, /POST \/draft\n {2}It is not seen to validate/);
    assert.doesNotMatch(output, /GET |validated-form\/lookup/);
  });

  it('fails for an address that no route takes', () => {
    const { status, output } = artisan(app, 'validated-form:inspect', 'nowhere');
    assert.deepEqual([status, output.trim()], [1, 'No route takes a post at "nowhere".']);
  });
});
