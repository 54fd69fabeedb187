import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { it } from 'node:test';
import { examples } from '../support/docs.js';
import { launch } from '../support/e2e.js';
import { serve } from '../support/http.js';

const open = await launch();

it('runs the guide’s Blade view: its rules, language file, old rows and errors', async (test) => {
  mkdirSync('test/docs/examples', { recursive: true });
  const given = [
    ...['php', 'blade'].map((language) => examples('docs/laravel.md', language)[0]),
    'test/docs/examples/view.php',
  ];
  const html = execFileSync('php', ['test/php/blade.php', JSON.stringify(given)]);
  const script = readFileSync('dist/validated-form.min.js');
  const server = await serve(({ url }, response) =>
    response.end(
      url === '/kit.js' ? script : `<!doctype html><meta charset="utf-8"><script src="/kit.js"></script>${html}`,
    ),
  );
  test.after(server.close);

  const page = await open(test, server.url);
  assert.deepEqual(await page.$eval('validated-form', (element) => element.rules), {
    fullname: 'required|array',
    'fullname.*': ['required', 'not_in:"O\'Neil"'],
    note: [],
    alone: ['not_in:"O\'Neil"'],
    captcha: [],
  });
  assert.deepEqual(await page.shows('fullname.5'), { 'fullname.5': "L'autre." });
  await page.press('Save');
  assert.deepEqual(await page.shows('fullname.2'), { 'fullname.2': "Pas « O'Neil » & c'est <tout>." });
});
