import { expect } from '@open-wc/testing';
import { form, keys, mount, mountPeople, press, until } from '../support/page.js';

describe('leaving a field', () => {
  it('does not read the whole form', async () => {
    const page = await mountPeople({ rows: 3 });
    await page.person(0, 'Ann', '1');
    page.control('fullname[1]').focus();
    let readings = 0;
    page.find('form').addEventListener('formdata', () => readings++);
    for (const name of ['document_num[1]', 'fullname[2]']) page.control(name).focus();
    expect([readings, Object.keys(page.messages())]).to.eql([0, ['fullname.1', 'document_num.1']]);
  });

  const SILENT = {
    'a text': ['<input name="kind" value="a">', (control) => (control.value = 'b')],
    'a select': ['<select name="kind"><option>a<option>b</select>', (control) => (control.value = 'b')],
    'a checkbox': ['<input type="checkbox" name="kind" value="a" checked>', (control) => (control.checked = false)],
  };
  for (const [what, [markup, change]] of Object.entries(SILENT)) {
    it(`judges by the present value of ${what} that a script has changed with no event`, async () => {
      const page = await mount(form({ note: 'required_if:kind,a' }, `${markup}<input name="note">`));
      page.control('note').focus();
      change(page.control('kind'));
      page.control('note').blur();
      expect(page.messages()).to.eql({});
    });
  }

  it('judges what a listener has made of the value at that moment', async () => {
    const page = await mount(form({ a: 'digits:4' }, '<input name="a">'));
    page.control('a').onblur = ({ target }) => (target.value = target.value.replace('-', ''));
    await page.fill('a', '12-34');
    expect(page.state('a')).to.equal('valid');
  });

  it('soon finds another field that a script has changed in answer', async () => {
    const page = await mount(form({ total: 'numeric|max:10' }, '<input name="total"><input name="count">'));
    page.control('count').onblur = () => (page.control('total').value = '99');
    await page.type('total', '5');
    await press('Tab');
    await keys('9');
    await press('Tab');
    await page.reaches('total', 'invalid');
  });
});

describe('a form that Livewire sends', () => {
  const mountWired = (rules, controls) =>
    mount(form(rules, controls).replace('<form>', '<form wire:submit.prevent="save">'));

  it('leaves to the server a rule that reads a path with no control', async () => {
    const rules = { card: 'required_unless:plan,pro', plan: 'required', name: 'required_without:card' };
    const page = await mountWired(rules, '<input name="card"><input name="name">');
    await page.submit();
    expect(Object.keys(page.messages())).to.eql(['name']);
    await page.fill('name', 'Ann');
    await page.submit();
    expect(page.submits).to.have.length(1);
  });

  it('reads a name with dots as its property’s path', async () => {
    const page = await mountWired({ 'form.email': 'required|email' }, '<input name="form.email">');
    await page.submit();
    expect(Object.keys(page.messages())).to.eql(['form.email']);
    await page.fill('form.email', 'ann@example.com');
    await page.submit();
    expect(page.submits).to.have.length(1);
  });

  it('has none of our nodes in it while Livewire’s morph hook runs, and all of them just after', async () => {
    const hooks = {};
    window.Livewire = { hook: (name, listener) => (hooks[name] = listener) };
    const page = await mountWired(
      { a: 'required', b: 'required' },
      '<input name="a"><input name="b"><p data-error-for="b"></p>',
    );
    delete window.Livewire;
    await page.submit();
    const before = page.root.cloneNode(true);
    hooks.morph({ el: page.root });
    expect(page.all('[data-generated], [id]')).to.eql([]);
    await until(() => page.root.isEqualNode(before));
  });
});
