import { expect } from '@open-wc/testing';
import { defineRule } from '../../src/index.js';
import { click, form, mount, until } from '../support/page.js';

describe('a mistake in one rule', () => {
  const CONTROLS = '<input name="zip"><input name="age" value="x">';

  for (const rule of ['postcode', 'max:ten', 'regex:/a\\Kb/', 'between:1', 'email:anything']) {
    it(`leaves the others in force beside ${rule}, and is reported once`, async () => {
      const page = await mount(form({ zip: ['required', rule], age: 'integer' }, CONTROLS));
      await page.submit();
      expect(page.messages()).to.have.keys('zip', 'age');
      await page.fill('zip', 'A1');
      await page.fill('age', '3');
      await page.submit();
      expect([page.submits.length, page.problems.length]).to.eql([1, 1]);
      expect(await page.element.validate().catch((error) => error.name)).to.equal('DefinitionError');
    });
  }

  for (const rules of ['integr|min:18', 'sometims|size:9', 'exclude_if:zip|size:9', 'required,integer|min:18']) {
    it(`leaves the field to the server for ${rules}`, async () => {
      const page = await mount(
        form({ zip: 'required', age: rules }, '<input name="zip"><input name="age" value="20">'),
      );
      await page.submit();
      expect([Object.keys(page.messages()), page.problems.length]).to.eql([['zip'], 1]);
    });
  }

  it('leaves the parts of a field to the server when the slip is for an exclusion', async () => {
    const page = await mount(form({ post: 'exclde_if:a,1', 'post.zip': 'required' }, '<input name="post[zip]">'));
    await page.submit();
    expect(page.submits).to.have.length(1);
  });

  for (const attribute of [`messages='{'`, 'theme="plain"', 'include="nothing"']) {
    it(`leaves the rules in force beside ${attribute}`, async () => {
      const page = await mount(form({ age: 'integer', 'types[]': 'required' }, CONTROLS, attribute));
      await page.submit();
      expect([Object.keys(page.messages()), page.problems.length]).to.eql([['age'], 2]);
    });
  }

  it('is none for the slips that Laravel lets pass, for server, or for a name that begins with a digit', async () => {
    defineRule('2faCode', (value) => value === '123456');
    const page = await mount(
      form(
        { a: 'max:2,', b: 'dimensions:max_width=9,height:9', 'types[]': 'array', c: 'server|min:2', d: '2faCode' },
        '<input name="a" value="abc"><input name="c" value="x"><input name="d" value="1">',
      ),
    );
    expect((await page.element.validate()).errors).to.have.keys('a', 'c', 'd');
    expect(page.problems).to.eql([]);
  });
});

describe('dotted names', () => {
  it('are only reported where no rule is about them', async () => {
    const page = await mount(form({ a: 'max:1' }, '<input name="a"><input name="Lines[0].Title" required>'));
    expect((await page.element.validate()).errors).to.have.keys('Lines.0');
    expect(page.problems.join()).to.contain('name-style="dots"');
  });

  const row = (
    index,
  ) => `<p><input type="hidden" name="Lines.Index" value="${index}"><input name="Lines[${index}].Title">
    <input name="Lines[${index}].Price" value="x"><button type="button" data-remove-row>Remove</button></p>`;
  const LINES = `<validated-rows min="1"><template>${row('{i}')}</template>${row(0)}${row(1)}</validated-rows>`;
  const RULES = { 'Lines.*.Title': 'required', 'Lines.*.Price': 'integer' };

  it('are paths under name-style="dots", in rows and in a server’s errors', async () => {
    const page = await mount(form(RULES, LINES, 'name-style="dots"'));
    await page.fill('Lines[1].Title', 'Rose');
    await page.submit();
    expect(page.messages()).to.have.keys('Lines.0.Title', 'Lines.0.Price', 'Lines.1.Price');
    await click(page.find('[data-remove-row]'));
    await page.fill('Lines[0].Price', '4');
    expect((await page.element.validate()).data).to.eql({ Lines: [{ Title: 'Rose', Price: '4' }] });
    page.element.setErrors({ 'Lines[0].Title': ['Sold out.'] });
    expect([page.message('Lines[0].Title'), page.problems]).to.eql(['Sold out.', []]);
  });

  it('take the first of a repeated name, unless the rules make it a list', async () => {
    const boxes = ['a', '1'].map((value) => `<input type="checkbox" name="Tags" value="${value}">`).join('');
    const controls = `<input type="checkbox" name="Ok" value="true"><input type="hidden" name="Ok" value="false">${boxes}`;
    const page = await mount(
      form({ Ok: 'accepted', Tags: 'required|array', 'Tags.*': 'alpha' }, controls, 'name-style="dots"'),
    );
    await page.submit();
    expect(page.messages()).to.have.keys('Ok', 'Tags');
    for (const control of page.all('[type=checkbox]')) await click(control);
    document.activeElement.blur();
    await page.reaches(page.control('Tags', 1), 'invalid');
    expect(page.messages()).to.have.keys('Tags.1');
    await click(page.control('Tags', 1));
    expect((await page.element.validate()).data).to.eql({ Ok: 'true', Tags: ['a'] });
  });

  it('are reported without the attribute, and left to the server', async () => {
    const page = await mount(form({ ...RULES, a: 'required' }, `${LINES}<input name="a">`));
    await page.submit();
    expect([Object.keys(page.messages()), page.problems.length]).to.eql([['a'], 1]);
    expect(page.problems[0]).to.contain('name-style="dots"');
  });
});

describe('a control with a rule and no name', () => {
  it('is no mistake if another control has that name', async () => {
    const page = await mount(form({ city: 'required' }, '<input id="city"><p><input type="hidden" name="city"></p>'));
    await page.submit();
    expect([page.problems, Object.keys(page.messages())]).to.eql([[], ['city']]);
  });

  it('is reported, and does not keep the form from being sent', async () => {
    const page = await mount(form({ title: 'required' }, '<input wire:model.live="title" value="x">'));
    expect(await until(() => page.problems[0])).to.contain('"title" needs a name');
    await page.submit();
    expect([page.submits.length, page.problems.length]).to.eql([1, 1]);
  });
});
