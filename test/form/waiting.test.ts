import { expect } from '@open-wc/testing';
import {
  chooseFiles,
  click,
  endpoint,
  form,
  keys,
  mount,
  openPage,
  pause,
  press,
  SCRIPT,
  until,
} from '../support/page.js';

describe('a rule that reads a later field', () => {
  const PASSWORDS = '<input name="password"><input name="password_confirmation">';

  it('holds in_array back until the last of its rows is left', async () => {
    const controls = '<input name="pick"><input name="opts[0]"><input name="opts[1]">';
    const page = await mount(form({ pick: 'in_array:opts.*' }, controls));
    await page.fill('pick', 'x');
    await page.fill('opts[0]', 'a');
    expect(page.messages()).to.eql({});
    await page.fill('opts[1]', 'b');
    expect(page.messages()).to.have.keys('pick');
  });

  it('says nothing until the confirmation is left', async () => {
    const page = await mount(form({ password: 'min:3|confirmed' }, PASSWORDS));
    await page.type('password', 'secret');
    await press('Tab');
    await keys('sec');
    expect([page.messages(), page.state('password')]).to.eql([{}, undefined]);
    await press('Tab');
    expect(page.messages()).to.have.keys('password');
    await page.type('password_confirmation', 'secret');
    expect(page.state('password')).to.equal('valid');
  });

  it('does not hold back the field’s other rules, nor outlast a submit', async () => {
    const page = await mount(form({ password: 'min:3|confirmed' }, PASSWORDS));
    await page.fill('password', 'x');
    expect(page.message('password')).to.equal('Password needs at least 3 characters.');
    await page.type('password', 'secret');
    await press('Enter');
    expect([page.submits, page.state('password')]).to.eql([[], 'invalid']);
  });

  for (const [rule, text] of [
    ['same:end', 'x'],
    ['lt:end', '5'],
    ['before:end', '2030-01-01'],
    ['required_without:end', ''],
  ]) {
    it(`waits under ${rule} until that field is left, though blank`, async () => {
      const page = await mount(form({ a: rule }, '<input name="a"><input name="end">'));
      await page.type('a', text);
      await press('Tab');
      expect(page.messages()).to.eql({});
      await press('Tab');
      expect(page.messages()).to.have.keys('a');
    });
  }

  it('does not wait for a field that came with a value, or that comes earlier', async () => {
    const page = await mount(
      form({ a: 'lt:b', c: 'same:z' }, '<input name="z"><input name="a"><input name="b" value="1"><input name="c">'),
    );
    await page.fill('a', '5');
    await page.fill('c', 'x');
    expect(page.messages()).to.have.keys('a', 'c');
  });
});

describe('a dialog that closes', () => {
  it('says nothing when Cancel hides its popover', async () => {
    const controls = '<input name="a"><button type="button" popovertarget="box">Cancel</button>';
    const page = await mount(`<div popover id="box">${form({ a: 'required' }, controls)}</div>`);
    page.find('#box').showPopover();
    await click(page.control('a'));
    await click(page.find('[type=button]'));
    expect([page.find('#box').matches(':popover-open'), page.messages()]).to.eql([false, {}]);
  });

  for (const how of ['Cancel', 'Escape']) {
    it(`opens again with no error after ${how}`, async () => {
      const controls =
        '<input name="a"><input name="b"><button type="button" onclick="this.closest(`dialog`).close()">Cancel</button>';
      const page = await mount(`<dialog>${form({ a: 'required' }, controls)}</dialog>`);
      const dialog = page.find('dialog');
      dialog.showModal();
      await (how === 'Cancel' ? click(page.find('[type=button]')) : press('Escape'));
      await until(() => !dialog.open);
      await pause(100);
      dialog.showModal();
      await pause();
      expect(page.messages()).to.eql({});
      await click(page.control('b'));
      await page.reaches('a', 'invalid');
      dialog.close();
    });
  }
});

describe('one of several files', () => {
  for (const messages of ['{}', '{"mimes":"Not :input."}']) {
    it(`is named in its message, with the messages ${messages}`, async () => {
      const page = await mount(
        form(
          { 'docs.*': 'mimes:pdf' },
          '<label>Papers <input type="file" multiple name="docs[]"></label>',
          `messages='${messages}'`,
        ),
      );
      const pdf = (name) => new File(['%PDF-1.4'], name);
      chooseFiles(page.control('docs[]'), pdf('a.pdf'), new File(['GIF89a'], 'b.gif'), pdf('c.pdf'));
      await page.reaches('docs[]', 'invalid');
      expect(page.message('docs[]')).to.match(/^(?:Not b\.gif\.$|Papers \(b\.gif\) )/);
    });
  }
});

describe('a page that other libraries work', () => {
  it('does not show a post’s errors again from Turbo’s cache', async () => {
    const head = `<script type="module" src="/node_modules/@hotwired/turbo/dist/turbo.es2017-esm.js"></script>${SCRIPT}`;
    const next = await endpoint([{ text: `<!doctype html><head>${head}</head><h1>Next</h1>`, always: true }]);
    const page = await openPage(
      `<head>${head}</head>${form({}, '<input name="a">', `errors='{"a":"Old."}'`)}<a href="${next.url}">On</a>`,
    );
    await until(() => page.messages().a && page.window.Turbo);
    await click(page.find('a'));
    await until(() => page.find('h1'));
    page.window.history.back();
    await until(() => page.control('a'));
    for (let frame = 0; frame < 5; frame++) {
      expect(page.messages()).to.eql({});
      await pause(20);
    }
  });

  it('judges before a submit button’s own hx-post, and not before another button’s', async () => {
    const [lookups, target] = [await endpoint(), await endpoint([{ status: 204, always: true }])];
    const page = await openPage(`<script src="/node_modules/htmx.org/dist/htmx.js"></script>${SCRIPT}
      <validated-form endpoint="${lookups.url}" rules='{"a":"required|unique:t"}'><form><input name="a">
      <button name="do" value="save" hx-post="${target.url}">Save</button><button type="button" hx-post="${target.url}">Other</button></form></validated-form>`);
    await click(page.control('do'));
    expect([page.messages(), await target.requests()]).to.eql([{ a: 'A is required.' }, []]);
    await click(page.find('[type=button]'));
    await target.received(1);
    await page.type('a', 'free');
    await press('Enter');
    expect((await target.received(2)).map(({ body }) => body)).to.eql(['a=', 'a=free&do=save']);
  });

  it('works with controls named as the methods that it calls on a form', async () => {
    const names =
      'setAttribute getAttribute removeAttribute hasAttribute dispatchEvent getRootNode localName nodeType parentNode append querySelector'.split(
        ' ',
      );
    const controls = names.map((name) => `<input name="${name}">`).join('');
    const page = await mount(form({ setAttribute: 'required', gone: 'required_without:append' }, controls));
    await page.submit();
    expect(page.messages()).to.have.keys('setAttribute', 'gone');
    for (const name of ['setAttribute', 'append']) await page.fill(name, 'x');
    await page.submit();
    page.element.remove();
    expect([page.submits.length, page.problems]).to.eql([1, []]);
  });
});
