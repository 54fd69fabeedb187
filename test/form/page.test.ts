import { expect } from '@open-wc/testing';
import { Idiomorph } from 'idiomorph';
import { defineLocale, defineRuleSet } from '../../src/index.js';
import de from '../../src/locales/de.js';
import es from '../../src/locales/es.js';
import {
  click,
  drive,
  endpoint,
  form,
  itAtOnce,
  mount,
  mountPeople,
  openPage,
  pause,
  SCRIPT,
  until,
} from '../support/page.js';

const ROWS = `<validated-summary></validated-summary><validated-rows min="2"><template><p><input name="a[{i}]"></p></template>
  <p><input name="a[0]" value="3"></p></validated-rows>`;
const EVEN = `<script>ValidatedForm.defineRule('even', { test: (value) => value % 2 === 0, message: 'Odd.' })</script>`;
const PAGE = form({ 'a.*': 'required|even' }, ROWS);

describe('loading', () => {
  const late = `<script>onload = () => document.head.append(Object.assign(document.createElement('script'), { src: '/dist/validated-form.min.js',
    onload: () => ValidatedForm.defineRule('even', { test: (value) => value % 2 === 0, message: 'Odd.' }) }))</script>`;
  const WAYS = {
    'in the head': SCRIPT + EVEN + PAGE,
    'at the end': PAGE + SCRIPT + EVEN,
    twice: SCRIPT + PAGE + SCRIPT + EVEN,
    late: PAGE + late,
  };
  for (const [name, html] of Object.entries(WAYS)) {
    itAtOnce(`works with the script ${name}, and a rule defined just after it`, async () => {
      const page = await openPage(
        `<script>window.faults = []; console.error = onerror = (fault) => faults.push(fault)</script>${html}`,
      );
      await until(() => page.control('a[1]'));
      await page.submit();
      expect(page.messages()).to.eql({ 'a.0': 'Odd.', 'a.1': 'A.1 is required.' });
      expect([page.names().length, ...page.window.faults]).to.eql([2]);
    });
  }

  it('leaves a plain form that posts when the script does not load', async () => {
    const target = await endpoint();
    const page = await openPage(
      `<script src="/missing.js"></script><validated-form rules='{"a":"required"}'><form method="post" action="${target.url}"><input name="a"><button>Go</button></form></validated-form>`,
    );
    await page.submit();
    expect((await target.received(1))[0].body).to.equal('a=');
  });

  it('breaks no strict Content-Security-Policy, and is still styled', async () => {
    const policy =
      "default-src 'none'; script-src 'self' 'nonce-t'; require-trusted-types-for 'script'; trusted-types 'none'";
    const watch = `<script nonce="t">window.faults = []; addEventListener('securitypolicyviolation', (event) => faults.push(event.violatedDirective))</script>`;
    const page = await openPage(watch + SCRIPT + form({ 'a.*': 'required' }, ROWS), {
      'Content-Security-Policy': policy,
    });
    await page.submit();
    expect([page.summary().length, ...page.window.faults]).to.eql([1]);
    expect(page.window.getComputedStyle(page.find('[data-error-for]')).display).to.equal('block');
  });

  it('reports a mistake in rows with the script in the head', async () => {
    const page = await openPage(
      `${SCRIPT}<script>told = []; addEventListener('validated-error', (event) => { event.preventDefault(); told.push(event.detail.error.message); })</script>
       <validated-rows><script>0</script><template><input><input></template></validated-rows>`,
    );
    expect([...page.window.told]).to.eql(['its <template> must hold exactly one element: the row.']);
  });

  itAtOnce('takes a language from a second script tag', async () => {
    const page = await openPage(
      `<html lang="de">${SCRIPT}<script src="/dist/locales/de.min.js"></script>${form({ a: 'required' }, '<input name="a">')}`,
    );
    await page.submit();
    expect(page.message('a')).to.equal(de.required.replace(/:attribute/i, (found) => (found[1] === 'A' ? 'A' : 'a')));
  });
});

