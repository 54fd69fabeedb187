// The same page and the same random work, with the kit and without it, against a server that has the rules.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { after, it } from 'node:test';
import { createValidator } from '../../src/engine.js';
import { launch } from '../support/e2e.js';
import { pause, until } from '../support/endpoint.js';
import { serve } from '../support/http.js';
import { seeded } from '../support/random.js';

const RULES = {
  'POST /people': { name: 'required|max:6', code: 'required|integer|unique:users', price: 'nullable|numeric' },
  'PUT /people/1': { name: 'nullable|max:20' },
};
const lookup = async (checks) => checks.map(({ value }) => !`${value}`.startsWith('9'));

const TEXTS = {
  name: ['ann', 'bo', 'cy', 'far too long', ''],
  code: ['1', '23', '45', '9', 'x', ''],
  price: ['5', '1,250', ',000', 'free', ''],
};

/** How a page sends its form, once `unmask` has run. */
const SENDERS = {
  native: ['<button id="save">Save</button>', 'form.addEventListener("submit", () => { unmask(); sent++ })'],
  listener: [
    '<button id="save">Save</button>',
    'form.addEventListener("submit", (event) => { event.preventDefault(); post() })',
  ],
  later: [
    '<button id="save">Save</button>',
    'form.addEventListener("submit", (event) => { event.preventDefault(); unmask(); sent++; form.submit() })',
  ],
  button: ['<button id="save" type="button">Save</button>', 'save.addEventListener("click", post)'],
};

function pageOf({ sender, novalidate }, kit) {
  const [button, script] = SENDERS[sender];
  const form = `<form method="post" action="/people" ${novalidate ? 'novalidate' : ''}>
    ${button}<button type="button" id="mode">Add or edit</button><input type="hidden" name="_method" value="POST">
    <p><input name="name"></p><p><input name="code" required></p><p><input name="price"></p></form>`;
  const settings = `rules='${JSON.stringify(RULES['POST /people'])}' rules-for="POST /people" endpoint="/lookup"`;
  const buttons = sender === 'button' ? 'submit-buttons="#save"' : '';
  return `<!doctype html>
    ${kit === undefined ? form : `<script src="/kit.js"></script><validated-form ${settings} ${buttons} ${kit}>${form}</validated-form>`}
    <script>
      var form = document.forms[0], fields = form.elements, sent = 0, heard = [];
      for (const type of ['submit', 'click', 'input', 'change', 'invalid', 'focusin', 'reset'])
        document.addEventListener(type, ({ target }) => heard.push(type + ' ' + (target.id || target.getAttribute('name'))), true);
      fields.name.addEventListener('input', () => (fields.name.value = fields.name.value.toUpperCase()));
      const unmask = () => (fields.price.value = fields.price.value.replaceAll(',', ''));
      function post() {
        unmask();
        sent++;
        fetch(form.action, { method: 'POST', body: new URLSearchParams(new FormData(form)) });
      }
      mode.onclick = () => {
        const isAdding = fields._method.value === 'PUT';
        form.action = isAdding ? '/people' : '/people/1';
        fields._method.value = isAdding ? 'POST' : 'PUT';
      };
      ${script}
    </script>`;
}

function workOf(seed) {
  const { below, pick } = seeded(seed);
  const field = () => pick(Object.keys(TEXTS));
  const typing = (does, name = field()) => ({ does, name, text: pick(TEXTS[name]) });
  const save = () => pick([{ does: 'save' }, { does: 'save' }, { does: 'enter', name: field() }]);
  const wait = () => ({ does: 'wait', time: below(350) });
  const aside = () => pick([() => typing('replace'), () => typing('append'), () => ({ does: 'mode' }), wait, save])();
  // Each round begins with a person who could be saved, so that there is often a lookup to interrupt.
  const round = (index) => [
    { does: 'replace', name: 'name', text: pick(['di', 'ed']) },
    { does: 'replace', name: 'code', text: `${10 + index}` },
    ...(index && below(2) ? [aside()] : []),
    { does: 'save' },
    pick([() => typing('append', 'name'), aside])(),
    pick([wait, aside])(),
    wait(),
  ];
  return [0, 1, 2].flatMap(round);
}

