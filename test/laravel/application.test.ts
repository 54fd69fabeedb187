import assert from 'node:assert/strict';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { launch } from '../support/e2e.js';
import { startLaravel } from '../support/laravel.js';

const launched = await launch();
const app = await startLaravel();
const open = (test, path) => launched(test, app.url + path);
const save = (page) => Promise.all([page.waitForNavigation(), page.press('Save')]);
const valuesOf = (page) => page.$$eval('input:not([type=hidden])', (inputs) => inputs.map(({ value }) => value));
const attributesOf = (page, selector) =>
  page.$$eval(selector, (all) =>
    all.map((one) => Object.fromEntries([...one.attributes].map(({ name, value }) => [name, value]))),
  );
const withoutPrecognition = { skip: !app.precognition };

describe('the founding form', () => {
  const ODD = '"><b>O\'Hara &amp; $&';

  it('takes its own sample as a paste, asks about the numbers, and takes the paste back', async (test) => {
    const page = await open(test, '/');
    await page.$eval('[name="people[0][name]"]', (input) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', document.querySelector('#sample').value);
      input.focus();
      input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    });
    assert.deepEqual(await page.shows('people.2.number'), {
      'people.2.number': 'This number belongs to someone else.',
    });
    assert.deepEqual(await page.texts('tbody th'), ['1', '2', '3', '4']);
    await page.press('Undo');
    assert.deepEqual(await valuesOf(page), ['', '']);
  });

  it('judges at once what it can, gets the rest from the server, and loses nothing', async (test) => {
    const page = await open(test, '/');
    await page.$eval('validated-rows', (list) => list.removeAttribute('skip-blank'));
    await page.press('Add a person');
    await page.fill('people[0][name]', ODD);
    await page.fill('people[0][number]', '12x');
    await page.press('Save');
    assert.deepEqual(await page.shows('people.0.number', 'people.1.name', 'people.1.number'), {
      'people.0.number': 'Write the document number as a whole number.',
      'people.1.name': 'Please give the full name.',
      'people.1.number': 'Please give the document number.',
    });
    await page.fill('people[0][number]', '500');
    await page.fill('people[1][name]', 'Joan');
    await page.fill('people[1][number]', '112');
    assert.deepEqual(await page.shows('people.1.number'), {
      'people.1.number': 'This number belongs to someone else.',
    });
    assert.deepEqual([await valuesOf(page), await page.violations()], [[ODD, '500', 'Joan', '112'], []]);
    await page.fill('people[1][name]', 'Jane');
    await page.shows();
    await save(page);
    assert.deepEqual(await page.texts('li'), ['John 111', 'Jane 112', `${ODD} 500`]);
  });

  it('adds a row at Enter, and saves though that one is left blank', async (test) => {
    const page = await open(test, '/');
    await page.type('[name="people[0][name]"]', 'John\n111\n');
    assert.deepEqual(await valuesOf(page), ['John', '111', '', '']);
    await save(page);
    assert.deepEqual([await page.messages(), await valuesOf(page)], [{}, ['', '']]);
  });

  it('leaves rows to the post where Precognition would not judge them', { skip: app.precognition }, async (test) => {
    const [element] = await attributesOf(await open(test, '/view/watched'), 'validated-form');
    assert.deepEqual(['rules' in element, 'precognition' in element], [true, false]);
  });

  it('asks Precognition about the number alone, and again when its name changes', withoutPrecognition, async (test) => {
    const page = await open(test, '/view/watched');
    const asked = [];
    page.on(
      'request',
      (request) => request.headers().precognition && asked.push(request.headers()['precognition-validate-only']),
    );
    await page.fill('people[0][name]', 'Jane');
    await page.fill('people[0][number]', '112');
    await page.waitForSelector('[name="people[0][number]"][data-validity=valid]');
    await page.fill('people[0][name]', 'Joan');
    await page.shows('people.0.number');
    await page.fill('people[0][name]', 'Jane');
    await page.waitForSelector('[name="people[0][number]"][data-validity=valid]');
    await save(page);
    assert.deepEqual(asked, Array(3).fill('people.0.number'));
  });
});

describe('an edit form', () => {
  it('takes the record’s own address, refuses another’s, and saves by PUT', async (test) => {
    const page = await open(test, '/people/2');
    assert.deepEqual(await page.texts(`a[href="${app.url}"]`), ['Back to all people']);
    await page.fill('email', 'John@Example.com');
    assert.deepEqual(await page.shows('email'), { email: 'Someone else has this e-mail address.' });
    await page.fill('email', 'jane@example.com');
    await page.fill('fullname', 'Janet');
    await save(page);
    assert.ok((await page.texts('li')).includes('Janet 112'));
    assert.deepEqual(await page.texts('.saved'), ['Saved.']);
  });
});

