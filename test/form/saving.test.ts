import { expect } from '@open-wc/testing';
import 'axe-core/axe.js';
import { defineLocale } from '../../src/index.js';
import de from '../../src/locales/de.js';
import {
  click,
  endpoint,
  form,
  keys,
  mount,
  mountPeople,
  openPage,
  pause,
  press,
  SCRIPT,
  until,
} from '../support/page.js';

defineLocale('de', de);

const CALLED_OFF = /^The form was not sent, because you changed it/;

/** A form whose Save has been pressed, and whose lookup is held. `finish` lets that go. */
async function waiting(controls = '', { rules, attributes = '', prepare } = {}) {
  const server = await endpoint([{ hold: true }]);
  const page = await mount(
    form(
      { u: 'unique:t,c', ...rules },
      `<input name="u" value="a">${controls}`,
      `endpoint="${server.url}" ${attributes}`,
    ),
  );
  prepare?.(page);
  await page.submit();
  await server.received(1);
  const finish = async () => {
    await server.release(0);
    await until(() => !page.element.hasAttribute('data-busy'));
    await pause(100);
  };
  return Object.assign(page, { server, finish });
}

function isInView(node) {
  const { top, bottom, height } = node.getBoundingClientRect();
  return height > 10 && top >= 0 && bottom <= node.ownerDocument.defaultView.innerHeight;
}

