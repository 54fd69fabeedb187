import { expect } from '@open-wc/testing';
import { click, endpoint, mount, openPage, pause, SCRIPT, until } from '../support/page.js';

const markup = (route, attributes, controls = '') =>
  `<validated-form rules-for="${route}" rules='{"a":"required"}'><form ${attributes}><input name="a">${controls}<button>Save</button></form></validated-form>`;
const spoof = (method) => `<input type="hidden" name="_method" value="${method}">`;
const post = (action) => `method="post" action="${action}"`;

describe('rules-for', () => {
  const CASES = [
    [true, 'POST /people', post('/people')],
    [true, 'post /people/', post(`${location.origin}/people?page=2#top`)],
    [true, 'PUT /people/*', post('/people/7/'), spoof('put')],
    [true, 'PUT /people/*', post('/people/7?_method=PUT')],
    [true, 'PUT /people/*', post('/people/7'), `<input name="_method" value="DELETE" disabled>${spoof('PUT')}`],
    [true, 'POST /people', post('/people'), spoof('')],
    [true, 'POST /städte/*', post('/st%C3%A4dte/a%2Fb')],
    [true, 'GET /search', 'action="/search"', spoof('PUT')],
    [true, `POST ${location.pathname}`, 'method="post"'],
    [true, 'POST /publish', post('/draft'), '<button formaction="/publish">Publish</button>'],
    [true, 'PUT /people/*', post('/people/7'), '<button name="_method" value="PUT">Replace</button>'],
    [false, 'POST /people', post('/people/7')],
    [false, 'POST /people', post('/people'), spoof('PUT')],
    [false, 'POST /people', 'action="/people"'],
    [false, 'PUT /people/*', post('/people'), spoof('PUT')],
    [false, 'PUT /people/*', post('/people/7/notes'), spoof('PUT')],
    [false, 'POST /people', post('/people'), '<button formaction="/draft">Draft</button>'],
    [false, 'POST /people', post('/people'), '<button name="_method" value="DELETE">Delete</button>'],
    [false, 'POST /people', post('http://[')],
  ];
  for (const [holds, ...given] of CASES) {
    it(`${given[0]} ${holds ? 'holds' : 'does not hold'} for ${given.slice(1).join(' ')}`, async () => {
      const page = await mount(markup(...given));
      await page.submit();
      expect([page.submits.length, Object.keys(page.messages()), page.problems]).to.eql(
        holds ? [0, ['a'], []] : [1, [], []],
      );
    });
  }

  it('follows a modal that adds and edits, and takes its messages away', async () => {
    const page = await mount(
      markup('POST /people', post('/people'), `${spoof('POST')}<input name="b" data-rules="required">`),
    );
    const pointAt = (action, method) => ((page.find('form').action = action), (page.control('_method').value = method));
    await page.submit();
    pointAt('/people/1', 'PUT');
    await until(() => !Object.keys(page.messages()).length);
    await page.fill('a', '');
    await page.submit();
    expect([page.submits.length, page.messages(), (await page.element.validate()).valid]).to.eql([1, {}, true]);
    pointAt('/people', 'POST');
    await pause();
    expect(page.messages()).to.eql({});
    await page.fill('a', '');
    expect(page.messages()).to.have.keys('a');
  });

  it('holds again for the filling after a button that leads elsewhere', async () => {
    const page = await mount(markup('POST /people', post('/people'), '<button formaction="/preview">Preview</button>'));
    await page.submit();
    await page.fill('a', 'x');
    await page.fill('a', '');
    expect([page.submits.length, page.messages()]).to.eql([1, { a: 'A is required.' }]);
  });

  it('keeps the native constraints and a server’s errors, and asks no route, where it does not hold', async () => {
    const server = await endpoint();
    const page =
      await mount(`<validated-form rules-for="POST /people" precognition endpoint="${server.url}" errors='{"b":"No."}'>
      <form ${post('/other')}><input name="a" required><input name="b"><button>Save</button></form></validated-form>`);
    expect(page.messages()).to.eql({ b: 'No.' });
    await page.submit();
    expect([page.messages(), await server.requests()]).to.eql([{ a: 'A is required.' }, []]);
  });

  it('is reported, and left out, if it is no method and path', async () => {
    const page = await mount(markup('/people', post('/other')));
    await page.submit();
    expect([page.problems.join(), page.submits]).to.eql([
      'DefinitionError: The "rules-for" attribute: "/people" is not a method and a path, as in "PUT /people/*".',
      [],
    ]);
  });
});

describe('rules of a route that was only guessed', () => {
  async function guessed(listener, controls = '') {
    const [lookups, target] = [await endpoint(), await endpoint([{ status: 204, always: true }])];
    const page =
      await openPage(`${SCRIPT}<validated-form data-route="guessed" send-anyway endpoint="${lookups.url}" rules='{"a":"min:2|unique:t,c"}'>
      <form ${post(target.url)}><button name="do" value="go">Save</button><input name="a" value="x">${controls}</form></validated-form>
      <script>var heard = 0; document.addEventListener('submit', (event) => { heard++; ${listener} })</script>`);
    return Object.assign(page, { target });
  }

  it('stop nothing that a script takes over', async () => {
    const page = await guessed('event.preventDefault()');
    await page.submit();
    expect([page.window.heard, page.messages()]).to.eql([1, {}]);
  });

  it('stop what the browser would send, give back its button, and let Send anyway through', async () => {
    const page = await guessed('event.submitter.disabled = true');
    for (let count = 0; count < 2; count++) await page.submit();
    expect([page.window.heard, Object.keys(page.messages()), await page.target.requests()]).to.eql([2, ['a'], []]);
    await click(page.find('[data-send-anyway]'));
    await page.target.received(1);
  });

  it('wait for a lookup, and the listeners hear once', async () => {
    const page = await guessed('');
    page.control('a').value = 'free';
    await page.submit();
    expect([(await page.target.received(1))[0].body, page.window.heard]).to.eql(['do=go&a=free', 1]);
  });

  for (const own of ['required', 'data-rules="required"']) {
    it(`leave ${own} to stop a submit before the listeners`, async () => {
      const page = await guessed('event.preventDefault()', `<input name="b" ${own}>`);
      await page.submit();
      expect([page.window.heard, page.messages().b]).to.eql([0, 'B is required.']);
    });
  }
});