describe('mistakes in the markup', () => {
  const MISTAKES = [
    [`rules='{"a": required}'`, '', 'The "rules" attribute'],
    [`rules='{"a":"requird"}'`, '', 'Field "a", rule "requird": there is no such rule. Did you mean "required"?'],
    [`rules='{"a":"required|unique:users"}'`, '', 'Field "a", rule "unique": a lookup needs the "endpoint" attribute.'],
    ['', 'data-rules="min"', 'Field "a", rule "min": it needs 1 parameter'],
    [`rules='{"a[]":"required"}'`, '', 'Did you mean "a.*"?'],
    ['include="nothing"', '', 'There is no rule set "nothing"'],
    ['validate-on="blurr"', '', 'The "validate-on" attribute: "blurr" is not known. Did you mean "blur"?'],
    ['precognition', '', 'needs an "endpoint"'],
    [`errors='{'`, '', 'The "errors" attribute'],
  ];
  for (const [attributes, own, words] of MISTAKES) {
    it(`reports ${attributes || own} once, and still posts`, async () => {
      const page = await mount(
        `<validated-form ${attributes}><form><input name="a" ${own}><button>Go</button></form></validated-form>`,
      );
      await until(() => page.problems.length);
      await page.submit();
      expect([page.problems.length, page.submits.length]).to.eql([1, 1]);
      expect(page.problems[0]).to.contain(words);
    });
  }

  it('reports a second element on one form, and lets the first work', async () => {
    const part = (name) => `<validated-form rules='{"${name}":"required"}'><input name="${name}"></validated-form>`;
    const page = await mount(`<form>${part('a')}${part('b')}<button>Go</button></form>`);
    await page.submit();
    await page.fill('a', 'x');
    await page.submit();
    expect([page.submits.length, page.problems.length]).to.eql([1, 1]);
    expect(page.problems[0]).to.contain('Another <validated-form>');
  });

  it('reads JSON as Blade writes it, with [] for an empty map', async () => {
    const page = await mount(
      String.raw`<validated-form rules='{"a":["required","regex:\/^\u0027\/"]}' messages='[]' labels='[]' errors='[]'><form><input name="a" value="'x"></form></validated-form>`,
    );
    expect([(await page.element.validate()).valid, page.problems]).to.eql([true, []]);
  });
});

