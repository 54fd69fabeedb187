import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import {
  centreOf,
  endpoint,
  form,
  mount,
  mountPeople,
  openPage,
  pause,
  press,
  SCRIPT,
  until,
} from '../support/page.js';

describe('submitting', () => {
  it('waits out a debounce and a lookup, then goes once', async () => {
    const page = await mountPeople({ rows: 1, replies: [{ hold: true }], debounce: 60_000 });
    await page.person(0, 'Jane', '112');
    await page.submit();
    await page.submit();
    await page.server.received(1);
    expect([page.submits, page.element.hasAttribute('data-busy')]).to.eql([[], true]);
    await page.server.release(0);
    await until(() => page.submits.length);
    await pause(100);
    expect(page.submits).to.eql([{ 'fullname[0]': 'Jane', 'document_num[0]': '112' }]);
  });

  for (const how of ['typed', 'set by a script']) {
    it(`judges a value that is ${how} while the submit waits`, async () => {
      const page = await mountPeople({ rows: 1, replies: [{ hold: true }] });
      await page.person(0, 'Jane', '112');
      await page.submit();
      await page.server.received(1);
      if (how === 'typed') await page.type('fullname[0]', 'J');
      else page.control('fullname[0]').value = 'Joan';
      await page.server.release(0);
      await page.reaches('document_num[0]', 'invalid');
      await pause();
      expect(page.submits).to.eql([]);
    });
  }

  it('posts once for a double click', async () => {
    const server = await endpoint([{ hold: true }]);
    const page = await openPage(
      `${SCRIPT}<validated-form><form method="post" action="${server.url}"><input name="a"><button>Go</button></form></validated-form>`,
    );
    const position = centreOf(page.find('button'));
    await sendMouse({ type: 'click', position });
    await sendMouse({ type: 'click', position });
    await server.received(1);
    await pause(200);
    expect(await server.requests()).to.have.length(1);
    await server.release(0);
  });

  it('honours the button’s name and formaction after a wait, and lets rules read it', async () => {
    const [lookups, target] = [await endpoint(), await endpoint()];
    const page =
      await openPage(`${SCRIPT}<validated-form endpoint="${lookups.url}" rules='{"a":"required_if:do,publish|unique:t,c"}'>
      <form method="post" action="/nowhere"><input name="a"><button name="do" value="publish" formaction="${target.url}">Go</button></form></validated-form>`);
    await page.submit();
    expect(page.message('a')).to.equal('A is required when do is publish.');
    page.control('a').value = 'x';
    await page.submit();
    expect((await target.received(1))[0].body).to.equal('a=x&do=publish');
  });

  it('lets the page stop a submit and send it again itself', async () => {
    const page = await mount(form({}, '<input name="a">'));
    const again = async (event) => {
      event.preventDefault();
      await pause(0);
      event.target.requestSubmit(event.submitter);
    };
    page.find('form').addEventListener('submit', again, { once: true });
    await page.submit();
    await until(() => page.submits.length === 2);
  });

  it('lets one of two clicks through to a page that handles the submit', async () => {
    const page = await mount(form({}, '<input name="a">'));
    page.find('button').click();
    page.find('button').click();
    expect(page.submits).to.have.length(1);
  });

  it('shows the same errors again when a morph brings them back after a post', async () => {
    const page = await mount(form({}, '<input name="a">', `errors='{"a":["Wrong."]}'`));
    await page.submit();
    expect(page.element.hasAttribute('errors')).to.equal(false);
    page.element.setAttribute('errors', '{"a":["Wrong."]}');
    await page.reaches('a', 'invalid');
  });

  it('calls a waiting submit off when its dialog is closed', async () => {
    const server = await endpoint([{ hold: true }]);
    const page = await mount(
      `<dialog>${form({ a: 'unique:t,c' }, '<input name="a" value="x">', `endpoint="${server.url}"`)}</dialog>`,
    );
    page.find('dialog').showModal();
    await page.submit();
    await server.received(1);
    page.find('dialog').close();
    await server.release(0);
    await until(() => !page.element.hasAttribute('data-busy'));
    expect(page.submits).to.eql([]);
  });

  it('focuses the message of a control that stays hidden', async () => {
    const page = await mount(form({ a: 'required' }, '<select name="a" hidden></select>'));
    await page.submit();
    expect(document.activeElement.textContent).to.equal('A is required.');
  });

  it('closes a dialog each time that its form is submitted', async () => {
    const page = await openPage(
      `${SCRIPT}<dialog><validated-form><form method="dialog"><button>OK</button></form></validated-form></dialog>`,
    );
    for (let count = 0; count < 2; count++) {
      page.find('dialog').showModal();
      await page.submit();
      expect(page.find('dialog').open).to.equal(false);
    }
  });

  it('lets a formnovalidate button through unjudged', async () => {
    const page = await mount(
      form({ a: 'required' }, '<input name="a"><button formnovalidate name="draft" value="1">Draft</button>'),
    );
    await page.submit();
    expect(page.submits).to.eql([{ a: '', draft: '1' }]);
  });

  const LISTENERS = {
    'the page': ['', ''],
    htmx: ['<script src="/node_modules/htmx.org/dist/htmx.js"></script>', 'hx-post="URL" hx-swap="none"'],
    Turbo: ['<script src="/node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js"></script>', ''],
  };
  for (const [name, [script, attributes]] of Object.entries(LISTENERS)) {
    it(`lets ${name} hear nothing of an invalid form, and one submit of a valid one`, async () => {
      const [lookups, target] = [await endpoint(), await endpoint([{ status: 204 }])];
      const page =
        await openPage(`${script}<script>let heard = window.heard = []; document.addEventListener('submit', (event) => heard.push(event), true)</script>${SCRIPT}
        <validated-form endpoint="${lookups.url}" rules='{"a":"required|unique:t,c"}'>
        <form method="post" action="${target.url}" ${attributes.replace('URL', target.url)}><input name="a"><button>Go</button></form></validated-form>`);
      await page.submit();
      await page.type('a', 'taken');
      await press('Enter');
      await until(() => /in use/.test(page.message('a')));
      expect([page.window.heard.length, await target.requests()]).to.eql([0, []]);
      await page.type('a', 'free');
      await press('Enter');
      const [{ body, headers }] = await target.received(1);
      await pause(100);
      expect([page.window.heard.length, (await target.requests()).length, body]).to.eql([1, 1, 'a=free']);
      expect(['hx-request' in headers, 'x-turbo-request-id' in headers]).to.eql([name === 'htmx', name === 'Turbo']);
    });
  }

  it('keeps a server’s error until its field is edited', async () => {
    const page = await mount(
      form({}, '<input name="a" value="x"><input name="b[0]">', `errors='{"a":["Taken."],"b[0]":"Other."}'`),
    );
    expect(page.messages()).to.eql({ a: 'Taken.', 'b.0': 'Other.' });
    page.control('a').focus();
    await press('Tab');
    expect(page.message('a')).to.equal('Taken.');
    await page.type('a', 'y');
    expect(page.messages()).to.eql({ 'b.0': 'Other.' });
    await page.submit();
    expect(page.submits).to.have.length(1);
  });

  it('clears a server’s error when a field that its rules read is edited', async () => {
    const page = await mountPeople({ rows: 1 });
    await page.person(0, 'Ann', '500');
    page.element.setErrors({ message: 'No.', errors: { 'document_num.0': ['Someone was quicker.'] } });
    expect(page.message('document_num[0]')).to.equal('Someone was quicker.');
    await page.type('fullname[0]', 'B');
    await page.reaches('document_num[0]', 'valid');
  });

  it('shows and focuses an error that has no control, when there is no summary', async () => {
    const page = await mount(form({ token: 'required' }, '<input name="a">'));
    const events = [];
    page.element.addEventListener('validated-invalid', ({ detail }) => events.push(detail));
    await page.submit();
    expect(document.activeElement.textContent).to.equal('Token is required.');
    expect(events).to.eql([{ errors: { token: ['Token is required.'] }, unchecked: [] }]);
  });
});
