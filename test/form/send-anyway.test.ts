import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import 'axe-core/axe.js';
import { defineLocale } from '../../src/index.js';
import de from '../../src/locales/de.js';
import { centreOf, click, endpoint, form, keys, mount, pause, press, until } from '../support/page.js';
import { seeded } from '../support/random.js';

const offerIn = (page) => page.find('[data-send-anyway]');
const PRICE = '<label>Price <input name="price" value="1,250.50"></label>';
const open = (controls = PRICE, attributes = 'send-anyway', rules = { price: 'required|numeric' }) =>
  mount(form(rules, controls, attributes));

async function refuseTwice(page) {
  await page.submit();
  expect(offerIn(page)).to.equal(null);
  await page.submit();
  return page;
}

describe('send-anyway', () => {
  it('is offered at the second refusal, and posts by keyboard as the refused button would have', async () => {
    const page = await open(`${PRICE}<button name="step" value="publish">Publish</button>`);
    page.find('form').addEventListener('submit', () => (page.control('price').value = '1250.5'));
    await refuseTwice(page);
    expect((await window.axe.run(page.root)).violations.map(({ id }) => id)).to.eql([]);
    await until(() => page.status().startsWith('If you are sure'));
    await press('Tab');
    expect(document.activeElement).to.equal(offerIn(page));
    await press('Enter');
    expect([page.submits, offerIn(page), page.messages()]).to.eql([[{ price: '1250.5', step: 'publish' }], null, {}]);
    expect(document.activeElement.name).to.equal('step');
  });

  it('stands in the summary, in the page’s language', async () => {
    defineLocale('de', de);
    const page = await refuseTwice(
      await open(`<validated-summary></validated-summary>${PRICE}`, 'send-anyway lang="de"'),
    );
    expect(page.find('validated-summary [data-send-anyway]').textContent).to.equal('Trotzdem senden');
    expect((await window.axe.run(page.root)).violations.map(({ id }) => id)).to.eql([]);
  });

  it('is off unless given', async () => {
    expect(offerIn(await refuseTwice(await open(PRICE, '')))).to.equal(null);
  });

  it('takes a double click for one refusal', async () => {
    const page = await open();
    for (const detail of [1, 2]) {
      // The second half goes to the button wherever the message has moved it.
      page.find('button').dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, detail }));
      await pause();
    }
    expect([Object.keys(page.messages()), offerIn(page)]).to.eql([['price'], null]);
  });

  it('goes at the next edit, and other values start the count anew', async () => {
    const page = await refuseTwice(await open());
    await keys('x');
    expect(offerIn(page)).to.equal(null);
    expect(offerIn(await refuseTwice(page))).to.exist;
  });

  it('is offered though a hidden value differs at each reading', async () => {
    const page = await open(`${PRICE}<input type="hidden" name="at">`);
    page.element.addEventListener('validated-collect', () => (page.control('at').value = `${Math.random()}`));
    expect(offerIn(await refuseTwice(page))).to.exist;
  });

  const BLANKS = {
    'an input': ['<input name="a">', false],
    'an input that HTML requires': ['<input name="b" required><input name="a" value="x">', false],
    'a group of radios': ['<input type="radio" name="a"><input type="radio" name="a">', false],
    'a hidden input': ['<input type="hidden" name="a">', true],
    'a read-only input': ['<input name="a" readonly>', true],
    'an input in a closed part of the page': ['<div hidden><input name="a"></div>', true],
    'a path with no control': ['', true],
    'a control whose widget shows a value': [
      '<input name="a" hidden data-stand-in="w"><b id="w" tabindex="0">Oslo</b>',
      true,
    ],
  };
  for (const [what, [markup, isOffered]] of Object.entries(BLANKS)) {
    it(`is ${isOffered ? '' : 'not '}offered while ${what} is blank and required`, async () => {
      const page = await refuseTwice(await open(markup, 'send-anyway', { a: 'required' }));
      expect(!!offerIn(page)?.offsetHeight).to.equal(isOffered);
    });
  }

  const THIRD = {
    'a blank input': ['<form><input name="a">', true],
    'a blank group of radios': ['<form><input type="radio" name="a"><input type="radio" name="a">', true],
    'a blank that HTML requires, under the page’s own novalidate': ['<form novalidate><input name="a" required>', true],
    'a blank that the browser itself would stop': ['<form><input name="a" required>', false],
  };
  for (const [what, [markup, isOffered]] of Object.entries(THIRD)) {
    it(`is ${isOffered ? '' : 'not '}offered at the third refusal of ${what}`, async () => {
      const page = await refuseTwice(
        await mount(
          `<validated-form send-anyway rules='{"a":"required"}'>${markup}<button>Save</button></form></validated-form>`,
        ),
      );
      expect(offerIn(page)).to.equal(null);
      await page.submit();
      offerIn(page)?.click();
      expect(page.submits).to.have.length(+isOffered);
    });
  }

  it('posts by fetch, after a lookup has refused, and once for a double click', async () => {
    const [lookups, target] = [await endpoint(), await endpoint()];
    const page =
      await mount(`<validated-form send-anyway submit="fetch" endpoint="${lookups.url}" rules='{"a":"unique:t,c"}'>
      <form method="post" action="${target.url}"><input name="a" value="taken"><button>Save</button></form></validated-form>`);
    for (let turn = 0; turn < 2; turn++) {
      await page.submit();
      await until(() => !page.element.hasAttribute('data-busy'));
    }
    const position = centreOf(await until(() => offerIn(page)));
    await sendMouse({ type: 'click', position });
    await until(() => page.status() === 'The form was sent.');
    expect((await target.requests()).map(({ body }) => body)).to.eql(['a=taken']);
  });

  it('lets through the submit that a page repeats after stopping it, and judges the person’s next', async () => {
    const page = await refuseTwice(await open());
    await click(offerIn(page));
    page.find('form').requestSubmit();
    expect(page.submits).to.have.length(2);
    await page.submit();
    expect([page.submits.length, Object.keys(page.messages())]).to.eql([2, ['price']]);
  });

  it('lets any form be posted whose operable required fields are filled', async () => {
    const RULES = `required numeric email min:5 max:2 date accepted prohibited confirmed same:f0 in:a,b array file
      required_with:f1 required_if:f0,x distinct regex:/^z$/ boolean missing unique:t,c present declined`.split(/\s+/);
    const CONTROLS = [
      (name, value) => `<input name="${name}" value="${value}">`,
      (name, value) => `<input type="email" required pattern="q" name="${name}" value="${value}">`,
      (name, value) => `<textarea name="${name}">${value}</textarea>`,
      (name, value) => `<select name="${name}"><option>${value}</option></select>`,
      (name, value) => `<input type="checkbox" name="${name}[]" value="${value}" checked>`,
      (name) => `<input type="hidden" name="${name}">`,
      (name) => `<input name="${name}" readonly>`,
      (name) => `<p hidden><input name="${name}" required></p>`,
      () => '',
    ];
    let offers = 0;
    for (let seed = 1; seed <= 60; seed++) {
      const { pick } = seeded(seed);
      const names = ['f0', 'f1', 'f2', 'f3'];
      const rules = Object.fromEntries(names.map((name) => [name, [pick(RULES), pick(RULES)]]));
      const controls = names.map((name) => pick(CONTROLS)(name, pick(['x', '1', '1,250.50', 'a@b.co', '0'])));
      const page = await open(
        pick(['', '<validated-summary></validated-summary>']) + controls.join(''),
        'send-anyway lookup-failure="block"',
        rules,
      );
      page.element.lookup = async (checks) => checks.map(() => pick([false, null]));
      for (let turn = 0; turn < 2 && !page.submits.length; turn++) {
        page.find('form').requestSubmit();
        await until(() => !page.element.hasAttribute('data-busy'));
      }
      if (offerIn(page)?.offsetHeight) offers++;
      offerIn(page)?.click();
      expect(page.submits, `seed ${seed}`).to.have.length(1);
      page.root.remove();
    }
    expect(offers).to.be.above(40);
  });
});
