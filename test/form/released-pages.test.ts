import { expect } from '@open-wc/testing';
import { defineLocale } from '../../src/index.js';
import de from '../../src/locales/de.js';
import { form, mount, openPage, SCRIPT, until } from '../support/page.js';

describe('a message for distinct', () => {
  defineLocale('de', de);
  const TWINS = '<input name="n[0]" value="a"><input name="n[1]" value="a">';
  const WORDS = {
    'messages, by its rule': [`messages='{"distinct":"Twice."}'`, 'Twice.'],
    'messages, by its path': [`messages='{"n.*.distinct":"Twice."}' lang="de"`, 'Twice.'],
    'a catalog': [`catalog='{"distinct":"Twice."}'`, 'Twice.'],
    'a catalog’s custom section': [`catalog='{"custom":{"n.*":{"distinct":"Twice."}}}'`, 'Twice.'],
    'a catalog that words the row too': [
      `catalog='{"distinct":"Twice.","form":{"also_in_row":"See :position."}}'`,
      'Twice. See 2.',
    ],
  };
  for (const [where, [attributes, expected]] of Object.entries(WORDS)) {
    it(`has the author’s words alone, from ${where}`, async () => {
      const page = await mount(form({ 'n.*': 'distinct' }, TWINS, attributes));
      await page.submit();
      expect(page.message('n[0]')).to.equal(expected);
    });
  }

  it('names the other row in the language of a catalog of ours', async () => {
    const page = await mount(form({ 'n.*': 'distinct' }, TWINS, 'lang="de"'));
    await page.submit();
    expect(page.message('n[0]')).to.contain(de.form.also_in_row.replace(':position', 2));
  });
});

describe('a row’s field that the server has no label for', () => {
  const ROW = '<label>Full name <input name="p[0][name]"></label><input name="p[0][age]">';
  const LABELS = `labels='{"p.*.name":":attribute","p.*.age":":attribute"}'`;
  const ERROR = 'The p.0.name field is wrong for p.0.age.';

  it('goes by its label in the page, if it has one', async () => {
    const page = await mount(form({ 'p.*.name': 'required', 'p.*.age': 'required' }, ROW, LABELS));
    await page.submit();
    expect(page.messages()).to.eql({ 'p.0.name': 'Full name is required.', 'p.0.age': 'P.0.age is required.' });
  });

  it('does so in the server’s message too', async () => {
    const page = await mount(form({}, ROW, `${LABELS} errors='{"p.0.name":"${ERROR}"}'`));
    expect(page.messages()).to.eql({ 'p.0.name': 'The Full name field is wrong for p.0.age.' });
  });

  it('gets no second message where the view has printed the server’s', async () => {
    const controls = `<p><label>Full name <input name="p[0][name]"></label><b>${ERROR}</b></p>`;
    const page = await mount(form({}, controls, `${LABELS} errors='{"p.0.name":"${ERROR}"}'`));
    expect([page.message('p[0][name]'), page.messages()]).to.eql([ERROR, {}]);
  });
});

describe('the page’s own styles', () => {
  it('take the bar off a message, from a layer too', async () => {
    const page = await openPage(`<style>@layer validated-form, page;
      @layer page { [data-error-for] { border: 0; padding: 0 } }</style>${SCRIPT}${form({ a: 'required' }, '<input name="a">')}`);
    await page.submit();
    const style = page.window.getComputedStyle(page.find('[data-error-for]'));
    expect([style.borderLeftWidth, style.paddingLeft]).to.eql(['0px', '0px']);
  });

  const inRow = (rule) =>
    openPage(
      `<style>${rule}</style>${SCRIPT}<div style="display: flex"><p>Menu</p>${form({}, '<input name="a">')}</div>`,
    );

  for (const declarations of [
    'width: 300px; margin: auto',
    'margin-left: 20px',
    'min-height: 200px',
    'background: yellow',
    'border-left: 1px solid',
    'align-self: center',
  ]) {
    it(`keep the element its box in a flex parent, with ${declarations}`, async () => {
      const page = await inRow(`validated-form { ${declarations} }`);
      await until(() => page.find('[role=status]'));
      expect(page.window.getComputedStyle(page.element).display).to.equal('block');
    });
  }

  for (const rule of ['div > * + * { margin-left: 1em }', 'div > :last-child { order: 2 }', '* { min-width: 0 }']) {
    it(`give it no box by ${rule}, which is meant for the form`, async () => {
      const page = await inRow(rule);
      await until(() => page.window.getComputedStyle(page.element).display === 'contents');
      expect(page.find('div').children).to.have.length(2);
    });
  }
});