describe('a save that waits for a lookup', () => {
  const NAME = '<input name="name" value="Jane Doe">';
  const WIDGET = '<input type="hidden" name="tag" value="1"><b tabindex="0">Pick</b>';
  const pickOn = (type) => ({
    prepare: (page) => page.find('b').addEventListener(type, () => (page.control('tag').value = '2')),
  });
  const EDITS = {
    'half a name': [(page) => page.type('name', 'Jo'), NAME],
    'a value that is invalid for a moment': [
      (page) => page.type('name', '').then(() => keys('J')),
      NAME,
      { rules: { name: 'required' } },
    ],
    'a tick': [(page) => click(page.control('box')), '<input type="checkbox" name="box">'],
    'a choice by key': [
      (page) => (page.control('s').focus(), keys('b')),
      '<select name="s"><option>a<option>b</select>',
    ],
    'a widget’s pick at a click': [(page) => click(page.find('b')), WIDGET, pickOn('click')],
    'a widget’s pick as the pointer goes down': [(page) => click(page.find('b')), WIDGET, pickOn('mousedown')],
    'a widget’s pick by key': [(page) => (page.find('b').focus(), press('Enter')), WIDGET, pickOn('keydown')],
    'text in an editor': [(page) => (page.find('p').focus(), keys('x')), '<p contenteditable>Text</p>'],
  };
  for (const [name, [edit, ...given]] of Object.entries(EDITS)) {
    it(`is called off by ${name}, and says so until the next Save`, async () => {
      const page = await waiting(...given);
      await edit(page);
      await until(() => CALLED_OFF.test(page.status()));
      await page.finish();
      await page.type('u', 'b');
      expect([page.submits, CALLED_OFF.test(page.status()), isInView(page.find('[role=status]'))]).to.eql([
        [],
        true,
        true,
      ]);
      await page.submit();
      await until(() => page.submits.length);
      expect(page.status()).to.equal('');
    });
  }

  it('is called off by the removal of a row', async () => {
    const page = await mountPeople({ replies: [{ hold: true, always: true }], debounce: 60_000 });
    await page.person(0, 'Jane', '112');
    await page.person(1, 'John', '111');
    await page.submit();
    await page.server.received(1);
    await click(page.find('[data-remove-row]'));
    await until(() => CALLED_OFF.test(page.status()));
    await page.server.release(0);
    await pause(100);
    expect(page.submits).to.eql([]);
  });

  it('goes on after a script’s token, with its events, and a click on nothing', async () => {
    const page = await waiting('<input type="hidden" name="token"><p>Text</p>');
    await click(page.find('p'));
    page.control('token').value = 'fresh';
    for (const type of ['input', 'change']) page.control('token').dispatchEvent(new Event(type, { bubbles: true }));
    await click(page.find('p'));
    await page.finish();
    expect(page.submits).to.eql([{ u: 'a', token: 'fresh' }]);
  });

  it('is not sent to an address that the form got meanwhile', async () => {
    const page = await waiting();
    page.find('form').action = '/people/2';
    await page.finish();
    expect([page.submits, page.status()]).to.eql([[], 'The form was not sent. Please try again.']);
  });

  it('goes by the button that was pressed last', async () => {
    const page = await waiting(
      '<button name="do" value="publish">Publish</button><button name="do" value="draft">Draft</button>',
    );
    await click(page.control('do', 1));
    await page.finish();
    expect(page.submits).to.eql([{ u: 'a', do: 'draft' }]);
  });

  it('says so after a second, in words and with aria-busy, and its words are not silenced by that', async () => {
    const page = await waiting();
    await until(() => page.status() === 'Checking the form…');
    expect([page.find('form').getAttribute('aria-busy'), page.find('[aria-busy] [role=status]')]).to.eql([
      'true',
      null,
    ]);
    await page.finish();
    expect([page.status(), page.find('[aria-busy]')]).to.eql(['', null]);
  });

  for (const overflow of ['visible', 'hidden']) {
    it(`has its words in view at the top of a long form, in a box whose overflow is ${overflow}`, async () => {
      const server = await endpoint([{ hold: true }]);
      const controls = '<label>U <input name="u" value="a"></label><div style="height: 3000px"></div>';
      const page = await openPage(
        `${SCRIPT}<div style="overflow: ${overflow}">${form({ u: 'unique:t,c' }, controls, `endpoint="${server.url}"`)}</div>`,
      );
      page.control('u').focus();
      await press('Enter');
      await keys('b');
      await until(() => CALLED_OFF.test(page.status()));
      expect([isInView(page.find('[role=status]')), page.window.scrollY]).to.eql([true, 0]);
    });
  }

  it('does not have its words cover a Save at the bottom of the view', async () => {
    const server = await endpoint([{ hold: true }]);
    const controls = '<input name="u" value="a"><div style="height: 3000px"></div>';
    const page = await openPage(SCRIPT + form({ u: 'unique:t,c' }, controls, `endpoint="${server.url}"`));
    page.find('button').scrollIntoView({ block: 'end' });
    await page.submit();
    await until(() => page.status() === 'Checking the form…');
    const region = page.find('[role=status]');
    expect(isInView(region)).to.equal(true);
    expect(region.getBoundingClientRect().bottom).to.be.below(page.find('button').getBoundingClientRect().top - 50);
  });

  it('keeps its words in sight while a message is read out, and in the page’s language', async () => {
    const page = await waiting('<input name="n" value="1">', { rules: { n: 'integer' } });
    await page.fill('n', 'x');
    await until(() => /whole number/.test(page.status()));
    expect(page.find('[role=status] span').offsetWidth).to.equal(1);
    page.element.lang = 'de';
    await until(() => page.status().startsWith(de.form.called_off));
  });
});

describe('lookup-failure="block"', () => {
  it('says that the form was not sent, and lets the next Save try again', async () => {
    const page = await mountPeople({
      rows: 1,
      replies: [{ status: 500, always: true }],
      attributes: 'lookup-failure="block"',
    });
    await page.person(0, 'Jane', '112');
    await page.submit();
    await until(() => /not sent.*try again/.test(page.status()));
    expect((await window.axe.run(page.root)).violations.map(({ id }) => id)).to.eql([]);
    await page.server.script([]);
    await page.submit();
    await until(() => page.submits.length);
    expect(page.status()).to.equal('');
  });
});

describe('a refusal by a lookup', () => {
  it('is asked about again at a Save, once it is two seconds old', async () => {
    const page = await mountPeople({ rows: 1, replies: [{ json: { results: [false] } }] });
    await page.person(0, 'Jane', '112');
    await page.reaches('document_num[0]', 'invalid');
    await pause(2100);
    await page.submit();
    await until(() => page.submits.length);
    expect(await page.server.requests()).to.have.length(2);
  });
});

