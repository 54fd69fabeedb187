import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { launch } from '../support/e2e.js';
import { pause } from '../support/endpoint.js';
import { artisan, startLaravel } from '../support/laravel.js';

const launched = await launch();
const app = await startLaravel();
const addressOf = (blade, path = '/drawn') => `${app.url}${path}?${new URLSearchParams({ blade })}`;
const draw = (test, ...given) => launched(test, addressOf(...given));
const attributeOf = async (name, blade) =>
  new RegExp(`<validated-form[^>]* ${name}="(.*?)"`).exec(await (await fetch(addressOf(blade))).text())?.[1];

const FIELDS = '@csrf <input name="email"><input name="password"><button>Save</button>';

async function isSaved(page) {
  await Promise.all([page.waitForNavigation(), page.press('Save')]);
  assert.deepEqual(await page.texts('p'), ['Saved.']);
}

describe('the tag’s rules-for', () => {
  const own = (action, more = '') => `<x-validated-form action="${action}" method="put" ${more}></x-validated-form>`;
  const CASES = [
    ['POST /members', '<x-validated-form><form method="post" action="/members?from=list"></form></x-validated-form>'],
    ['PUT /members/*', own('/members/2')],
    ['PUT /members/2', own('/members/2', 'live')],
    ['PUT /people/*', own('/people/2')],
    ['PUT /people/2', own('/people/2', 'live')],
    ['PUT /kinds/short/items/5', own('/kinds/short/items/5')],
    ['PUT /inline-kinds/short/items/*', own('/inline-kinds/short/items/5')],
    ['PUT /inline-kinds/short/items/5', own('/inline-kinds/short/items/5', 'live')],
    ['PUT /tags/5', own('/tags/5')],
    ['PUT /chosen', own('/members/2', 'rules-for="PUT /chosen"')],
    [undefined, own('/members/2', `rules='{"a":"required"}'`)],
    [undefined, own('/nowhere', ':request="Saving\\AddsMember::class"')],
    [undefined, '<x-validated-form action="/members"><form></form></x-validated-form>'],
  ];
  for (const [expected, blade] of CASES)
    it(`is ${expected} for ${blade}`, async () => assert.equal(await attributeOf('rules-for', blade), expected));

  it('lets one modal edit a record that the rules for adding would refuse', async (test) => {
    const page = await draw(
      test,
      `<x-validated-form live><form method="post" action="/members">@method('POST') ${FIELDS}</form></x-validated-form>`,
    );
    await page.fill('email', 'jane@example.com');
    await page.press('Save');
    await page.shows('email', 'password');
    await page.$eval('form', (form) => ((form.action = '/members/2'), (form._method.value = 'PUT')));
    await page.shows();
    await isSaved(page);
  });
});

describe('a no-break space at the end of a value', () => {
  it('stops the form only if this Laravel would refuse it', async (test) => {
    const fields = '@csrf <input name="nickname"><button>Save</button>';
    const page = await draw(test, `<x-validated-form action="/nicknames">${fields}</x-validated-form>`);
    await page.fill('nickname', 'Al');
    await page.press('Save');
    await page.shows('nickname');
    await page.fill('nickname', 'Al\u00a0');
    const isAccepted = await page.$eval('form', async (form) => {
      const init = { method: 'POST', body: new FormData(form), headers: { Accept: 'application/json' } };
      return (await fetch(form.action, init)).ok;
    });
    await (isAccepted ? isSaved(page) : page.shows('nickname'));
  });
});

describe('a form with no action', () => {
  const SCRIPT = '<script>document.forms[0].onsubmit = () => ((document.title = "heard"), false)</script>';
  const around = (attributes, script = '') =>
    `<x-validated-form ${attributes}><form method="post">${FIELDS}</form></x-validated-form>${script}`;

  it('is held to its page’s route when the browser sends it', async (test) => {
    const page = await draw(test, around(''));
    await page.press('Save');
    await page.shows('email', 'password');
    await page.fill('email', 'new@example.com');
    await page.fill('password', 'x');
    await isSaved(page);
  });

  for (const [attributes, wrong] of [
    ['', []],
    ['action="/members/2" method="put"', ['email']],
    [':request="Saving\\AddsMember::class"', ['email', 'password']],
    [`rules='{"password":"required"}'`, ['password']],
  ]) {
    it(`${wrong.length ? `is stopped before its script, under ${attributes}` : 'reaches a script that sends it elsewhere'}`, async (test) => {
      const page = await draw(test, around(attributes, SCRIPT));
      await page.press('Save');
      await page.shows(...wrong);
      assert.equal(await page.title(), wrong.length ? '' : 'heard');
    });
  }
});

