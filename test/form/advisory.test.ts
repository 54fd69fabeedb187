import { expect } from '@open-wc/testing';
import { click, endpoint, form, keys, mount, openPage, pause, press, SCRIPT, until } from '../support/page.js';

describe('advisory', () => {
  it('shows the messages and the summary, lets each submit through, and leaves focus alone', async () => {
    const page = await mount(
      form({ a: 'required' }, '<validated-summary></validated-summary><input name="a">', 'advisory send-anyway'),
    );
    const heard = [];
    for (const type of ['validated-invalid', 'validated-collect'])
      page.root.addEventListener(type, () => heard.push(type));
    for (let count = 0; count < 3; count++) await page.submit();
    expect([page.submits.length, page.summary(), document.activeElement.localName, heard]).to.eql([
      3,
      ['A is required.'],
      'button',
      [],
    ]);
    expect(page.find('[data-send-anyway]')).to.equal(null);
  });

  it('posts each of a till’s scans while a lookup is under way', async () => {
    const server = await endpoint([{ hold: true, always: true }]);
    const page = await mount(
      form({ code: 'required|exists:t,c' }, '<input name="code">', `advisory endpoint="${server.url}"`),
    );
    page.root.addEventListener('submit', () => (page.control('code').value = ''));
    page.control('code').focus();
    for (const code of ['111', '112', '111']) await keys(code).then(() => press('Enter'));
    expect(page.submits.map(({ code }) => code)).to.eql(['111', '112', '111']);
    await pause(300);
    expect([page.messages(), page.element.hasAttribute('data-busy')]).to.eql([{}, false]);
  });

  it('shows a lookup’s answer after a submit that a script has taken', async () => {
    const server = await endpoint();
    const page = await mount(
      form({ a: 'unique:t,c' }, '<input name="a" value="taken">', `advisory endpoint="${server.url}"`),
    );
    await page.submit();
    await page.reaches('a', 'invalid');
    expect(page.submits).to.have.length(1);
  });

  it('asks nothing beside a post that the browser sends', async () => {
    const [lookups, target] = [await endpoint(), await endpoint([{ status: 204 }])];
    const page = await openPage(`${SCRIPT}<validated-form advisory endpoint="${lookups.url}" rules='{"a":"unique:t,c"}'>
      <form method="post" action="${target.url}"><input name="a" value="x"><button>Go</button></form></validated-form>`);
    await page.submit();
    await target.received(1);
    await pause(400);
    expect(await lookups.requests()).to.eql([]);
  });

  it('leaves the browser’s own validation as it is, whenever it is set', async () => {
    const page = await mount(form({}, '<input name="a" required>', 'advisory'));
    page.find('form').addEventListener('invalid', (event) => event.preventDefault(), true);
    await page.submit();
    expect([page.find('form').noValidate, page.submits]).to.eql([false, []]);
    page.element.advisory = false;
    await until(() => page.find('form').noValidate);
    page.element.advisory = true;
    await until(() => !page.find('form').noValidate);
  });

  it('keeps a novalidate that a script has set over ours', async () => {
    const page = await mount(form({}, '<input name="a" required>'));
    page.find('form').noValidate = true;
    page.element.advisory = true;
    await page.submit();
    expect(page.submits).to.have.length(1);
  });

  it('moves no focus for a server’s errors', async () => {
    const page = await mount(form({}, '<input name="a"><input name="b">', `advisory errors='{"a":"No."}'`));
    expect([page.messages(), document.activeElement]).to.eql([{ a: 'No.' }, document.body]);
    page.element.setErrors({ b: 'Nor this.' });
    expect([page.messages(), document.activeElement, page.status()]).to.eql([
      { b: 'Nor this.' },
      document.body,
      'Nor this.',
    ]);
  });

  it('still posts by fetch, and says in words that the server refused', async () => {
    const target = await endpoint([{ status: 422, json: { errors: { a: ['No.'] } } }]);
    const page = await mount(`<validated-form advisory submit="fetch" rules='{"a":"required"}'>
      <form method="post" action="${target.url}"><input name="a"><button>Go</button></form></validated-form>`);
    await page.submit();
    await until(() => page.messages().a === 'No.');
    expect([/did not accept/.test(page.status()), document.activeElement.localName]).to.eql([true, 'button']);
  });

  it('holds no button, and no request of htmx', async () => {
    const target = await endpoint([{ status: 204, always: true }]);
    const page = await openPage(`<script src="/node_modules/htmx.org/dist/htmx.js"></script>${SCRIPT}
      <validated-form advisory submit-buttons="a" rules='{"a":"required"}'><form>
      <button hx-post="${target.url}">Go</button><a href="#went">Link</a><input name="a"></form></validated-form>`);
    await click(page.find('a'));
    expect([page.window.location.hash, page.messages()]).to.eql(['#went', { a: 'A is required.' }]);
    await click(page.find('button'));
    await target.received(1);
  });
});