describe('a fetch submit', () => {
  const FORM = (action) =>
    `<validated-form submit="fetch"><form method="post" action="${action}">
      <input type="hidden" name="_token" value="stale"><input name="a"><button>Save</button></form></validated-form>`;

  it('says that it was sent, in the page’s language, until the next edit', async () => {
    const page = await mount(FORM((await endpoint()).url));
    await page.submit();
    await until(() => page.status() === 'The form was sent.');
    page.element.lang = 'de';
    await until(() => page.status() === de.form.sent);
    await page.type('a', 'x');
    expect([page.status(), page.find('[role=status]').offsetHeight]).to.eql(['', 1]);
  });

  /** Its clock runs so that 30 s pass in 1.5. */
  const HURRY =
    '<script>const wait = setTimeout; setTimeout = (run, time) => wait(run, time === 30000 ? 1500 : time)</script>';

  it('that hangs says so, lets Save work again, and shows the late answer', async () => {
    const target = await endpoint([{ hold: true, status: 422, json: { errors: { a: ['Late.'] } } }, { hold: true }]);
    const page = await openPage(HURRY + SCRIPT + FORM(target.url));
    await page.submit();
    await until(() => /no answer/.test(page.status()));
    expect([page.find('[aria-busy],[data-busy]'), (await target.requests()).map(({ aborted }) => aborted)]).to.eql([
      null,
      [false],
    ]);
    await page.submit();
    await target.received(2);
    await target.release(0);
    await until(() => page.messages().a === 'Late.');
    await target.release(1);
    await until(() => page.status() === 'The form was sent.');
  });

  it('does not leave for a late redirect once the person has typed on', async () => {
    const next = await endpoint([{ text: 'Next', always: true }]);
    const target = await endpoint([{ hold: true, status: 303, headers: { Location: next.url } }]);
    const page = await openPage(HURRY + SCRIPT + FORM(target.url));
    await page.submit();
    await until(() => /no answer/.test(page.status()));
    await page.type('a', 'more');
    await target.release(0);
    await until(() => /without the changes/.test(page.status()));
    expect(page.window.location.pathname).to.not.equal(next.url);
  });

  /** The page's own address gives these replies once it has been loaded. */
  async function expired(replies) {
    const target = await endpoint([{ status: 419 }]);
    const page = await openPage(`<meta name="csrf-token" content="stale">${SCRIPT}${FORM(target.url)}`);
    const script = (next) =>
      fetch(`${page.window.location.pathname}/script`, { method: 'PUT', body: JSON.stringify(next) });
    await script(replies);
    await page.type('a', 'typed');
    await page.submit();
    const words = await until(() => page.messages()['']);
    expect(await target.requests()).to.have.length(1);
    return Object.assign(page, { target, script, words });
  }
  const FRESH = { text: '<form><input type="hidden" name="_token" value="fresh"></form>' };

  it('gets a fresh token after a 419, for the next Save', async () => {
    const page = await expired([FRESH]);
    expect([page.words, page.find('meta').content]).to.eql([
      'The form was not sent because this page had expired. It is ready again now: please send it once more.',
      'fresh',
    ]);
    await page.submit();
    expect((await page.target.received(2))[1].body).to.equal('_token=fresh&a=typed');
  });

  it('says so if the page’s address wants a login, and works at the first Save after one', async () => {
    const login = await endpoint([{ text: '<input name="_token" value="guest">', always: true }]);
    const page = await expired([{ status: 302, headers: { Location: login.url } }]);
    expect([/Sign in again/.test(page.words), page.control('_token').value]).to.eql([true, 'stale']);
    await page.script([FRESH]);
    await page.submit();
    expect((await page.target.received(2))[1].body).to.equal('_token=fresh&a=typed');
  });

  for (const [name, reply] of Object.entries({ fails: { status: 500 }, 'has no token': { text: 'Hello' } })) {
    it(`says to reload if that address ${name}`, async () => {
      expect((await expired([reply])).words).to.contain('then reload');
    });
  }
});
