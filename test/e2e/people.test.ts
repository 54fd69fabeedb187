import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { definitionOf } from '../../demo/server/pages.js';
import { startDemo } from '../../demo/server/start.js';
import { launch } from '../support/e2e.js';
import { postJson } from '../support/http.js';
import { onRecord, raceToSave, save } from '../support/people.js';

const open = await launch();
const SEEDED = ['John 111', 'Jane 112'];

async function start(test, options) {
  const demo = await startDemo(options);
  test.after(demo.close);
  return demo;
}

describe('the main form', () => {
  for (const path of ['/', '/demo/pages/script-tag.html']) {
    it(`tells the whole story at ${path}`, async (test) => {
      const demo = await start(test);
      const page = await open(test, demo.url + path);
      assert.equal((await page.$$('script')).length, 1);
      for (let count = 0; count < 3; count++) await page.press('Add a person');
      await page.click('[data-remove-row]');
      assert.equal((await page.$$('[data-remove-row]')).length, 3);
      await page.fill('document_num[0]', '12x');
      await page.press('Save');
      // The front page has `skip-blank`.
      const judged = path === '/' ? [0] : [0, 1, 2];
      const first = await page.shows(...judged.flatMap((row) => [`fullname.${row}`, `document_num.${row}`]));
      assert.deepEqual(
        [first['fullname.0'], first['document_num.0']],
        ['Full name is required.', 'Document number must be a whole number.'],
      );

      const lookups = [];
      page.on('response', (response) => response.url().endsWith('/lookup') && lookups.push(response.text()));
      await page.$$eval('input', (inputs) =>
        ['John', '111', 'Joan', '112', '<b>Ann', '500'].forEach((text, index) => (inputs[index].value = text)),
      );
      await page.press('Save');
      assert.deepEqual(await page.shows('document_num.1'), {
        'document_num.1': 'Row 2: this number belongs to someone else.',
      });
      assert.deepEqual(await Promise.all(lookups), ['{"results":[true,false,true]}']);
      assert.deepEqual(await page.violations(), []);

      page.removeAllListeners('response');
      await page.fill('fullname[1]', 'Jane');
      await page.shows();
      await Promise.all([page.waitForNavigation(), page.press('Save')]);
      assert.deepEqual(await page.texts('#records td'), ['John', '111', 'Jane', '112', '<b>Ann', '500']);
    });
  }

  it('takes a hundred people by the keyboard alone', async (test) => {
    const demo = await start(test);
    const page = await open(test, demo.url);
    const { keyboard } = page;
    const withControl = async (key) => {
      await keyboard.down('Control');
      await keyboard.press(key);
      await keyboard.up('Control');
    };
    let lookups = 0;
    page.on('request', (request) => request.url().endsWith('/lookup') && lookups++);
    for (const key of ['Tab', 'Tab', 'Enter']) await keyboard.press(key);
    await page.waitForSelector('[name="fullname[0]"]:focus');
    await withControl('v');
    await page.says('Rows pasted: 100. To correct: row 7, row 33, row 90');
    assert.deepEqual([lookups, await page.violations()], [1, []]);
    for (const text of ['3112', 'Chidi Diaz', '2090']) {
      await withControl('Enter');
      await page.waitForFunction(() => document.activeElement.localName === 'validated-summary');
      for (const key of ['Tab', 'Enter']) await keyboard.press(key);
      await withControl('a');
      await keyboard.type(text);
    }
    await Promise.all([page.waitForNavigation(), withControl('Enter')]);
    assert.equal((await page.$$('#records tr')).length, 102);
  });

  it('is compact at 375 px, with Undo and Save in reach of any row', async (test) => {
    const page = await open(test, (await start(test)).url);
    await page.setViewport({ width: 375, height: 667 });
    await page.$eval('validated-rows', (list) => Array.from({ length: 99 }, () => list.addRow()));
    await page.focus('[name="fullname[49]"]');
    await page.$eval('form', (form) => form.scrollIntoView());
    const isInSight = (one) => {
      const { x, y, width, height } = one.getBoundingClientRect();
      return document.elementFromPoint(x + width / 2, y + height / 2) === one;
    };
    for (const selector of [':focus', '[data-undo-rows]', '.bar > :last-child'])
      assert.ok(await page.$eval(selector, isInSight), selector);
    assert.deepEqual(await page.$eval('form', (form) => [document.body.scrollWidth, form.offsetHeight < 667]), [
      375,
      true,
    ]);
  });

  it('brings back one row at a real double click on Undo', async (test) => {
    const page = await open(test, (await start(test)).url);
    await page.$eval('validated-rows', (list) => {
      for (const fullname of ['Bo', 'Cy']) list.removeRow(list.addRow({ fullname }));
    });
    await page.click('[data-undo-rows]', { count: 2 });
    assert.deepEqual(await page.$$eval('[name^=fullname]', (inputs) => inputs.map(({ value }) => value)), ['', 'Cy']);
  });

  it('removes one row at a real double click on Remove', async (test) => {
    const page = await open(test, (await start(test)).url);
    await page.$eval('validated-rows', (list) => {
      list.rows[0].querySelector('input').value = 'Ann';
      for (const name of ['Bo', 'Cy', 'Di']) list.addRow().querySelector('input').value = name;
    });
    await page.click('[data-remove-row]', { count: 2 });
    const names = await page.$$eval('[name^=fullname]', (inputs) => inputs.map(({ value }) => value));
    assert.deepEqual(names, ['Bo', 'Cy', 'Di']);
  });

  it('has the same rules on both pages', () => {
    assert.deepEqual(definitionOf('demo/pages/script-tag.html'), definitionOf('index.html'));
  });

  it('answers 422 to posts that bypass the browser, and saves nothing', async (test) => {
    const demo = await start(test);
    const mismatch = await save(demo, [
      ['Ann', '500'],
      ['Joan', '112'],
    ]);
    assert.deepEqual([mismatch.status, Object.keys((await mismatch.json()).errors)], [422, ['document_num.1']]);
    const BODIES = [
      {},
      { document_num: ['500'] },
      { fullname: ['Ann'] },
      { fullname: 'Ann', document_num: '5' },
      { fullname: [['A']], document_num: [true] },
    ];
    for (const body of BODIES)
      assert.equal((await postJson(`${demo.url}/people`, body)).status, 422, JSON.stringify(body));
    assert.deepEqual(await onRecord(demo), SEEDED);
  });

  it('lets one of two people save the same new number', async (test) => raceToSave(await start(test)));

  it('shows the loser of that race a message beside the field, with all that they typed', async (test) => {
    const demo = await start(test);
    const page = await open(test, demo.url);
    await page.fill('fullname[0]', 'Bea "$&"');
    await page.fill('document_num[0]', '600');
    await page.waitForSelector('[name="document_num[0]"][data-validity=valid]');
    await save(demo, [['Ann', '600']]);
    await page.press('Save');
    assert.deepEqual(await page.shows('document_num.0'), {
      'document_num.0': 'Row 1: this number belongs to someone else.',
    });
    assert.deepEqual(await page.$$eval('input', (inputs) => inputs.map(({ value }) => value)), ['Bea "$&"', '600']);
  });

  it('limits the rate by checks, not by requests', async (test) => {
    const demo = await start(test, { checksPerMinute: 100 });
    const ask = (count) =>
      postJson(`${demo.url}/lookup`, {
        checks: Array(count).fill({ rule: 'unique', table: 'users', column: 'email', value: 'a' }),
      });
    assert.equal((await ask(100)).status, 200);
    const refused = await ask(1);
    assert.deepEqual([refused.status, refused.headers.get('retry-after') > 0], [429, true]);
  });

  it('serves none of the project’s other files', async (test) => {
    const demo = await start(test);
    for (const path of ['/package.json', '/demo/server/database.ts', '/.git/config'])
      assert.equal((await fetch(demo.url + path)).status, 404);
  });
});
