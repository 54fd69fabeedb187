import { expect } from '@open-wc/testing';
import { endpoint, form, keys, mount, mountPeople, pause, until } from '../support/page.js';

const NUMBER = 'document_num[0]';
const otherOrigin = `http://localhost:${location.port}`;

describe('lookups', () => {
  it('asks again for the one row whose name is corrected', async () => {
    const page = await mountPeople({ debounce: 400 });
    await page.person(0, 'John', '111');
    await page.person(1, 'Joan', '112');
    await page.reaches('document_num[1]', 'invalid');
    expect(page.message('document_num[1]')).to.equal('Row 2: this number belongs to someone else.');
    const before = (await page.server.requests()).length;
    await page.type('fullname[1]', 'Jane');
    await page.reaches('document_num[1]', 'valid');
    const checks = (await page.server.requests()).slice(before).flatMap((request) => request.checks);
    expect(checks.at(-1)).to.eql({
      rule: 'matches_record',
      table: 'users',
      column: 'document_num',
      value: '112',
      match: { fullname: 'Jane' },
    });
    expect(checks.every(({ value }) => value === '112')).to.equal(true);
  });

  it('sends a thousand rows in one request, each different check once', async () => {
    const server = await endpoint();
    const inputs = Array.from({ length: 1200 }, (_, index) => `<input name="n[${index}]" value="${index % 1000}">`);
    const page = await mount(form({ 'n.*': 'exists:users,id' }, inputs.join(''), `endpoint="${server.url}"`));
    expect(Object.keys((await page.element.validate()).errors)).to.have.length(1200 - 4);
    await page.element.validate();
    expect((await server.requests()).map(({ checks }) => checks.length)).to.eql([1000]);
  });

  for (const next of ['999', '']) {
    it(`drops a slow answer once the field holds "${next}"`, async () => {
      const page = await mountPeople({ rows: 1, replies: [{ hold: true }] });
      await page.person(0, 'Joan', '112');
      await page.server.received(1);
      expect(page.state(NUMBER)).to.equal('pending');
      await page.fill(NUMBER, next);
      await page.reaches(NUMBER, next ? 'valid' : 'invalid');
      await page.server.release(0);
      await pause(100);
      expect(page.message(NUMBER)).to.equal(next ? '' : 'Document number is required.');
    });
  }

  it('gives each row its own answer when answers come out of order', async () => {
    const page = await mountPeople({ replies: [{ hold: true }, { hold: true }] });
    await page.person(0, 'Joan', '112');
    await page.server.received(1);
    await page.person(1, 'John', '111');
    await page.server.received(2);
    await page.server.release(1);
    await page.reaches('document_num[1]', 'valid');
    expect(page.state(NUMBER)).to.equal('pending');
    await page.server.release(0);
    await page.reaches(NUMBER, 'invalid');
  });

  it('asks nothing for a field that fails a local rule, or whose other field is blank', async () => {
    const page = await mountPeople();
    await page.person(0, 'Joan', '12x');
    await page.person(1, '', '112');
    await page.element.validate();
    expect(await page.server.requests()).to.eql([]);
  });

  const FAILURES = {
    'a 500': { status: 500 },
    'a time-out': { hold: true },
    'a cut connection': { cut: true },
    'a login page': { text: '<h1>Log in</h1>' },
    'a redirect': { status: 302, headers: { Location: '/login' } },
    'too few results': { json: { results: [] } },
    'a result that is no verdict': { json: { results: ['yes'] } },
    'a null': { json: { results: [null] } },
    'a 429': { status: 429 },
  };
  for (const [name, reply] of Object.entries(FAILURES)) {
    it(`says "could not check" after ${name}, and tries again on submit`, async () => {
      const page = await mountPeople({ rows: 1, replies: [{ ...reply, always: true }] });
      if (reply.hold) page.element.lookupOptions = { debounce: 0, timeout: 1000 };
      await page.person(0, 'Joan', '112');
      await page.reaches(NUMBER, 'unchecked');
      expect(page.message(NUMBER)).to.equal('We could not check Document number just now.');
      expect(page.control(NUMBER).hasAttribute('aria-invalid')).to.equal(false);
      await page.server.script([]);
      await page.submit();
      await page.reaches(NUMBER, 'invalid');
      expect(page.submits).to.eql([]);
    });
  }

  for (const [policy, posts] of [
    ['allow', 1],
    ['block', 0],
  ]) {
    it(`posts ${posts} times under lookup-failure="${policy}"`, async () => {
      const page = await mountPeople({
        rows: 1,
        replies: [{ status: 500, always: true }],
        attributes: `lookup-failure="${policy}"`,
      });
      await page.person(0, 'Joan', '112');
      await page.submit();
      await until(() => page.submits.length || page.summary().length);
      expect([page.submits.length, page.summary().length]).to.eql([posts, 1 - posts]);
    });
  }

  it('asks again about the same value after a save', async () => {
    const page = await mountPeople({ rows: 1 });
    await page.person(0, 'Ann', '500');
    await page.reaches(NUMBER, 'valid');
    await page.submit();
    expect([page.submits.length, (await page.server.requests()).length]).to.eql([1, 1]);
    await page.server.script([{ json: { results: [false] } }]);
    await page.fill(NUMBER, '500');
    await page.reaches(NUMBER, 'invalid');
  });

  it('leaves to the server the rules that only it can judge', async () => {
    const page = await mount(
      form(
        { a: 'current_password', b: 'email:rfc,dns' },
        '<input name="a" value="x"><input name="b" value="b@example.com">',
        'lookup-failure="block"',
      ),
    );
    await page.submit();
    expect([page.submits.length, page.messages()]).to.eql([1, {}]);
  });

  it('takes a lookup function, with the fields that a remote rule lists', async () => {
    const page = await mount(
      form({ code: 'remote:coupon,total' }, '<input name="code" value="SPRING"><input name="total" value="30">'),
    );
    const asked = [];
    page.element.lookup = async (checks) => (asked.push(...checks), [false]);
    expect((await page.element.validate()).errors).to.have.keys('code');
    expect(asked).to.eql([{ rule: 'remote', name: 'coupon', value: 'SPRING', with: { total: '30' } }]);
  });

  it('sends the CSRF token to its own origin only, beside the author’s headers', async () => {
    const seen = [];
    document.cookie = 'XSRF-TOKEN=a%3D';
    for (const [origin, extra] of [
      ['', ''],
      ['', '<meta name="csrf-token" content="meta">'],
      ['', '<input type="hidden" name="_token" value="field">'],
      [otherOrigin, '<input type="hidden" name="_token" value="field">'],
    ]) {
      const server = await endpoint([], origin);
      const page = await mount(
        form({ a: 'unique:t,c' }, `${extra}<input name="a" value="x">`, `endpoint="${server.url}"`),
      );
      page.element.lookupOptions = { headers: { 'X-Team': '3' } };
      await page.element.validate();
      const [{ headers }] = await server.requests();
      seen.push([headers['x-csrf-token'], headers['x-xsrf-token'], headers['x-team']].join());
    }
    document.cookie = 'XSRF-TOKEN=; max-age=0';
    expect(seen).to.eql([',a=,3', 'meta,,3', 'field,,3', ',,3']);
  });

  it('sends one request for a burst of keys', async () => {
    const server = await endpoint();
    const page = await mount(
      form({ a: 'unique:t,c' }, '<input name="a">', `endpoint="${server.url}" validate-on="input"`),
      { debounce: 60_000 },
    );
    page.control('a').focus();
    await keys('taken');
    await page.element.validate();
    expect((await server.requests()).map(({ checks }) => checks.map(({ value }) => value))).to.eql([['taken']]);
  });
});
