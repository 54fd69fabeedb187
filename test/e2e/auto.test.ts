// `dist/auto/validated-form.js`, from another origin and under a strict policy, with parts that are slow or fail.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import portuguese from '../../src/locales/pt-BR.js';
import { launch } from '../support/e2e.js';
import { until } from '../support/endpoint.js';
import { serve } from '../support/http.js';

const open = await launch();

/** `withheld` parts wait until `release`, and `broken` ones are not found. */
async function site(test, markup, { withheld = [], broken = [] } = {}) {
  const loaded = new Map();
  const posts = [];
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const cdn = await serve(async (request, response) => {
    const file = new URL(request.url, 'http://cdn').pathname.slice(1);
    const name = file.replace(/-[\w-]{8}\.js$/, '');
    if (withheld.includes(name)) await released;
    if (broken.includes(name)) return response.writeHead(404).end();
    const code = readFileSync(`dist/auto/${file}`);
    loaded.set(file, { name, size: gzipSync(code).length });
    response.writeHead(200, { 'Content-Type': 'text/javascript', 'Access-Control-Allow-Origin': '*' }).end(code);
  });
  const home = await serve(async (request, response) => {
    if (request.method === 'POST') {
      const body = `${Buffer.concat(await request.toArray())}`;
      if (request.url === '/lookup')
        return response.end(JSON.stringify({ results: JSON.parse(body).checks.map(() => true) }));
      posts.push({ body, isFetched: request.headers.accept === 'application/json' });
      return response.writeHead(204).end();
    }
    const policy = `default-src 'none'; script-src 'nonce-n'; connect-src 'self'; require-trusted-types-for 'script'`;
    response.writeHead(200, { 'Content-Type': 'text/html', 'Content-Security-Policy': policy }).end(`<!doctype html>
      <script nonce="n">told = []; addEventListener('validated-error', ({ detail }) => told.push(detail.error.message))</script>
      <script nonce="n" type="module" src="${cdn.url}/validated-form.js?v=1"></script>${markup.replace('{cdn}', cdn.url)}`);
  });
  for (const end of [release, cdn.close, home.close]) test.after(() => end());
  const page = await open(test, home.url, { hasKit: false });
  await page.evaluate(() => customElements.whenDefined('validated-form').then(() => {}));
  return Object.assign(page, {
    posts,
    release,
    bytes: () => [...loaded.values()].reduce((sum, { size }) => sum + size, 0),
    parts: () =>
      [...loaded.values()]
        .map(({ name }) => name)
        .filter((name) => !/^(?:validated|core|shared)/.test(name))
        .sort(),
    settled: () => page.$$eval('validated-form', (all) => Promise.all(all.map((one) => one.updateComplete))),
    told: () => page.evaluate('told'),
    state: (name) => page.$eval(`[name="${name}"]`, (input) => input.dataset.validity),
    posted: async () => (await until(() => posts.length), posts),
  });
}

const form = (rules, controls, attributes = '') =>
  `<validated-form rules='${JSON.stringify(rules)}' ${attributes}><form method="post">${controls}<button>Save</button></form></validated-form>`;

const list = (attributes, rows = '') =>
  `<validated-rows ${attributes}><template><p><input name="p[{i}]"></p></template>${rows}</validated-rows>`;

const GO = '<button type="button" id="go">Go</button>';

const postByScript = (page) =>
  page.$eval('#go', (button) => button.addEventListener('click', () => button.form.submit()));