describe('the component', () => {
  it('builds the request for its route, method and user, and shows nothing that the rules do not need', async (test) => {
    const page = await open(test, '/view/bound');
    const [{ rules }] = await attributesOf(page, 'validated-form');
    assert.deepEqual(JSON.parse(rules), {
      email: ['required', 'email', 'server'],
      name: ['required', `max:${await (await fetch(app.url)).text().then((html) => /Janet?/.exec(html)[0].length)}`],
      note: ['max:2'],
      invite: ['server'],
      perk: ['server'],
    });
    assert.doesNotMatch(await page.content(), /users|document_num|112|SESAME/);
  });

  it('runs no controller and no other part of the request, and leaves the page’s request as it was', async (test) => {
    rmSync(join(app.folder, 'storage/prepared'), { force: true });
    await open(test, '/view/case?case=Prepared');
    const page = await open(test, '/view/bound');
    assert.equal(existsSync(join(app.folder, 'storage/prepared')), false);
    assert.deepEqual(await page.texts('#page'), [`view/bound bound ${app.url}/view/bound`]);
  });

  it('passes other attributes to the element or the form, with the language and the time zone', async (test) => {
    const page = await open(test, '/view/bound?locale=pt_BR');
    const [element, form] = await attributesOf(page, 'validated-form, form');
    assert.deepEqual(
      [element['validate-on'], element.classes, element.lang, element['time-zone'], element['strict-blanks']],
      ['input', '{"invalid":"bad"}', 'pt-BR', 'Europe/Oslo', ''],
    );
    assert.deepEqual(form, {
      method: 'post',
      action: `${app.url}/bound/2?a=1&b=2`,
      id: 'own',
      class: 'a b',
      'data-note': '&quot;<i>',
      novalidate: '',
    });
    assert.equal(await page.$eval('[name=_method]', ({ value }) => value), 'PUT');
  });

  it('hands over the messages that its rules use, as text', async (test) => {
    const page = await open(test, '/view/case?case=Plain');
    const [{ messages }] = await attributesOf(page, 'validated-form');
    assert.equal(JSON.parse(messages)['name.max'], '<b>"Short" & \'sweet\'</b>');
    assert.doesNotMatch(messages, /Unused/);
  });

  it('words a numeric `in`, a Stringable and what withValidator sets as the server does', async (test) => {
    const page = await open(test, '/view/case?case=Worded');
    await page.$eval('form', (form) =>
      form.insertAdjacentHTML('afterbegin', '<input name="level" value="9"><input name="title"><input name="name">'),
    );
    await page.press('Save');
    assert.deepEqual(await page.shows('level', 'title', 'name'), {
      level: 'One of 1, 2.',
      title: 'A title, please.',
      name: "Give the firm's name.",
    });
  });

  it('keeps a field secret however :server lists it, and takes null for no list or method', async (test) => {
    const page = await open(test, '/view/listed');
    const rules = (await attributesOf(page, 'validated-form')).map((one) => JSON.parse(one.rules));
    assert.deepEqual(
      rules.map(({ invite }) => invite),
      [...Array(5).fill(['server']), undefined],
    );
    assert.deepEqual(rules[5].email, ['email']);
    assert.doesNotMatch(await page.content(), /SESAME/);
  });

  it('draws no form when :server is not a list of fields', async () => {
    assert.equal((await fetch(`${app.url}/view/unreadable`)).status, 500);
    assert.match(app.log(), /server takes the names of fields, not bool/);
  });

  it('takes the rules of the route that a _method in the slot leads to, and none if that can change', async (test) => {
    const elements = await attributesOf(await open(test, '/view/spoofed'), 'validated-form');
    assert.deepEqual(
      elements.map(({ rules = '{}' }) => Object.keys(JSON.parse(rules))[0]),
      ['title', 'name', undefined],
    );
  });

  it('does not judge a post that a button sends elsewhere', async (test) => {
    const page = await open(test, '/view/diverted');
    const buttons = await attributesOf(page, 'button, [type=submit]');
    assert.deepEqual(
      buttons.map((button) => 'formnovalidate' in button),
      [false, true, true, true],
    );
    await page.press('Save');
    await page.shows('name');
    await Promise.all([page.waitForNavigation(), page.press('Draft')]);
    assert.deepEqual(await page.texts('p'), ['Kept.']);
  });

  it('does not take the text "password" for the page’s rule of that name', async (test) => {
    const [{ rules }] = await attributesOf(await open(test, '/view/case?case=OldPassword'), 'validated-form');
    assert.deepEqual(JSON.parse(rules), { old: ['required', 'server'] });
  });

  for (const id of ['bound', 'plain', 'guest']) {
    it(`shows the errors of the form "${id}" on that one of three`, async (test) => {
      const page = await open(test, '/view/several');
      await Promise.all([page.waitForNavigation(), page.click(`#${id} button`)]);
      assert.deepEqual(await page.$$eval('validated-form[errors] form', (forms) => forms.map((form) => form.id)), [id]);
    });
  }

  it('asks no route that lacks the middleware or a form request, and draws whatever the action is', async (test) => {
    const elements = await attributesOf(await open(test, '/view/unasked'), 'validated-form');
    assert.deepEqual(
      elements.map((one) => ['rules' in one, 'precognition' in one].join()),
      ['true,false', 'true,false', 'false,false', 'false,false', 'false,false'],
    );
    assert.match(app.log(), /has no rules for "\/nowhere": no route takes a POST there/);
  });
});