describe('the tag around a form with novalidate', () => {
  const CONTROLS =
    '@csrf <input type="number" name="price" min="0" value="12.5"><input name="age" required><button>Save</button>';
  const around = (attributes, more = '') =>
    `<x-validated-form><form method="post" action="/ages" ${attributes}>${CONTROLS}${more}</form></x-validated-form>`;

  it('lets the route’s rules speak in place of native constraints', async (test) => {
    await isSaved(await draw(test, around('novalidate')));
    await isSaved(await draw(test, `<x-validated-form action="/ages" novalidate>${CONTROLS}</x-validated-form>`));
  });

  it('keeps data-rules, and the constraints of other fields and of other forms', async (test) => {
    const page = await draw(
      test,
      around('novalidate', '<input name="a" required><input name="b" data-rules="required">'),
    );
    await page.press('Save');
    await page.shows('a', 'b');
    const checked = await draw(test, around(''));
    await checked.press('Save');
    await checked.shows('price', 'age');
  });
});

describe('pages of earlier releases', () => {
  it('save a blank under the tag’s own rules', async (test) =>
    isSaved(
      await draw(
        test,
        `<x-validated-form action="/ages" rules='{"age":"integer"}'><input name="age"><button>Save</button></x-validated-form>`,
      ),
    ));

  for (const inside of ['<dialog><form method="dialog"></form></dialog>', '<a title="a <form action=/x> tag"></a>']) {
    it(`get their form drawn around ${inside}`, async () => {
      const html = await (
        await fetch(addressOf(`<x-validated-form action="/ages">${inside}</x-validated-form>`))
      ).text();
      assert.match(html, /<validated-form rules="[^>]*>\n<form method="post" action="\/ages">/);
    });
  }
});

it('the tag passes the save’s settings to the element', async () => {
  const given = `advisory submit-buttons="#a" step-buttons="#b" :post-limits="['files' => 1]"`;
  const html = await (await fetch(addressOf(`<x-validated-form action="/ages" ${given}></x-validated-form>`))).text();
  assert.match(
    html,
    /<validated-form [^>]*post-limits="{&quot;files&quot;:1}"[^>]*>\n<form method="post" action="\/ages">/,
  );
  assert.match(html, /<validated-form [^>]*advisory submit-buttons="#a" step-buttons="#b"/);
});

describe('the session', () => {
  const LOGINS = join(app.folder, 'storage/logins');
  const LIVE = `<x-validated-form live><form method="post" action="/members">${FIELDS}</form></x-validated-form>`;
  const endSession = (page) => page.deleteCookie({ name: 'example_session', url: app.url });

  /** Jane comes back with nothing but her "remember me" cookie. */
  async function remembered(test, blade) {
    const page = await draw(test, LIVE);
    await page.evaluate(() => fetch('/remember/2'));
    await endSession(page);
    rmSync(LOGINS);
    await page.goto(addressOf(blade));
    return page;
  }
  async function forget(page) {
    await page.deleteCookie(...(await page.cookies()));
  }

  for (const [name, rest] of Object.entries({
    'a public page': '',
    'a page that then signs her in': '{{ auth()->id() }}',
  })) {
    it(`of a remembered visitor is left alone by drawing and by lookups, on ${name}`, async (test) => {
      const page = await remembered(test, LIVE + rest);
      // Her login has renewed the token, and a real page would have asked who she is before it printed that.
      if (rest)
        await page.evaluate(
          async () =>
            (document.forms[0]._token.value = /value="(\w+)"/.exec(await (await fetch('/sign-in')).text())[1]),
        );
      await page.fill('email', 'john@example.com');
      assert.match((await page.shows('email')).email, /Someone else/);
      await page.fill('email', 'jane@example.com');
      await page.shows();
      assert.equal(existsSync(LOGINS) ? readFileSync(LOGINS).length : 0, rest ? 1 : 0);
      await page.fill('password', 'x');
      await isSaved(page);
      await forget(page);
    });
  }

  it('keeps the user that a middleware has resolved', async (test) => {
    const page = await draw(test, `${LIVE}<p>{{ request()->user()?->fullname }}</p>`, '/drawn-as-other');
    assert.deepEqual(await page.texts('p'), ['John']);
  });

  const FETCHING = LIVE.replace('live', 'live submit="fetch"');
  async function saveAfterEnd(page) {
    await endSession(page);
    await page.fill('email', 'new@example.com');
    await page.fill('password', 'x');
    await page.shows('email');
    await page.press('Save');
    return page.waitForSelector('[data-error-for=""]').then((node) => node.evaluate(({ textContent }) => textContent));
  }

  it('that has ended costs a fetch submit one more press of Save', async (test) => {
    const page = await draw(test, FETCHING);
    assert.match(await saveAfterEnd(page), /send it once more/);
    await page.press('Save');
    await page.says('The form was sent.');
  });

  it('that has ended behind a login costs that login, in another tab', async (test) => {
    const page = await draw(test, LIVE);
    await page.evaluate(() => fetch('/login/web/1'));
    await page.goto(addressOf(FETCHING, '/drawn-for-members'));
    assert.match(await saveAfterEnd(page), /Sign in again/);
    await page.evaluate(() => fetch('/login/web/1'));
    await page.press('Save');
    await page.says('The form was sent.');
    await forget(page);
  });
});

it('the allowance of checks comes back though its minute ends in the middle of a request', () => {
  const { status, output } = artisan(app, 'saving:end-minute');
  assert.deepEqual([status, output.trim()], [0, 'taken refused taken']);
});

describe('PHP’s limits', () => {
  const MB = 2 ** 20;
  const formFor = (action) =>
    `<x-validated-form action="${action}" target="answer"><button>Save</button></x-validated-form><iframe name="answer"></iframe>`;

  it('are given for the application’s own routes, and not by a worker', async () => {
    const limits = JSON.parse((await attributeOf('post-limits', formFor('/taken-in'))).replaceAll('&quot;', '"'));
    assert.deepEqual(limits, { entries: 1000, files: 20, fileBytes: 2 * MB, bytes: 8 * MB });
    assert.equal(await attributeOf('post-limits', formFor('https://example.com/taken-in')), undefined);
    assert.equal(artisan(app, 'saving:limits').output.trim(), '[]');
  });

  /** Runs in the page. Fills the form, and gives whether the kit lets it go, and what PHP makes of it with no kit. */
  async function send({ isMultipart, texts = 1, files = [], blanks = 0, padding = 0 }) {
    const form = document.forms[0];
    const add = (properties) => form.appendChild(Object.assign(document.createElement('input'), properties));
    for (const old of form.querySelectorAll('input')) old.remove();
    form.enctype = isMultipart ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
    for (let index = 0; index < blanks; index++) add({ type: 'file', name: `blank[${index}]` });
    for (const [index, size] of files.entries()) {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(size)], `é ${index}.bin`));
      add({ type: 'file', name: `file[${index}]`, files: transfer.files });
    }
    for (let index = 0; index < texts; index++)
      add({ type: 'hidden', name: `text[${index}]`, value: index ? 'a' : `é &\n${'x'.repeat(padding)}` });
    const frame = document.querySelector('iframe');
    const loaded = new Promise((resolve) => (frame.onload = resolve));
    let isSent = true;
    form.parentElement.reset();
    form.parentElement.addEventListener('validated-invalid', () => (isSent = false), { once: true });
    form.requestSubmit();
    if (!isSent) form.submit();
    await loaded;
    return { isSent, ...JSON.parse(/{.*}/.exec(frame.contentDocument.body.textContent)[0]) };
  }

  const URLENCODED = {};
  const MULTIPART = { isMultipart: true };
  const tiny = (count) => Array(count).fill(1);
  const CASES = {
    'urlencoded entries': [{ ...URLENCODED, texts: 1000 }, { texts: 1001 }],
    'multipart entries': [{ ...MULTIPART, texts: 1000 }, { texts: 1001 }],
    'entries beside files': [
      { ...MULTIPART, texts: 1000, files: tiny(20) },
      { texts: 1001, files: tiny(19) },
    ],
    'empty file inputs that are sent as texts': [{ ...URLENCODED, texts: 990, blanks: 10 }, { blanks: 11 }],
    'empty file inputs among the parts': [{ ...MULTIPART, texts: 520, blanks: 500 }, { blanks: 501 }],
    files: [{ ...MULTIPART, files: tiny(20), blanks: 5 }, { files: tiny(21) }],
    'a file’s size': [{ ...MULTIPART, files: [2 * MB] }, { files: [2 * MB + 1] }],
    'urlencoded bytes': [{ ...URLENCODED, fills: 8 * MB }, { fills: 8 * MB + 1 }],
    'multipart bytes': [
      { ...MULTIPART, files: [2 * MB, 2 * MB, 2 * MB], blanks: 1, fills: 8 * MB },
      { fills: 8 * MB + 1 },
    ],
  };
  for (const [name, [within, past]] of Object.entries(CASES)) {
    it(`stop just what PHP does not take whole: ${name}`, async (test) => {
      const page = await draw(test, formFor('/taken-in'));
      // The compiler names the functions within `send` through this.
      await page.evaluate('__name = (named) => named');
      for (const [post, fits] of [
        [within, true],
        [{ ...within, ...past }, false],
      ]) {
        const padding = post.fills && post.fills - (await page.evaluate(send, post)).bytes;
        await pause(100);
        const logged = app.log().length;
        const { isSent, texts, files } = await page.evaluate(send, { ...post, padding });
        await pause(100);
        const { texts: sent = 1, blanks = 0, isMultipart } = post;
        // Of an urlencoded post PHP keeps one entry more than its limit, but warns of it all the same.
        const hasWarned = /Warning/.test(app.log().slice(logged));
        const isWhole =
          texts === sent + (isMultipart ? 0 : blanks) && files === (post.files?.length ?? 0) && !hasWarned;
        assert.deepEqual({ isSent, isWhole }, { isSent: fits, isWhole: fits });
      }
    });
  }
});