describe('what a page loads', () => {
  it('is the core alone for a registration form, within 62 kB', async (test) => {
    const rules = {
      name: 'required|string|max:60',
      email: 'required|email|unique:users',
      password: 'required|min:8|confirmed',
    };
    const controls = ['name', 'email', 'password', 'password_confirmation'].map((name) => `<input name="${name}">`);
    const token = '<input type="hidden" name="_token" value="t"><validated-summary></validated-summary>';
    const page = await site(test, form(rules, token + controls.join(''), 'send-anyway endpoint="/lookup"'));
    await page.press('Save');
    await page.shows('name', 'email', 'password');
    for (const [name, text] of Object.entries({
      name: 'Jo',
      email: 'jo@example.com',
      password: 'long enough',
      password_confirmation: 'long enough',
    }))
      await page.fill(name, text);
    await page.press('Save');
    await page.posted();
    assert.deepEqual([page.parts(), await page.told()], [[], []]);
    assert.ok(page.bytes() <= 62_000, `${page.bytes()}`);
  });

  it('is in another language by a second tag', async (test) => {
    const script = '<script nonce="n" type="module" src="{cdn}/locale-pt.js"></script>';
    const page = await site(test, script + form({ nome: 'required' }, '<input name="nome">', 'lang="pt-BR"'));
    await page.press('Save');
    await page.shows('nome');
    const [shown, { required }] = [await page.$eval('[data-error-for]', (one) => one.textContent), portuguese];
    assert.equal(shown.toLowerCase(), required.toLowerCase().replace(':attribute', 'nome'));
  });

  for (const [parts, markup] of [
    ['dates', form({ a: 'after:today' }, '<input name="a">')],
    ['files', form({}, '<input name="a" type="file" data-rules="image">')],
    ['patterns', form({ a: 'regex:/a/' }, '<input name="a">')],
    ['rare-rules', form({ a: 'uuid' }, '<input name="a">')],
    ['cross-field', form({ a: 'RequiredIf:b,1' }, '<input name="a">')],
    ['fetch', form({}, '', 'submit="fetch"')],
    ['precognition', form({}, '', 'precognition endpoint="/"')],
    ['post-limits', form({}, '', `post-limits='{"entries":9}'`)],
    ['buttons', form({}, '', 'step-buttons=".next"')],
    ['widgets', form({}, '<textarea name="a" hidden></textarea>')],
    ['htmx', form({}, '<button hx-post="/">Send</button>')],
    ['livewire', `<div wire:id="1">${form({}, '')}</div>`],
    ['rows,widgets', list('')],
    ['paste,rows,widgets', form({}, list('paste'))],
  ]) {
    it(`is ${parts} for markup that calls for that, also when it comes later`, async (test) => {
      const page = await site(test, `<template id="later">${markup}</template>`);
      assert.deepEqual(page.parts(), []);
      await page.$eval('#later', ({ content }) => document.body.append(content));
      await until(() => `${page.parts()}` === parts).catch(() => {});
      await page.settled();
      assert.deepEqual([`${page.parts()}`, await page.told()], [parts, []]);
    });
  }

  it('has the hints once a value could use one', async (test) => {
    const page = await site(test, form({ a: 'integer' }, '<input name="a">'));
    await page.fill('a', 'x');
    await page.shows('a');
    assert.deepEqual(page.parts(), []);
    await page.fill('a', '1 000');
    await until(async () => (await page.messages()).a === 'A must be a whole number. Remove the spaces.');
  });
});

describe('while a part loads', () => {
  const DATED = form({ name: 'required', day: 'required|date' }, '<input name="name"><input name="day">');

  it('has its fields pending and judges the others, and then judges its own', async (test) => {
    const page = await site(test, DATED, { withheld: ['dates'] });
    await page.fill('day', 'never');
    await page.fill('name', '');
    assert.deepEqual([await page.state('day'), await page.state('name')], ['pending', 'invalid']);
    page.release();
    await page.shows('name', 'day');
    await page.says('Day must be a real date, such as 2030-12-31.');
  });

  it('holds a save and validate()', async (test) => {
    const page = await site(test, DATED, { withheld: ['dates'] });
    await page.fill('name', 'Jo');
    await page.fill('day', '2030-01-02');
    await page.press('Save');
    const result = page.$eval('validated-form', (element) => element.validate());
    assert.deepEqual([await Promise.race([result, sleep(200, 'waits')]), page.posts], ['waits', []]);
    page.release();
    assert.deepEqual((await result).data, { name: 'Jo', day: '2030-01-02' });
    assert.deepEqual(await page.posted(), [{ body: 'name=Jo&day=2030-01-02', isFetched: false }]);
  });

  it('does not judge what its rule may exclude', async (test) => {
    const rules = { firm: 'exclude_if:kind,person', 'firm.name': 'required' };
    const page = await site(test, form(rules, '<input name="kind" value="person"><input name="firm[name]">'), {
      withheld: ['cross-field'],
    });
    await page.press('Save');
    assert.equal(await until(() => page.state('firm[name]')), 'pending');
    page.release();
    await page.posted();
  });

  for (const attributes of ['', 'advisory']) {
    it(`holds a save that needs no verdicts for the fetch that is to send it ${attributes}`, async (test) => {
      const draft = '<input name="a" value="1"><button formnovalidate>Draft</button>';
      const page = await site(test, form({}, draft, `submit="fetch" ${attributes}`), { withheld: ['fetch'] });
      await page.press('Draft');
      page.release();
      assert.deepEqual(await page.posted(), [{ body: 'a=1', isFetched: true }]);
    });
  }

  it('holds a click on one of submit-buttons', async (test) => {
    const markup = form(
      { a: 'required' },
      '<input name="a"><button type="button" id="go">Go</button>',
      'submit-buttons="#go"',
    );
    const page = await site(test, markup, { withheld: ['buttons'] });
    await page.$eval('#go', (button) => button.addEventListener('click', () => (document.title = 'heard')));
    await page.press('Go');
    page.release();
    await page.shows('a');
    assert.equal(await page.title(), '');
  });

  it('says that such a click waits, and that an edit has called it off', async (test) => {
    const page = await site(test, form({}, `<input name="a">${GO}`, 'submit-buttons="#go"'), { withheld: ['buttons'] });
    await postByScript(page);
    await page.press('Go');
    await page.says('Checking the form…');
    await page.fill('a', 'half');
    page.release();
    await until(async () => /not sent, because you changed it/.test(await page.texts('[role=status]')));
    await until(() => page.parts().includes('buttons'));
    await page.fill('a', 'whole');
    await page.press('Go');
    assert.deepEqual(await page.posted(), [{ body: 'a=whole', isFetched: false }]);
  });

  it('takes one step for a double click on one of step-buttons, whatever a later step lacks', async (test) => {
    const markup = form({ b: 'required' }, `<p hidden><input name="b"></p>${GO}`, 'step-buttons="#go"');
    const page = await site(test, markup, { withheld: ['buttons'] });
    await page.$eval('#go', (button) => button.addEventListener('click', () => (document.title += 'step')));
    await page.click('#go', { count: 2 });
    page.release();
    await until(() => page.title());
    assert.deepEqual([await page.title(), await page.messages()], ['step', {}]);
  });

  for (const [where, wrap] of Object.entries({
    'a <validated-form>': (rows) => form({ p: 'required' }, rows),
    'a plain form': (rows) => `<form method="post">${rows}<button>Save</button></form>`,
  })) {
    it(`posts a list in ${where} once it is drawn`, async (test) => {
      const page = await site(test, wrap(list(`values='{"p":["x"]}'`)), { withheld: ['rows'] });
      await page.press('Save');
      assert.deepEqual(await page.messages(), {});
      page.release();
      assert.equal((await page.posted())[0].body, 'p%5B0%5D=x');
    });

    it(`never posts a list in ${where} that could not be drawn, and says to reload`, async (test) => {
      const page = await site(test, wrap(`${list(`values='{"p":["x"]}'`)}<button formnovalidate>Draft</button>`), {
        broken: ['rows'],
      });
      await until(async () => /reload the page/.test(await page.texts('[role=status]')));
      await page.press('Save');
      await page.press('Draft');
      await sleep(200);
      assert.deepEqual([page.posts, (await page.told()).length], [[], 1]);
    });
  }

  it('keeps what is typed into a drawn row after a reload', async (test) => {
    const page = await site(test, form({}, list('', '<p><input name="p[0]" value="x"></p>')), { withheld: ['rows'] });
    await page.reload();
    await page.fill('p[0]', 'typed');
    page.release();
    await page.evaluate(() => customElements.whenDefined('validated-rows').then(() => {}));
    await sleep(300);
    assert.equal(await page.$eval('input', ({ value }) => value), 'typed');
  });
});

