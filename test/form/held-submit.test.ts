import { expect } from '@open-wc/testing';
import { endpoint, form, keys, mount, openPage, pause, press, SCRIPT, until } from '../support/page.js';

/** Submits a form whose first lookup is held, and lets that go once `meanwhile` has run. */
async function submitAround(meanwhile, { rules, controls = '', prepare } = {}) {
  const server = await endpoint([{ hold: true }]);
  const page = await mount(
    form({ u: 'unique:t,c', ...rules }, `<input name="u" value="a">${controls}`, `endpoint="${server.url}"`),
  );
  prepare?.(page);
  await page.submit();
  await server.received(1);
  await meanwhile(page);
  await server.release(0);
  await until(() => !page.element.hasAttribute('data-busy'));
  await pause();
  return Object.assign(page, { server });
}

describe('a submit that waits', () => {
  it('sends no half-typed value, however many keys follow, and asks only about the whole one', async () => {
    const server = await endpoint([{ hold: true }]);
    const page = await mount(form({ u: 'unique:t,c' }, '<input name="u" value="a">', `endpoint="${server.url}"`), {
      debounce: 1500,
    });
    await page.submit();
    await server.received(1);
    page.control('u').focus();
    await press('End');
    for (const key of 'bcdefghijk') await keys(key);
    await pause(1700);
    expect(page.submits).to.eql([]);
    await page.submit();
    await until(() => page.submits.length);
    expect(page.submits).to.eql([{ u: 'abcdefghijk' }]);
    expect(JSON.parse((await server.received(2))[1].body).checks[0].value).to.equal('abcdefghijk');
  });

  const EDITS = {
    'half a date': [(page) => (page.control('x').focus(), keys('12')), { controls: '<input type="date" name="x">' }],
    'a custom error': [(page) => page.control('x').setCustomValidity('No.'), { controls: '<input name="x">' }],
    'a tick that requires a path with no control': [
      (page) => page.control('other').click(),
      { rules: { x: 'required_if:other,1' }, controls: '<input type="checkbox" name="other" value="1">' },
    ],
    'a value from a formdata listener': [
      (page) => page.find('form').addEventListener('formdata', ({ formData }) => formData.set('x', 'too long')),
      { rules: { x: 'max:3' } },
    ],
  };
  for (const [name, given] of Object.entries(EDITS)) {
    it(`is refused for ${name} that comes meanwhile, and asks nothing twice`, async () => {
      const page = await submitAround(...given);
      expect([page.submits, Object.keys(page.messages())]).to.eql([[], ['x']]);
      expect(await page.server.requests()).to.have.length(1);
    });
  }

  it('goes in the end though a value with an async rule has no control, and differs at each reading', async () => {
    let count = 0;
    const page = await submitAround(() => {}, {
      prepare({ element, find }) {
        element.definition = { rules: { stamp: async () => true } };
        find('form').addEventListener('formdata', ({ formData }) => formData.set('stamp', `${++count}`));
      },
    });
    expect(page.submits).to.have.length(1);
  });

  const FATES = {
    disabled: (button) => (button.disabled = true),
    replaced: (button) => button.replaceWith(button.cloneNode(true)),
  };
  for (const [name, change] of Object.entries(FATES)) {
    it(`keeps the name and formaction of a button that is ${name} meanwhile`, async () => {
      let action;
      const page = await submitAround(({ control }) => change(control('do')), {
        rules: { do: 'required' },
        controls: '<button name="do" value="publish" formaction="/publish">Publish</button>',
        prepare: ({ root }) =>
          root.addEventListener('submit', ({ submitter }) => (action = submitter.getAttribute('formaction'))),
      });
      expect([page.submits, action]).to.eql([[{ u: 'a', do: 'publish' }], '/publish']);
      expect(page.all('button')).to.have.length(2);
    });
  }

  for (const selector of ['fieldset', '[name=x]']) {
    it(`sends what the page disables once Save is pressed, as with ${selector}`, async () => {
      const page = await submitAround(({ find }) => (find(selector).disabled = true), {
        rules: { x: 'required' },
        controls: '<fieldset><input name="x" value="b"><input name="off" value="c" disabled></fieldset>',
      });
      expect(page.submits).to.eql([{ u: 'a', x: 'b' }]);
      expect(page.find(selector).disabled).to.equal(true);
    });
  }

  it('gives htmx the button that was pressed, wherever focus has gone since', async () => {
    const [lookups, target] = [await endpoint([{ hold: true }]), await endpoint([{ status: 204 }])];
    const page = await openPage(`<script src="/node_modules/htmx.org/dist/htmx.js"></script>${SCRIPT}
      <validated-form endpoint="${lookups.url}" rules='{"u":"unique:t,c"}'><form hx-post="${target.url}" hx-swap="none">
      <input name="u" value="a"><button name="do" value="publish">Go</button><button name="do" value="draft">Draft</button>
      </form></validated-form>`);
    await page.submit();
    await lookups.received(1);
    page.control('do', 1).focus();
    await lookups.release(0);
    expect((await target.received(1))[0].body).to.equal('u=a&do=publish');
  });

  it('outlasts a move of the element', async () => {
    const page = await submitAround(({ root, element }) => root.prepend(element));
    expect(page.submits).to.eql([{ u: 'a' }]);
  });

  it('is called off by a dialog that closes, even if it opens again', async () => {
    const dialog = document.createElement('dialog');
    const reopen = () => new Promise((resolve) => (dialog.addEventListener('close', resolve), dialog.close()));
    const page = await submitAround(() => reopen().then(() => dialog.show()), {
      prepare({ root, element }) {
        root.appendChild(dialog).append(element);
        dialog.show();
      },
    });
    expect(page.submits).to.eql([]);
  });
});