let visit;
const server = await serve(async (request, response) => {
  const { posts, html, delay } = visit;
  if (request.url === '/kit.js') return response.end(readFileSync('dist/validated-form.min.js'));
  if (request.method === 'GET') return response.writeHead(200, { 'Content-Type': 'text/html' }).end(html);
  const body = await text(request).catch(() => '{"checks":[]}');
  if (request.url === '/lookup') {
    await pause(delay());
    return response.end(JSON.stringify({ results: await lookup(JSON.parse(body).checks) }));
  }
  const data = Object.fromEntries(new URLSearchParams(body));
  const { valid } = await createValidator({ rules: RULES[`${data._method} ${request.url}`], lookup }).validate(data);
  posts.push({ post: `${request.url} ${body}`, valid });
  response.writeHead(204).end();
});
after(() => server.close());
const open = await launch();

/** What the form would post now, by the page's own account. */
function asked() {
  const form = document.forms[0];
  const data = new URLSearchParams(new FormData(form));
  data.set('price', data.get('price').replaceAll(',', ''));
  return `${new URL(form.action).pathname} ${data}`;
}

/** Does the work on one page. Someone who `insists` presses Save until the form goes, and takes Send anyway. */
async function run(test, seed, host, kit, { insists = false } = {}) {
  const { below } = seeded(seed);
  const posts = [];
  const pressedOn = [];
  visit = { posts, html: pageOf(host, kit), delay: () => 50 + below(200) };
  const page = await open(test, server.url, { hasKit: kit !== undefined });
  const arrive = () => until(async () => posts.length === (await page.evaluate('sent')), 'every post arrives');
  const finish = () => until(async () => !(await page.$('[data-busy]')), 'the wait ends').then(arrive);

  async function save(press) {
    pressedOn.push(await page.evaluate(asked));
    const before = posts.length;
    await press();
    for (let count = 0; insists && count < 3; count++) {
      await finish();
      if (posts.length > before) break;
      if (await page.$('[data-send-anyway]')) await page.click('[data-send-anyway]');
      else await press();
    }
    await (insists ? finish() : arrive());
  }

  for (const { does, name, text: keys, time } of workOf(seed)) {
    const focus = () => page.focus(`[name=${name}]`);
    if (does === 'replace') await page.fill(name, keys);
    else if (does === 'append')
      await focus()
        .then(() => page.keyboard.press('End'))
        .then(() => page.keyboard.type(keys));
    else if (does === 'mode') await page.click('#mode');
    else if (does === 'wait') await pause(time);
    else if (does === 'save') await save(() => page.click('#save'));
    else await save(() => focus().then(() => page.keyboard.press('Enter')));
  }
  await finish();
  return { posts, pressedOn, heard: await page.evaluate('heard') };
}

for (let seed = 1; seed <= 8; seed++) {
  const host = { sender: Object.keys(SENDERS)[seed % 4], novalidate: seed > 4 };
  it(`is no worse with the kit: seed ${seed}, sent by ${host.sender}${host.novalidate ? ', novalidate' : ''}`, async (test) => {
    const plain = await run(test, seed, host);
    const accepted = plain.posts.filter(({ valid }) => valid);
    assert.ok(accepted.length > 0);

    assert.deepEqual(await run(test, seed, host, 'advisory'), plain);

    const hurried = await run(test, seed, host, '');
    assert.deepEqual(
      hurried.posts.filter(({ post, valid }) => !valid || !hurried.pressedOn.includes(post)),
      [],
    );

    const { posts, pressedOn } = await run(test, seed, host, 'send-anyway', { insists: true });
    assert.deepEqual(
      posts.filter(({ post }) => !pressedOn.includes(post)),
      [],
    );
    assert.deepEqual(
      accepted.filter(({ post }) => !posts.some((one) => one.post === post)),
      [],
    );
  });
}