describe('a part that fails to load', () => {
  it('is told of once, and its fields are left to the server', async (test) => {
    const markup = form(
      { name: 'required', day: 'required|date' },
      '<input name="name"><input name="day" value="never">',
    );
    const page = await site(test, markup, { broken: ['dates'] });
    await page.press('Save');
    await page.shows('name');
    await page.fill('name', 'Jo');
    await page.press('Save');
    await page.posted();
    assert.equal(await page.state('day'), undefined);
    assert.deepEqual(
      (await page.told()).map((text) => text.split(':')[0]),
      ['The kit\'s part "dates" could not be loaded'],
    );
  });

  it('sends no lookup to a Precognition route, which would take it for the form', async (test) => {
    const markup = form({ a: 'unique:users' }, '<input name="a">', 'precognition endpoint="/"');
    const page = await site(test, markup, { broken: ['precognition'] });
    await page.fill('a', '1');
    await page.press('Save');
    assert.deepEqual(await page.posted(), [{ body: 'a=1', isFetched: false }]);
  });

  it('leaves the post to the browser in place of a fetch, and posts the rows that the server drew', async (test) => {
    const markup = form({}, list('', '<p><input name="p[0]" value="x"></p>'), 'submit="fetch"');
    const page = await site(test, markup, { broken: ['fetch', 'rows'] });
    await page.press('Save');
    assert.deepEqual(await page.posted(), [{ body: 'p%5B0%5D=x', isFetched: false }]);
  });

  it('lets a click on one of submit-buttons through', async (test) => {
    const markup = form({}, `<input name="a" value="1">${GO}`, 'submit-buttons="#go"');
    const page = await site(test, markup, { broken: ['buttons'] });
    await postByScript(page);
    await page.press('Go');
    assert.deepEqual(await page.posted(), [{ body: 'a=1', isFetched: false }]);
  });

  it('does not let that click post a list that could not be drawn either', async (test) => {
    const markup = form({}, list(`values='{"p":["x"]}'`) + GO, 'submit-buttons="#go"');
    const page = await site(test, markup, { broken: ['buttons', 'rows'] });
    await postByScript(page);
    await until(async () => (await page.told()).length === 2);
    await page.press('Go');
    await until(async () => /not sent.*reload the page/.test(await page.texts('[role=status]')));
    assert.deepEqual(page.posts, []);
  });

  it('has validate() refuse a form whose list could not be drawn', async (test) => {
    const page = await site(test, form({}, list('min="1"')), { broken: ['rows'] });
    const { valid, errors } = await page.$eval('validated-form', (element) => element.validate());
    assert.deepEqual([valid, Object.keys(errors)], [false, ['']]);
  });
});