describe('a fetch submit', () => {
  it('shows the errors of back()->withErrors(), and keeps all that was typed', async (test) => {
    const page = await open(test, '/view/fetching?to=/back');
    await page.fill('name', 'Ann');
    await page.fill('password', 'secret');
    await page.press('Save');
    assert.deepEqual([await page.shows('name'), await valuesOf(page)], [{ name: 'Not today.' }, ['Ann', 'secret']]);
  });

  it('says to sign in again after a 401', async (test) => {
    const page = await open(test, '/view/fetching?to=/signed-out');
    await page.press('Save');
    await page.waitForFunction(() => document.body.innerText.includes('Sign in again'));
    assert.match((await page.shows(''))[''], /Sign in again/);
  });
});

describe('matches_record', () => {
  async function judge(test, rules, data) {
    const page = await open(test, '/view/case?case=Plain');
    return page.evaluate(async (body) => {
      const headers = {
        'Content-Type': 'application/json',
        'X-CSRF-TOKEN': document.querySelector('[name=_token]').value,
      };
      return (await fetch('/judge', { method: 'POST', headers, body })).json();
    }, JSON.stringify({ rules, data }));
  }

  for (const table of ['users', 'tenant.users', 'Example\\User']) {
    it(`holds a known number in ${table} to its name, which cannot be left out`, async (test) => {
      const number = ['111', '111', '111', '111', '0111', '999', '999', '111'];
      const name = { 0: 'John', 1: 'Joan', 2: ' ', 4: 'Joan', 5: 'Ann', 7: ['John'] };
      const { errors } = await judge(
        test,
        { 'number.*': `matches_record:${table},document_num,fullname=name.*` },
        { number, name },
      );
      assert.deepEqual(
        Object.keys(errors),
        [1, 2, 3, 4, 7].map((index) => `number.${index}`),
      );
      assert.deepEqual(errors['number.1'], ['The number.1 is on record with a different name.1.']);
    });
  }

  it('takes a few queries for 1,000 rows', async (test) => {
    const people = Array.from({ length: 1000 }, (_, index) => ({ number: `${index}`, name: 'John' }));
    const rules = { 'people.*.number': 'integer|matches_record:users,document_num,fullname=people.*.name' };
    const { errors, queries } = await judge(test, rules, { people });
    assert.deepEqual(
      [Object.keys(errors).filter((path) => !path.includes('500')), queries],
      [['people.112.number'], 4],
    );
  });
});

it('LookupController resolves the models and connections that it allows', async (test) => {
  const page = await open(test, '/view/fetching');
  const errors = await page.$eval('validated-form', async (element) => {
    element.endpoint = '/lookup';
    element.rules = { name: 'unique:Example\\User,email', password: 'exists:tenant.users,document_num' };
    element.querySelector('[name=name]').value = 'john@example.com';
    element.querySelector('[name=password]').value = '111';
    const { errors, unchecked } = await element.validate();
    return [Object.keys(errors), unchecked];
  });
  assert.deepEqual(errors, [['name'], []]);
});

it('is installed by Composer from the repository’s git URL, and discovered', async (test) => {
  const installed = await startLaravel({ source: 'git' });
  const page = await launched(test, installed.url);
  await page.press('Save');
  await page.shows('people.0.name', 'people.0.number');
});
