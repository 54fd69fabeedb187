// Installs the package outside the checkout, as a user would. The git install takes what is committed.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { definitionOf } from '../../demo/server/pages.js';
import { examples } from '../support/docs.js';
import { launch } from '../support/e2e.js';

const scratch = mkdtempSync(join(tmpdir(), 'installed-'));
after(() => rmSync(scratch, { recursive: true, force: true }));

// Without the outer npm's settings and the test runner's loader.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:npm_(?!config_(?:registry|cafile))|NODE_TEST|NODE_OPTIONS)/.test(name),
  ),
);
function run(cwd, command, ...given) {
  try {
    return execFileSync(command, given, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${command} ${given.join(' ')}\n${error.stdout}${error.stderr}`, { cause: error });
  }
}
const tool = (name) => resolve('node_modules/.bin', name);

run('.', 'npm', 'pack', '--pack-destination', scratch);
const tarball = join(scratch, readdirSync(scratch)[0]);
const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const FORM = /<validated-form.*<\/validated-form>/s
  .exec(readFileSync('index.html', 'utf8'))[0]
  .replace('submit="fetch"', '');
const LOGIN = `<validated-form rules='{ "email": "required|email" }'>
  <form><validated-summary></validated-summary><input name="email"><button>Log in</button></form>
</validated-form>`;
const open = await launch();

it('is clean under publint and are-the-types-wrong', () => {
  assert.match(run('.', tool('publint'), 'run', '--strict', tarball), /All good/);
  const entries = ['.', 'form', 'rows', 'engine', 'server', 'sql', 'react', 'locales/es'];
  run('.', tool('attw'), tarball, '--profile', 'esm-only', '--entrypoints', ...entries);
});

for (const [name, source] of [
  ['a tarball', tarball],
  ['a git URL', `git+${pathToFileURL(resolve('.'))}`],
]) {
  describe(`installed from ${name}`, () => {
    const app = join(scratch, name.replaceAll(' ', '-'));
    const write = (path, text) => writeFileSync(join(app, path), text);
    const kit = (path) => readFileSync(join(app, 'node_modules/validated-form-kit', path), 'utf8');
    let server;
    let url;

    before(async () => {
      mkdirSync(app);
      write('package.json', '{ "type": "module" }');
      const others = ['kysely', 'libsql', '@types/node', '@standard-schema/spec', '@types/react'].map(
        (one) => `${one}@${devDependencies[one]}`,
      );
      run(app, 'npm', 'install', '--prefer-offline', source, ...others);
      write('definition.json', JSON.stringify(definitionOf('index.html')));
      write(
        'script.html',
        `<!doctype html><script src="/node_modules/validated-form-kit/dist/validated-form.min.js"></script>${FORM}`,
      );
      write('index.html', `<!doctype html><script type="module">import 'validated-form-kit';</script>${FORM}`);
      run(app, tool('vite'), 'build', '--base', './');
      for (const entries of [['form', 'rows'], ['rows', 'form'], ['form'], ['rows']]) {
        const imports = entries.map((entry) => `import 'validated-form-kit/${entry}';`).join('');
        write(
          'index.html',
          `<!doctype html><script type="module">${imports}</script>${entries.length > 1 || entries[0] === 'rows' ? FORM : LOGIN}`,
        );
        run(app, tool('vite'), 'build', '--base', './', '--sourcemap', '--outDir', entries.join('-'));
      }
      write(
        'no-rows.html',
        `<!doctype html><script src="/node_modules/validated-form-kit/dist/validated-form.no-rows.min.js"></script>${LOGIN}`,
      );
      copyFileSync('test/package/app-server.js', join(app, 'server.js'));
      server = spawn('node', ['server.js'], { cwd: app, env, stdio: ['ignore', 'pipe', 'inherit'] });
      url = `${(await once(server.stdout, 'data'))[0]}`.trim();
    });
    after(() => server?.kill());

    for (const [how, path] of [
      ['a Vite app', '/dist/index.html'],
      ['a Vite app of the form’s entry, then the rows’', '/form-rows/index.html'],
      ['a Vite app of the rows’ entry, then the form’s', '/rows-form/index.html'],
      ['one script tag', '/script.html'],
    ]) {
      it(`runs the main job in ${how}, with a Node server`, async (test) => {
        const page = await open(test, url + path);
        await page.fill('fullname[0]', 'Joan');
        await page.fill('document_num[0]', '112');
        await page.shows('document_num.0');
        await page.fill('fullname[0]', 'Jane');
        await page.shows();
        const [response] = await Promise.all([page.waitForNavigation(), page.press('Save')]);
        assert.deepEqual(await response.json(), { fullname: ['Jane'], document_num: ['112'] });
      });
    }

    for (const [how, path] of [
      ['the form’s entry', '/form/index.html'],
      ['the script without rows', '/no-rows.html'],
    ]) {
      it(`judges a form with ${how} alone`, async (test) => {
        const page = await open(test, url + path);
        await page.press('Log in');
        await page.shows('email');
        assert.deepEqual(await page.texts('validated-summary a'), ['Email is required.']);
        assert.equal(await page.evaluate(() => !!customElements.get('validated-rows')), false);
      });
    }

    it('adds rows with the rows’ entry alone', async (test) => {
      const page = await open(test, `${url}/rows/index.html`);
      await page.click('[data-add-row]');
      await page.waitForSelector('[name="fullname[1]"]');
      assert.equal(await page.evaluate(() => !!customElements.get('validated-form')), false);
    });

    it('bundles for each entry only what it needs', () => {
      const sourcesIn = (folder, pattern) => {
        const map = readdirSync(join(app, folder, 'assets')).find((file) => file.endsWith('.js.map'));
        const { sources } = JSON.parse(readFileSync(join(app, folder, 'assets', map), 'utf8'));
        return sources.flatMap((path) => pattern.exec(path)?.[0] ?? []);
      };
      assert.deepEqual(sourcesIn('form', /parts\/(?:rows|paste)\/[\w/-]+|lit-html|lit-element/), [
        'parts/rows/back/record-store',
      ]);
      assert.deepEqual(sourcesIn('rows', /engine\/(?:rules|plan|run)\/|\/model\/|page\/(?:read|submit)\//), []);
    });

    it('imports every entry in Node, and exports just the public names', () => {
      const list = `for (const entry of ['', '/form', '/rows', '/engine', '/server', '/sql', '/locales/zh-CN']) console.log(Object.keys(await import('validated-form-kit' + entry)).join(' '))`;
      assert.deepEqual(run(app, 'node', '--input-type=module', '-e', list).trim().split('\n'), [
        'DefinitionError LimitError RuleError ValidatedForm ValidatedRows ValidatedSummary createValidator defineLocale defineRule defineRuleSet defineWidget httpLookup',
        'DefinitionError LimitError RuleError ValidatedForm ValidatedSummary createValidator defineLocale defineRule defineRuleSet defineWidget httpLookup',
        'ValidatedRows defineLocale defineWidget',
        'DefinitionError LimitError RuleError createValidator defineRule defineRuleSet httpLookup',
        'createLookupHandler toNodeListener validateSubmission withNamedChecks',
        'sqlLookup',
        'default',
      ]);
    });

    it('puts no lit in the bundle of someone who uses only the engine', () => {
      write(
        'index.html',
        `<script type="module">import { createValidator } from 'validated-form-kit/engine'; console.log(createValidator);</script>`,
      );
      run(app, tool('vite'), 'build', '--outDir', 'engine-only', '--assetsDir', '.');
      const bundle = readdirSync(join(app, 'engine-only')).find((file) => file.endsWith('.js'));
      const code = readFileSync(join(app, 'engine-only', bundle), 'utf8');
      assert.deepEqual(
        [code.includes('matches_record'), /customElements|reactiveElement|lit-html/.test(code)],
        [true, false],
      );
    });

    it('has types that claim what the engine guarantees', () => {
      copyFileSync('test/package/types.ts', join(app, 'types.ts'));
      assert.equal(
        run(app, tool('tsc'), '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', 'types.ts'),
        '',
      );
    });

    it('declares with each entry its own tags, and the events', () => {
      for (const [entry, own, other] of [
        [
          'form',
          `document.querySelector('validated-form')!.validate()`,
          `document.querySelector('validated-rows')!.addRow()`,
        ],
        [
          'rows',
          `document.querySelector('validated-rows')!.addRow()`,
          `document.querySelector('validated-form')!.validate()`,
        ],
      ]) {
        write(
          'entry.ts',
          `import { defineWidget, type Widget } from 'validated-form-kit/${entry}';
          defineWidget({ matches: (control) => control.type === 'range' } satisfies Widget);
          document.addEventListener('validated-error', (event) => event.detail.error);
          ${own};
          // @ts-expect-error
          ${other};`,
        );
        assert.equal(
          run(app, tool('tsc'), '--noEmit', '--strict', '--module', 'nodenext', '--skipLibCheck', 'entry.ts'),
          '',
        );
      }
    });

    it('exports the editors’ data and the script without rows, and has the Python endpoint', () => {
      const { resolve: find } = createRequire(join(app, 'server.js'));
      assert.equal(JSON.parse(readFileSync(find('validated-form-kit/html-custom-data.json'))).tags.length, 3);
      assert.match(find('validated-form-kit/dist/validated-form.no-rows.min.js'), /no-rows/);
      assert.equal(kit('demo/python/lookup.py'), readFileSync('demo/python/lookup.py', 'utf8'));
    });

    it('has the types that the React example in the docs needs', () => {
      const [example] = examples('docs/frameworks.md', 'tsx');
      const check = (code) => {
        write('app.tsx', code);
        return run(app, tool('tsc'), '--noEmit', '--strict', '--module', 'nodenext', '--jsx', 'react-jsx', 'app.tsx');
      };
      assert.equal(check(example), '');
      assert.throws(() => check(example.replace('errors={', 'validateOn="never" errors={')), /never/);
    });

    it('has source maps and a manifest of its elements', () => {
      assert.ok(JSON.parse(kit('dist/engine/validator.js.map')).sourcesContent[0].includes('createValidator'));
      const elements = JSON.parse(kit('dist/custom-elements.json')).modules.flatMap(({ declarations }) => declarations);
      const form = elements.find(({ tagName }) => tagName === 'validated-form');
      assert.deepEqual(elements.flatMap(({ tagName }) => tagName ?? []).sort(), [
        'validated-form',
        'validated-rows',
        'validated-summary',
      ]);
      assert.ok(
        ['rules', 'validate-on'].every((wanted) => form.attributes.some((attribute) => attribute.name === wanted)),
      );
      assert.deepEqual(
        form.members.flatMap((member) => (member.kind === 'method' ? member.name : [])),
        ['validate', 'setErrors', 'reset'],
      );
    });
  });
}