describe('the page around it', () => {
  it('shows messages, labels, values and server errors as they were typed', async () => {
    const odd = '<b>$&:attribute';
    const page = await mount(
      form({ a: 'integer' }, '<validated-summary></validated-summary><input name="a"><input name="b">'),
    );
    Object.assign(page.element, { messages: { integer: '<i>:attribute|:input' }, labels: { a: odd } });
    page.control('a').value = odd;
    await page.submit();
    page.element.setErrors({ b: [odd] });
    await pause();
    expect(page.summary()).to.eql([`<i>${odd}|${odd}`, odd]);
    expect(page.all('b, i')).to.eql([]);
  });

  it('keeps the message out of a label, a table row, a list and an input group', async () => {
    const page = await mount(
      form(
        { a: 'required', b: 'required', c: 'required', d: 'required', e: 'accepted' },
        `<label>A <span><input name="a"></span></label>
         <table><tr><td><input type="radio" name="b"></td><td><input type="radio" name="b"></td></tr></table>
         <ul><li><input type="radio" name="c"></li><li><input type="radio" name="c"></li></ul>
         <div class="input-group"><input name="d"><span>kg</span></div>
         <p><input type="checkbox" name="e" id="e"><label for="e">E</label></p>`,
      ),
    );
    await page.submit();
    const after = page.all('[data-error-for]').map((node) => node.previousElementSibling.localName);
    expect(after).to.eql(['label', 'input', 'ul', 'div', 'label']);
  });

  it('looks right in Bootstrap: its classes, and an input group that keeps its shape', async () => {
    const page = await openPage(
      `<link rel="stylesheet" href="/node_modules/bootstrap/dist/css/bootstrap.css">${SCRIPT}${form(
        { a: 'required' },
        '<div class="input-group"><input class="form-control" name="a"><span class="input-group-text">kg</span></div>',
        'theme="bootstrap"',
      )}`,
    );
    const shape = () =>
      page.all('.input-group > *').map((part) => [part.offsetTop, part.offsetWidth, part.offsetHeight]);
    const before = shape();
    await page.submit();
    const message = page.find('.invalid-feedback');
    expect([shape(), page.control('a').className]).to.eql([before, 'form-control is-invalid']);
    expect([message.offsetHeight > 0, page.window.getComputedStyle(message).color]).to.eql([true, 'rgb(220, 53, 69)']);
    await page.type('a', 'x');
    expect(page.control('a').className).to.equal('form-control');
  });

  it('takes the author’s class names, custom properties and plainest styles over its own', async () => {
    const page = await mount(
      `<style>span { font-size: 30px } validated-form { --validated-error-color: rgb(1, 2, 3) }</style>${form({ a: 'required' }, '<input name="a">', `classes='{"invalid":"bad worse","message":"note"}'`)}`,
    );
    await page.submit();
    const { fontSize, color } = getComputedStyle(page.find('.note'));
    expect([page.control('a').className, fontSize, color]).to.eql(['bad worse', '30px', 'rgb(1, 2, 3)']);
  });

  it('writes into the author’s own element, and keeps the author’s aria-describedby', async () => {
    const page = await mount(
      form(
        { a: 'required' },
        '<p data-error-for="a"></p><input name="a" aria-describedby="hint"><p id="hint">Hint.</p>',
      ),
    );
    await page.submit();
    expect([page.message('a'), page.all('[data-error-for]').length]).to.eql(['Hint. A is required.', 1]);
    await page.type('a', 'x');
    expect([page.control('a').getAttribute('aria-describedby'), page.find('p').textContent]).to.eql(['hint', '']);
  });

  it('leaves the markup as it was when detached, and comes back with its state', async () => {
    const page = await mount(form({ a: 'required' }, '<input name="a">'));
    const { element } = page;
    const inner = page.find('form');
    await page.submit();
    element.remove();
    expect(inner.outerHTML).to.equal('<form><input name="a"><button>Save</button></form>');
    page.root.append(element);
    await pause();
    expect([page.message('a'), page.all('[data-error-for]').length]).to.eql(['A is required.', 1]);
    await page.type('a', 'x');
    await page.submit();
    expect(page.submits).to.have.length(1);
  });

  const INNER =
    '<form><validated-summary></validated-summary><input name="a"><input name="b"><button>Save</button></form>';
  const MORPHS = {
    'Idiomorph patches': (element) => Idiomorph.morph(element, INNER, { morphStyle: 'innerHTML' }),
    'a swap replaces': (element) => element.replaceChildren(document.createRange().createContextualFragment(INNER)),
  };
  for (const [name, morph] of Object.entries(MORPHS)) {
    it(`keeps one message and its state when ${name} its children`, async () => {
      const page = await mount(`<validated-form rules='{"a":"required"}'>${INNER}</validated-form>`);
      await page.submit();
      morph(page.element);
      await pause();
      expect([page.message('a'), page.all('[data-error-for]').length, page.summary().length]).to.eql([
        'A is required.',
        1,
        1,
      ]);
      expect(page.find('form').noValidate).to.equal(true);
      await page.type('a', 'x');
      expect(page.messages()).to.eql({});
    });
  }

  it('starts clean from a snapshot of itself, as Turbo restores one', async () => {
    const page = await mountPeople({ rows: 1 });
    await page.submit();
    page.element.replaceWith(page.element.cloneNode(true));
    await pause();
    expect([page.messages(), page.summary(), page.all('[aria-invalid]'), page.all('[role=status]').length]).to.eql([
      {},
      [],
      [],
      1,
    ]);
  });

  it('keeps forms apart: two on a page, one in a dialog and one in a shadow root', async () => {
    const markup = form({ a: 'required' }, '<input name="a">');
    const page = await mount(`${markup}${markup}<dialog>${markup}</dialog><div id="host"></div>`);
    const shadow = page.find('#host').attachShadow({ mode: 'open' });
    shadow.append(document.createRange().createContextualFragment(markup));
    const inShadow = drive(shadow);
    await inShadow.submit();
    expect([inShadow.message('a'), page.messages()]).to.eql(['A is required.', {}]);
    expect(getComputedStyle(inShadow.find('[data-error-for]')).display).to.equal('block');
    await page.submit();
    page.find('dialog').showModal();
    await click(page.find('dialog button'));
    expect([0, 1, 2].map((index) => page.state('a', index))).to.eql(['invalid', undefined, 'invalid']);
    expect(new Set(page.all('[data-error-for]').map(({ id }) => id)).size).to.equal(2);
    page.find('dialog').close();
  });

  it('includes rule sets by name, also under a prefix', async () => {
    defineRuleSet('address', { rules: { city: 'required' }, messages: { required: 'Which city?' } });
    const page = await mount(
      form(
        { name: 'required' },
        '<input name="name"><input name="city"><input name="billing[city]">',
        'include="address address:billing"',
      ),
    );
    await page.submit();
    expect(page.messages()).to.eql({ name: 'Name is required.', city: 'Which city?', 'billing.city': 'Which city?' });
  });

  it('adds its attributes to a whole definition, which may bring its own lookup', async () => {
    for (const name of ['a', 'b']) defineRuleSet(name, { rules: { [name]: 'required' } });
    const page = await mount(form({ c: 'required' }, '<input name="d" value="x">', `include='["a"]'`));
    page.element.definition = { include: 'b', rules: { d: 'unique:t' }, lookup: async () => [false] };
    expect((await page.element.validate()).errors).to.have.keys('a', 'b', 'c', 'd');
  });

  it('follows the nearest lang from es-MX to es to English, and rewords what it shows', async () => {
    defineLocale('es', es);
    defineLocale('es-MX', { integer: 'Solo enteros.' });
    const page = await mount(
      `<div lang="es-MX">${form({ a: 'integer', b: 'current_password|required' }, '<validated-summary></validated-summary><input name="a" value="x"><input name="b">')}</div>`,
    );
    await page.submit();
    const required = es.required.replace(':Attribute', 'B').replace(':attribute', 'b');
    expect([page.messages(), page.find('h2').textContent]).to.eql([
      { a: 'Solo enteros.', b: required },
      es.form.summary,
    ]);
    page.find('div').lang = 'sv';
    await pause();
    expect(page.summary()).to.eql(['A must be a whole number.', 'B is required.']);
  });
});
