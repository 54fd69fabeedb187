import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { after, describe, it } from 'node:test';
import { startDemo } from '../../demo/server/start.js';
import ar from '../../src/locales/ar.js';
import { launch } from '../support/e2e.js';
import { until } from '../support/endpoint.js';
import { save } from '../support/people.js';

const launched = await launch();
const demo = await startDemo();
after(demo.close);

const open = (test, name) => launched(test, `${demo.url}/demo/pages/${name}.html`);
const SENT = 'The form was sent.';

const setDate = (page, name, value) =>
  page.$eval(
    `[name="${name}"]`,
    (input, text) => ((input.value = text), input.dispatchEvent(new Event('change', { bubbles: true }))),
    value,
  );

describe('the gallery', () => {
  const names = readdirSync('demo/pages').flatMap((file) => /(.*)\.html$/.exec(file)?.[1] ?? []);
  for (const name of names) {
    it(`links to ${name}, which shows its own source`, async (test) => {
      assert.ok(readFileSync('index.html', 'utf8').includes(`/demo/pages/${name}.html`));
      const page = await open(test, name);
      assert.equal((await page.texts('#source pre'))[0], readFileSync(`demo/pages/${name}.html`, 'utf8').trim());
      if (name !== 'thousand-rows') assert.deepEqual(await page.violations(), []);
    });
  }

  for (const name of names.filter((one) => one !== 'thousand-rows')) {
    it(`has no light box and no faint text on ${name} in dark mode`, async (test) => {
      const page = await open(test, name);
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
      await page.reload();
      await page.waitForFunction(() => !window.tinymce || window.tinymce.activeEditor?.initialized);
      await page.$eval('validated-form', (form) => form.validate({ focus: true }));
      const white = await page.$$eval('body, body *', (all) =>
        all.flatMap((one) => (getComputedStyle(one).backgroundColor === 'rgb(255, 255, 255)' ? one.className : [])),
      );
      assert.deepEqual(white, []);
      assert.deepEqual(
        (await page.violations()).filter((text) => text.startsWith('color-contrast')),
        [],
      );
    });
  }

  it('lets Tailwind’s utilities colour the messages', async (test) => {
    const page = await open(test, 'tailwind');
    await page.press('Book');
    await page.shows('name', 'email', 'seats', 'terms');
    await page.waitForSelector('validated-summary:focus');
    await page.waitForFunction(() => {
      const { color } = getComputedStyle(document.querySelector('[data-error-for]'));
      return color === getComputedStyle(document.querySelector('#name')).borderColor;
    });
    assert.deepEqual(await page.violations(), []);
  });

  it('sends an invoice with nested lines and an attachment', async (test) => {
    const page = await open(test, 'invoice');
    await setDate(page, 'issued_on', '2030-02-01');
    await setDate(page, 'due_on', '2030-01-01');
    assert.deepEqual(await page.shows('due_on'), { due_on: 'Due date cannot be earlier than Issue date.' });
    await setDate(page, 'due_on', '2030-03-01');
    await page.press('Add a line');
    await page.fill('sections[0][title]', 'Garden');
    for (const line of [0, 1]) {
      for (const [name, text] of Object.entries({ item: 'Rose', quantity: '2', price: '4.50' }))
        await page.fill(`sections[0][lines][${line}][${name}]`, text);
      await setDate(page, `sections[0][lines][${line}][delivered]`, '2030-01-15');
    }
    await page.press('Add an attachment');
    await page.fill('attachment[0][name]', 'Photo');
    await (await page.$('[type=file]')).uploadFile('LICENSE');
    await until(
      async () => (await page.messages())['attachment.0.file'] === 'Attachment 1 must be a PDF, JPEG or PNG file.',
    );
    await (await page.$('[type=file]')).uploadFile('docs/screenshot.png');
    await page.shows();
    await page.press('Send the invoice');
    await page.says(SENT);
  });

  for (const [sample, question] of [['American'], ['German', '“14.03.31” is March 14, 2031']]) {
    it(`takes the ${sample} sample of an invoice’s lines by the keyboard alone, and moves a line`, async (test) => {
      const page = await open(test, 'invoice');
      const { keyboard } = page;
      const withControl = async (key) => {
        await keyboard.down('Control');
        await keyboard.press(key);
        await keyboard.up('Control');
      };
      for (const name of ['issued_on', 'due_on']) await setDate(page, name, '2031-05-01');
      await page.fill('sections[0][title]', 'Garden');
      await page.focus(`button::-p-text(${sample})`);
      await keyboard.press('Enter');
      await page.waitForSelector('[name$="[item]"]:focus');
      await withControl('v');
      await page.waitForSelector('[data-generated=notice]');
      if (question) {
        await keyboard.press('F8');
        assert.deepEqual(await page.texts(':focus'), [question]);
        await keyboard.press('Enter');
      }
      await page.shows('sections.0.lines.2.quantity', 'sections.0.lines.3.price');
      for (const text of ['5', '12.5']) {
        await keyboard.press('F8');
        await withControl('a');
        await keyboard.type(text);
      }
      // From the last price, to the button that moves its line up.
      for (const key of ['Tab', 'Enter']) await keyboard.press(key);
      const valuesOf = (key) => page.$$eval(`[name$="[${key}]"]`, (inputs) => inputs.map(({ value }) => value).join());
      assert.deepEqual(await Promise.all(['delivered', 'quantity', 'price'].map(valuesOf)), [
        '2031-03-14,2031-03-04,2031-04-01,2031-03-05',
        '2,2400,3,5',
        '1250.50,0.15,12.5,80.00',
      ]);
      await page.focus('[name$="[item]"]');
      await withControl('Enter');
      await page.says(SENT);
    });
  }

  it('lets a chosen topic be removed by touch, and refuses a description of spaces', async (test) => {
    const page = await open(test, 'widgets');
    await page.waitForFunction(() => window.tinymce.activeEditor?.initialized);
    await page.$eval('#topics', ({ tomselect }) => tomselect.addItem('Forms'));
    await page.tap('.ts-control .remove');
    await page.click('.tox iframe');
    await page.keyboard.type('   ');
    await page.press('Publish');
    await page.shows('city', 'day', 'topics', 'description');
  });

  it('publishes a form of widgets, after a drag by the browser’s own drag and drop', async (test) => {
    const page = await open(test, 'widgets');
    await page.setViewport({ width: 900, height: 1200 });
    await page.waitForFunction(() => window.tinymce.activeEditor?.initialized);
    await page.press('Publish');
    await page.shows('city', 'day', 'topics', 'description');
    for (const [opener, choice] of [
      ['.select2', '.select2-results__option:last-child'],
      ['#day + input', '.flatpickr-day.nextMonthDay:last-child'],
      ['.ts-control', '.ts-dropdown .option'],
    ]) {
      await page.click(opener);
      await page.locator(choice).click();
    }
    await page.keyboard.press('Escape');
    await page.click('.tox iframe');
    await page.keyboard.type('Hello');
    await page.shows();

    const [from, to] = await Promise.all((await page.$$('.handle')).map((handle) => handle.boundingBox()));
    await page.mouse.move(from.x + 4, from.y + 6);
    await page.mouse.down();
    let wiggle = 0;
    await until(async () => {
      await page.mouse.move(to.x + 8, to.y + 11 + (wiggle++ % 8), { steps: 5 });
      return page.$eval('[name="talks[0][id]"]', ({ value }) => value === '6');
    });
    await page.mouse.up();
    const [request] = await Promise.all([
      page.waitForRequest((one) => one.url().includes('/check/')),
      page.press('Publish'),
    ]);
    const sent = new URLSearchParams(request.postData());
    assert.deepEqual(
      ['description', 'talks[0][title]', 'talks[1][id]'].map((name) => sent.get(name)),
      ['<p>Hello</p>', 'Questions', '5'],
    );
    await page.says(SENT);
  });

  it('signs up with a free name and address and a strong password', async (test) => {
    const page = await open(test, 'sign-up');
    const fillAll = async (...texts) => {
      for (const name of ['username', 'email', 'password', 'password_confirmation'])
        await page.fill(name, texts.shift());
    };
    await fillAll('admin', 'Jane@Example.com', 'weak', 'other');
    const messages = await page.shows('username', 'email', 'password', 'password_confirmation');
    assert.deepEqual(
      [messages.username, messages.email, messages.password.split('\n').length],
      ['The name admin is reserved.', 'E-mail is already in use.', 3],
    );
    await fillAll('ann', 'ann@example.com', 'Long enough 1', 'Long enough 1');
    await page.shows();
    await page.click('[name=terms]');
    await page.press('Create the account');
    await page.says(SENT);
  });

  it('walks the wizard a step at a time', async (test) => {
    const page = await open(test, 'wizard');
    await page.press('Next');
    await page.shows('name', 'email');
    await page.fill('name', 'Ann');
    await page.fill('email', 'ann@example.com');
    await page.click('#next', { count: 2 });
    await page.waitForSelector('[name=delivery]:focus');
    await page.shows();
    await page.locator('[value=post]').click();
    await page.press('Next');
    await page.shows('address');
    await page.click('[value=collect]');
    await page.shows();
    await page.press('Next');
    await page.waitForSelector('[name=date]', { visible: true });
    await setDate(page, 'date', '2999-01-01');
    await page.press('Order');
    await page.says(SENT);
  });

  it('dresses the Bootstrap form in Bootstrap’s classes', async (test) => {
    const page = await open(test, 'bootstrap');
    await page.press('Give');
    await page.shows('email', 'amount', 'cause', 'terms');
    assert.deepEqual([(await page.$$('.is-invalid')).length, (await page.$$('.alert-danger li')).length], [4, 4]);
    assert.deepEqual(await page.violations(), []);
  });

  it('rewords the messages when the language is switched', async (test) => {
    const page = await open(test, 'languages');
    await page.fill('price', '12,50');
    assert.match((await page.shows('price')).price, /use a point/);
    await page.select('#language', 'ar');
    await until(async () => (await page.messages()).price.endsWith(ar.hints.comma));

    await page.goto(demo.url);
    await page.goBack();
    await page.waitForSelector('validated-form[lang=ar]');
    assert.equal(await page.$eval('#language', ({ value }) => value), 'ar');
  });

  it('waits for a slow endpoint, and follows the policy for a failing one', async (test) => {
    const page = await open(test, 'endpoints');
    const send = async (id, email) => {
      await page.type(`#${id} input`, email);
      await page.keyboard.press('Enter');
    };
    const shown = (id, text) => until(async () => (await page.texts(`#${id} [data-error-for]`))[0] === text, text);
    await send('slow', 'ann@example.com');
    await page.waitForSelector('#slow[data-busy] [data-validity=pending]');
    await page.says(SENT);
    await send('allow', 'jane@example.com');
    await shown('allow', 'E-mail is already in use.');
    await send('block', 'jane@example.com');
    await shown('block', 'We could not check E-mail just now.');
  });

  it('checks a thousand rows with one request, leads to the wrong ones, and saves them', async (test) => {
    const own = await startDemo();
    test.after(own.close);
    const page = await launched(test, `${own.url}/demo/pages/thousand-rows.html`);
    let requests = 0;
    page.on('request', (request) => (requests += request.url().endsWith('/lookup')));
    await page.press('Fill every row');
    await page.press('Check');
    await page.shows('document_num.1', 'document_num.2');
    assert.equal(requests, 1);
    await page.waitForSelector('#report::-p-text(2 errors)');
    await page.click('validated-summary a');
    await page.waitForSelector('[name="document_num[1]"]:focus');
    await page.fill('fullname[1]', 'John');
    await page.fill('fullname[2]', 'Jane');
    assert.deepEqual(await page.texts('#report'), ['']);
    await Promise.all([page.waitForNavigation(), page.press('Save')]);
    await save(own, [['Last', '5000']]);
    await page.reload();
    assert.deepEqual(await page.texts('#count'), [
      'There are 1,001 people on record. These are the 1,000 with the lowest numbers.',
    ]);
  });

  it('does not count a thousand unanswered lookups as no errors', async (test) => {
    const page = await open(test, 'thousand-rows');
    await page.setOfflineMode(true);
    await page.press('Fill every row');
    await page.press('Check');
    await page.waitForSelector('#report::-p-text(1000 numbers could not be checked)');
  });

  it('redraws the playground from its rules, and names a mistake in them', async (test) => {
    const page = await open(test, 'playground');
    const write = (rules) =>
      page.$eval(
        'textarea',
        (editor, text) => ((editor.value = text), editor.dispatchEvent(new Event('input'))),
        rules,
      );
    await write('{"a.*.b": "integer"}');
    await page.fill('a[1][b]', 'x');
    await page.shows('a.1.b');
    assert.deepEqual(await page.texts('#paths td'), ['a[0][b]', 'a.0.b', 'a[1][b]', 'a.1.b']);
    assert.deepEqual(Object.keys(JSON.parse((await page.texts('#result'))[0]).errors), ['a.1.b']);
    await write('{"a": "intger"}');
    assert.match((await page.texts('#mistake'))[0], /Did you mean "integer"/);
  });
});
