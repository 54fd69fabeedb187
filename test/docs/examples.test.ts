import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, describe, it } from 'node:test';
import { getRequestListener } from '@hono/node-server';
import ts from 'typescript';
import { flatten } from '../../src/engine/messages/text-table.js';
import en from '../../src/locales/en.js';
import { BUILT_IN_RULES } from '../../src/parts/all-rules.js';
import { examples, PAGES, readDoc, runExamples } from '../support/docs.js';
import { launch } from '../support/e2e.js';
import { postJson, serve } from '../support/http.js';
import { formData } from '../support/judge.js';

const open = await launch();

describe('the JavaScript in the docs', () => {
  for (const path of PAGES.filter((page) => examples(page, 'js').length)) {
    it(`prints what ${path} says it does`, () => runExamples(path));
  }

  const LISTENERS = {
    Express: ({ onExpress }) => onExpress,
    Fastify: async ({ onFastify }) => (await onFastify.ready(), onFastify.routing),
    Hono: ({ onHono }) => getRequestListener(onHono.fetch, { overrideGlobalObjects: false }),
  };
  for (const [name, listenerOf] of Object.entries(LISTENERS)) {
    it(`serves lookups and posts by the recipe for ${name}`, async (test) => {
      const server = await serve(await listenerOf(await runExamples('docs/server.md')));
      test.after(server.close);
      const checks = [{ rule: 'unique', table: 'users', column: 'email', value: 'john@example.com' }];
      assert.deepEqual(await (await postJson(`${server.url}/lookup`, { checks })).json(), { results: [false] });
      const url = `${server.url}/sign-up`;
      for (const send of [
        (email) => postJson(url, { email }),
        (email) => fetch(url, { method: 'POST', body: new URLSearchParams({ email }) }),
        (email) => fetch(url, { method: 'POST', body: formData([['email', email]]) }),
      ]) {
        assert.equal((await send('john@example.com')).status, 422);
        assert.deepEqual(await (await send('a@example.com')).json(), { welcome: 'a@example.com' });
      }
    });
  }
});

describe('the HTML in the docs', async () => {
  const blocks = PAGES.flatMap((path) =>
    examples(path, 'html').map((html, index) => [`${path}, example ${index + 1}`, html]),
  );
  const server = await serve(({ url }, response) => {
    const html = blocks[url.slice(1)]?.[1];
    response.setHeader('Content-Type', html ? 'text/html; charset=utf-8' : 'text/javascript');
    if (!html) return response.end(url.endsWith('.js') ? readFileSync(`dist${url}`) : '');
    response.end(
      `<!doctype html>${/<script[^>]* (?:src|type)=/.test(html) ? '' : '<script src="validated-form.min.js"></script>'}${html}`,
    );
  });
  after(server.close);

  for (const [index, [name]] of blocks.entries()) {
    it(`refuses the blank form in ${name}, with a message for each error`, async (test) => {
      const page = await open(test, `${server.url}/${index}`);
      const { valid, errors } = await page.$eval('validated-form', (element) => element.validate());
      assert.equal(valid, false);
      await page.shows(...Object.keys(errors));
    });
  }
});

describe('the manual', () => {
  it('names every rule in the reference', () => {
    const reference = readDoc('docs/rules.md');
    const names = Object.keys(BUILT_IN_RULES).filter((name) => !name.startsWith('password.'));
    assert.deepEqual(
      names.filter((name) => !new RegExp(`\`${name}[\`:]`).test(reference)),
      [],
    );
  });

  it('lists each of the elements’ own texts, as it is worded', () => {
    const listed = [...readDoc('docs/texts.md').matchAll(/^\| `(.*?)` +\| (.*?) +\|$/gm)].map(([, ...pair]) => pair);
    assert.deepEqual(new Map(listed), flatten({ form: en.form, hints: en.hints }));
  });

  it('lists every export, attribute, method and event', () => {
    const manifest = JSON.parse(readFileSync('dist/custom-elements.json', 'utf8'));
    const elements = manifest.modules.flatMap(({ declarations }) =>
      declarations.filter(({ tagName }) => /form|rows/.test(tagName)),
    );
    const members = elements.flatMap(({ attributes = [], events = [], cssProperties = [], members: all = [] }) => [
      ...attributes,
      ...events,
      ...cssProperties,
      ...all.filter(({ kind, privacy }) => kind === 'method' && !privacy),
    ]);
    const entries = ['index', 'server/index', 'server/sql/index'].map((name) => `dist/${name}.d.ts`);
    const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    const exported = entries.flatMap((file) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
    );
    const names = [...members, ...exported].map(({ name }) => name);
    assert.ok(names.includes('skip-blank') && names.includes('Widget'));
    assert.deepEqual(
      names.filter((name) => !readDoc('docs/names.md').includes(`\`${name}\``)),
      [],
    );
  });

  it('has no broken link to a file or a heading', () => {
    const anchorsOf = (path) =>
      readDoc(path)
        .match(/^#+ .*/gm)
        .map((heading) =>
          heading
            .toLowerCase()
            .replace(/^#+ |[^\w -]/g, '')
            .replaceAll(' ', '-'),
        );
    for (const path of PAGES) {
      for (const [link, file, anchor] of readDoc(path).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
        const target = file ? join(dirname(path), file) : path;
        assert.ok(existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)), `${path}: ${link}`);
      }
    }
  });
});
