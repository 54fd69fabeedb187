import '@material/web/select/outlined-select.js';
import '@material/web/select/select-option.js';
import '@material/web/textfield/outlined-text-field.js';
import { expect } from '@open-wc/testing';
import { click, form, mount, pause, press, until } from '../support/page.js';

describe('Material Web', () => {
  it('has the text field of a new row focused', async () => {
    const page = await mount(`<validated-rows>
      <template><div><md-outlined-text-field name="a[{i}]"></md-outlined-text-field><button data-remove-row>Remove</button></div></template>
      <button data-add-row>Add</button></validated-rows>`);
    page.find('[data-add-row]').focus();
    await press('Enter');
    expect(document.activeElement.getAttribute('name')).to.equal('a[0]');
  });

  it('has a select judged when it is left, and not when its menu opens', async () => {
    const select =
      '<md-outlined-select name="a"><md-select-option value="1">One</md-select-option></md-outlined-select>';
    const page = await mount(form({ a: 'required' }, `<input name="b">${select}`));
    await click(page.control('a'));
    await until(() => document.activeElement.localName === 'md-select-option');
    await pause();
    expect(page.messages()).to.eql({});
    await press('Escape');
    await until(() => document.activeElement === page.control('a'));
    page.control('b').focus();
    await page.reaches('a', 'invalid');
  });
});
