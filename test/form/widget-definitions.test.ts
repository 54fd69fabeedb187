import { expect } from '@open-wc/testing';
import { defineWidget } from '../../src/index.js';
import { click, endpoint, form, itAtOnce, mount, pause, until } from '../support/page.js';
import { openWith } from '../support/widgets.js';

let count = 0;

/** A definition lasts, so each is for a class of its own. Gives that class. */
function define(members) {
  const name = `widget-${count++}`;
  defineWidget({ matches: (control) => control.classList.contains(name), ...members });
  return name;
}

const withoutCommas = (control) => control.value.replaceAll(',', '');

describe('defineWidget', () => {
  for (const attributes of ['', 'submit="fetch"']) {
    itAtOnce(`judges what a submit listener will write, which is posted once ${attributes}`, async () => {
      const page = await openWith(
        'none',
        { cents: 'integer|min:100' },
        '<input name="cents" aria-label="Price">',
        `const inCents = (control) => Math.round(control.value * 100);
         ValidatedForm.defineWidget({ matches: (control) => control.name === 'cents', value: inCents });
         document.forms[0].addEventListener('submit', ({ target }) => (target.cents.value = inCents(target.cents)))`,
        attributes,
      );
      await page.fill('cents', '0.5');
      expect([page.messages().cents, page.control('cents').value]).to.eql(['Price cannot be less than 100.', '0.5']);
      await page.fill('cents', '12.5');
      await page.submit();
      expect((await page.posted()).get('cents')).to.equal('1250');
    });
  }

  it('judges a hidden input that is filled from other controls', async () => {
    const name = define({ value: (control) => control.form.day.value });
    const page = await mount(
      form({ at: 'required|date' }, `<input name="day"><input type="hidden" name="at" class="${name}">`),
    );
    await page.submit();
    expect(Object.keys(page.messages())).to.eql(['at']);
    await page.type('day', '2030-01-02');
    await until(() => !page.messages().at);
    await page.submit();
    expect(page.submits).to.have.length(1);
  });

  it('applies to a form that is already on the page, and the latest definition wins', async () => {
    const name = define({ value: () => 'many' });
    const page = await mount(form({ a: 'numeric' }, `<input name="a" class="${name}">`));
    await page.fill('a', '1,000');
    expect(page.state('a')).to.equal('invalid');
    defineWidget({ matches: (control) => control.classList.contains(name), value: withoutCommas });
    await page.reaches('a', 'valid');
  });

  itAtOnce('wins over a built-in adapter', async () => {
    const page = await openWith(
      'Inputmask',
      { a: 'in:mine' },
      '<input name="a">',
      `Inputmask('99').mask(document.forms[0].a); ValidatedForm.defineWidget({ matches: (c) => c.name === 'a', value: () => 'mine' })`,
    );
    await page.fill('a', '12');
    expect(page.state('a')).to.equal('valid');
  });

  it('keeps the items of a list in their places', async () => {
    const name = define({ value: (control) => control.value.split(',').filter(Boolean) });
    const list = `<input name="a[]" value="1,2" class="${name}"><input name="a[]" class="${name}"><input name="a[]" value="x">`;
    const page = await mount(form({ 'a.*': 'integer' }, list));
    await page.submit();
    expect([Object.keys(page.messages()), page.state('a[]', 2)]).to.eql([['a.2'], 'invalid']);
  });

  it('has lookups and Precognition ask about what will be posted', async () => {
    const control = `<input name="a" class="${define({ value: withoutCommas })}">`;
    for (const [rule, attribute, asked] of [
      ['unique:users', '', '"1000"'],
      ['server', 'precognition', 'a=1000'],
    ]) {
      const server = await endpoint();
      const markup = form({ a: rule }, control, `endpoint="${server.url}" ${attribute}`);
      const page = await mount(markup.replace('<form>', '<form method="post">'));
      await page.fill('a', '1,000');
      expect(JSON.stringify(await server.received(1)).replaceAll('\\', '')).to.contain(asked);
    }
  });

  it('holds a changed value to no native constraint but required', async () => {
    const name = define({ value: withoutCommas });
    const page = await mount(form({}, `<input name="a" required pattern="[0-9]+" class="${name}">`));
    await page.fill('a', ',');
    expect(page.messages().a).to.contain('required');
    await page.fill('a', '1,000');
    expect(page.state('a')).to.equal('valid');
  });

  for (const member of ['matches', 'value', 'standIn', 'save']) {
    it(`reports once a ${member} that throws, and leaves its field to the server`, async () => {
      const name = `throws-in-${member}`;
      const matches = (control) => control.classList.contains(name);
      const fail = (control) => {
        if (matches(control)) throw new Error('No such widget');
      };
      defineWidget({ matches, [member]: fail });
      const page = await mount(
        form({ a: 'required', b: 'required' }, `<input name="a" required class="${name}"><input name="b">`),
      );
      await page.submit();
      expect(Object.keys(page.messages())).to.eql(['b']);
      await page.fill('b', 'x');
      await page.submit();
      expect([page.submits.length, page.problems]).to.eql([1, ['Error: No such widget']]);
    });
  }

  it('leaves a field to the server when there is no value, and reports one that cannot be posted', async () => {
    const controls = `<input name="a" class="${define({ value() {} })}"><input name="b" class="${define({ value: async () => 'x' })}">`;
    const page = await mount(form({ a: 'required', b: 'required' }, controls));
    await page.submit();
    expect([page.submits.length, page.problems.length]).to.eql([1, 1]);
    expect(page.problems[0]).to.contain('"value" must give a text');
  });

  it('refuses a bad definition', () => {
    for (const bad of [undefined, {}, { matches: '.money' }])
      expect(() => defineWidget(bad)).to.throw('"matches" function');
    expect(() => defineWidget({ matches: () => false, value: 'raw' })).to.throw('"value" to be a function');
  });
});

describe('a checkbox that Livewire sends', () => {
  const inLivewire = (rules, controls) =>
    mount(form(rules, controls).replace('<form>', '<form wire:submit.prevent="save">'));
  const wrongIn = async (page) => Object.keys((await page.element.validate()).errors);

  it('is true or false to the rules', async () => {
    const page = await inLivewire(
      {
        on: 'required|boolean|accepted',
        a: 'required_if:on,true',
        b: 'required_unless:on,true',
        c: 'required_if:on,false',
      },
      '<input type="checkbox" name="on" wire:model.live="on"><input name="a"><input name="b"><input name="c">',
    );
    expect(await wrongIn(page)).to.eql(['on', 'b', 'c']);
    expect(page.messages().on).to.contain('accepted');
    await click(page.control('on'));
    await pause(20);
    expect(await wrongIn(page)).to.eql(['a']);
  });

  it('is as any other with a value, in a list, or in another form', async () => {
    const box = (attributes) => `<input type="checkbox" checked wire:model="x" ${attributes}>`;
    const boxes = box('name="a" value="yes"') + box('name="b[]"') + box('name="c"') + box('name="c"');
    expect(await wrongIn(await inLivewire({ a: 'in:yes', 'b.*': 'in:on', c: 'in:on' }, boxes))).to.eql([]);
    expect(await wrongIn(await mount(form({ a: 'boolean' }, box('name="a"'))))).to.eql(['a']);
  });
});
