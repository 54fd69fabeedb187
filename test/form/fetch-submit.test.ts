import { expect } from '@open-wc/testing';
import { chooseFiles, click, endpoint, mount, mountPeople, openPage, SCRIPT, until } from '../support/page.js';

const unprocessable = (errors, more) => ({ status: 422, json: { message: 'No.', errors }, ...more });

async function mountFetching(replies, controls = '<input name="a" value="typed"><input name="b">') {
  const server = await endpoint(replies);
  const page = await mount(
    `<validated-form submit="fetch"><form method="post" action="${server.url}">${controls}<button name="go" value="1">Go</button></form></validated-form>`,
  );
  return Object.assign(page, { server });
}

describe('submit="fetch"', () => {
  it('posts files and the button with the CSRF token, and says that it was sent', async () => {
    const page = await mountFetching([], '<meta name="csrf-token" content="meta"><input type="file" name="doc">');
    chooseFiles(page.control('doc'), new File(['the content'], 'a.txt'));
    await page.submit();
    const [{ headers, body }] = await page.server.received(1);
    expect([headers.accept, headers['x-csrf-token']]).to.eql(['application/json', 'meta']);
    expect(body).to.contain('the content').and.contain('name="go"');
    await until(() => page.status() === 'The form was sent.');
  });

  it('shows a 422 beside the fields, and posts once however often it is pressed', async () => {
    const page = await mountFetching([unprocessable({ b: ['Wrong.'] }, { hold: true })]);
    await page.submit();
    await page.submit();
    await page.server.release(0);
    await page.reaches('b', 'invalid');
    expect([document.activeElement, (await page.server.requests()).length]).to.eql([page.control('b'), 1]);
  });

  it('puts each error on the row that was sent under that index', async () => {
    const target = await endpoint([
      unprocessable({ 'fullname.0': ['First.'], 'fullname.2': ['Third.'] }, { hold: true }),
    ]);
    const page = await mountPeople({ rows: 3, attributes: 'submit="fetch"', action: target.url });
    for (const index of [0, 1, 2]) await page.person(index, `P${index}`, `50${index}`);
    await page.submit();
    await target.received(1);
    await click(page.find('[data-remove-row]'));
    await target.release(0);
    await page.reaches('fullname[1]', 'invalid');
    expect([page.messages(), page.control('fullname[1]').value]).to.eql([{ 'fullname.1': 'Third.' }, 'P2']);
  });

  for (const [name, reply, words] of [
    ['419', { status: 419 }, 'expired'],
    ['401', { status: 401 }, 'Sign in again'],
    ['413', { status: 413 }, 'too large'],
    ['500', { status: 500, text: 'Stack trace' }, 'try again'],
    ['a 422 that is no JSON', { status: 422, text: 'No' }, 'try again'],
    ['no network', { cut: true }, 'could not reach'],
  ]) {
    it(`says so after ${name}, keeps what was typed, and can be sent again`, async () => {
      const page = await mountFetching([{ ...reply, always: true }]);
      await page.submit();
      expect(await until(() => page.messages()[''])).to.contain(words);
      expect(page.control('a').value).to.equal('typed');
      await page.server.script([]);
      await page.submit();
      await until(() => page.status() === 'The form was sent.');
      expect(page.messages()).to.eql({});
    });
  }

  it('leaves focus alone when the faulted field has been edited since', async () => {
    const page = await mountFetching([unprocessable({ a: ['Wrong.'] }, { hold: true })]);
    await page.submit();
    await page.server.received(1);
    await page.type('a', 'new');
    await page.server.release(0);
    await until(() => /did not accept/.test(page.status()));
    expect([page.messages(), document.activeElement.name]).to.eql([{}, 'a']);
  });

  it('shows the answer though the element has moved, and rewords its own notice', async () => {
    const page = await mountFetching([{ status: 419, hold: true }]);
    await page.submit();
    await page.server.received(1);
    page.root.append(page.element);
    await page.server.release(0);
    await until(() => page.messages()['']);
    page.element.catalog = { form: { expired: 'Abgelaufen.' } };
    await until(() => page.messages()[''] === 'Abgelaufen.');
  });

  it('keeps a 422 that comes while the element is detached', async () => {
    const page = await mountFetching([unprocessable({ a: ['No.'] }, { hold: true })]);
    const { element } = page;
    await page.submit();
    await page.server.received(1);
    element.remove();
    await page.server.release(0);
    await until(() => !element.hasAttribute('data-busy'));
    page.root.append(element);
    await page.reaches('a', 'invalid');
  });

  it('follows a redirect', async () => {
    const next = await endpoint([{ text: '<h1>Thanks</h1>', always: true }]);
    const target = await endpoint([{ status: 303, headers: { Location: next.url } }]);
    const page = await openPage(
      `${SCRIPT}<validated-form submit="fetch"><form method="post" action="${target.url}"><button>Go</button></form></validated-form>`,
    );
    await page.submit();
    await until(() => page.window.location.pathname === next.url);
  });

  it('shows the errors of the page that it is sent back to, and keeps what was typed', async () => {
    const back = await endpoint();
    const page = await mountFetching([{ status: 302, headers: { Location: back.url } }]);
    const drawn = (errors, action) =>
      `<validated-form errors='${errors}'><form action="${action}"></form></validated-form>`;
    await back.script([{ text: drawn('{"b":"Other."}', '/other') + drawn('{"a":["Taken."]}', page.server.url) }]);
    await page.submit();
    await page.reaches('a', 'invalid');
    expect([page.messages(), page.control('a').value, (await back.requests()).length]).to.eql([
      { a: 'Taken.' },
      'typed',
      1,
    ]);
  });

  it('leaves a button with a formtarget to the browser', async () => {
    const target = await endpoint([{ text: '<h1>Preview</h1>' }]);
    const page = await openPage(`${SCRIPT}<validated-form submit="fetch"><form method="post" action="${target.url}">
      <button formtarget="preview">Go</button></form></validated-form><iframe name="preview"></iframe>`);
    await page.submit();
    await until(() => page.find('iframe').contentDocument.querySelector('h1'));
  });

  it('leaves the answer to a page that cancels the response event', async () => {
    const page = await mountFetching([unprocessable({ a: ['Wrong.'] })]);
    let body;
    page.element.addEventListener('validated-response', async (event) => {
      event.preventDefault();
      body = await event.detail.response.json();
    });
    await page.submit();
    await until(() => body);
    expect([body.errors, page.messages()]).to.eql([{ a: ['Wrong.'] }, {}]);
  });
});
