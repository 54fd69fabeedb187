import { expect } from '@open-wc/testing';
import { form, mount, mountPeople, pause, until } from '../support/page.js';

describe('where a message goes', () => {
  const PLACES = {
    'a legend': '<fieldset><legend><label><input type="checkbox" name="a"> Gift</label></legend>@</fieldset>',
    'an input group’s add-on':
      '<div class="input-group"><div class="input-group-text"><input type="checkbox" name="a"></div><input></div>@',
    'the words of a checkbox': '<input type="checkbox" name="a"> I <a href="#">agree</a>.@<br>More',
    'a checkbox, and not the next control’s label':
      '<input type="checkbox" name="a">@<label for="b">B</label><input id="b">',
    'the words of the last radio': '<input type="radio" name="a"> One <input type="radio" name="a"> Two@<input>',
  };
  for (const [name, markup] of Object.entries(PLACES)) {
    it(`comes after ${name}`, async () => {
      const page = await mount(form({ a: 'required' }, markup.replace('@', '<!--here-->')));
      await page.element.validate();
      expect(page.find('[data-error-for=a]').nextSibling).to.be.instanceOf(Comment);
    });
  }

  it('is under its own field in a row that the page has not styled', async () => {
    const page = await mountPeople({ rows: 1 });
    await page.fill('document_num[0]', 'x');
    const [label, message] = [page.control('document_num[0]').parentElement, page.find('[data-error-for]')];
    expect(message.getBoundingClientRect().left).to.equal(label.getBoundingClientRect().left);
  });

  for (const hidden of [
    '<validated-summary></validated-summary>',
    '<input type="hidden" name="z">',
    '<input name="z">',
  ]) {
    it(`is also shown in the live region while ${hidden} cannot be seen`, async () => {
      const page = await mount(form({ z: 'required_with:a' }, `<input name="a" value="1"><div hidden>${hidden}</div>`));
      await page.submit();
      await until(() => page.find('[role=status][data-visible]')?.textContent === 'Z is required along with a.');
      page.element.messages = { required_with: 'Reworded.' };
      await until(() => page.status() === 'Reworded.');
      await page.fill('a', '');
      expect(page.status()).to.equal('');
    });
  }

  it('is shown once in a form that was out of sight when it got a server’s error', async () => {
    const page = await mount(`<dialog>${form({}, '<input name="a">', `errors='{"a":["Taken."]}'`)}</dialog>`);
    await pause(500);
    expect([page.messages(), page.status()]).to.eql([{ a: 'Taken.' }, '']);
  });

  it('marks every box of a group whose boxes have keys', async () => {
    const page = await mount(
      form({ may: 'required' }, '<input type="checkbox" name="may[read]"><input type="checkbox" name="may[write]">'),
    );
    await page.element.validate();
    expect(page.all('[aria-invalid=true]')).to.have.length(2);
  });

  it('finds the right item of a list among custom elements that hide their values', async () => {
    customElements.define(
      'hiding-control',
      class extends HTMLElement {
        static formAssociated = true;
        internals = this.attachInternals().setFormValue('');
      },
    );
    const page = await mount(
      form({ 'a.*': 'required' }, '<hiding-control name="a[]"></hiding-control><input name="a[]" value="1">'),
    );
    await page.element.validate();
    expect([page.state('a[]', 0), page.state('a[]', 1)]).to.eql(['invalid', 'valid']);
  });

  it('follows a control outside the form, with its label', async () => {
    const page = await mount(
      `<validated-form rules='{"z":"required"}'><form id="outer"></form></validated-form>
       <p><label for="z">Zed</label></p><p><input id="z" name="z" form="outer"></p>`,
    );
    await page.element.validate();
    expect(page.message('z')).to.equal('Zed is required.');
    page.control('z').disabled = true;
    await pause();
    expect(page.messages()).to.eql({});
  });

  it('leaves no mark on a copied control once that has a name of its own', async () => {
    const page = await mount(form({ 'a.*': 'required' }, '<input name="a[0]">'));
    await page.element.validate();
    const copy = page.find('form').appendChild(page.control('a[0]').cloneNode());
    await pause();
    copy.name = 'a[1]';
    await pause();
    expect(copy.getAttributeNames()).to.eql(['name']);
  });
});
