import { expect } from '@open-wc/testing';
import { click, form, mount, mountPeople, pause, press, until } from '../support/page.js';

describe('a server’s errors', () => {
  it('outlast a password that is emptied as they are shown, and a token that is renewed later', async () => {
    const controls = '<input name="password" value="x"><input type="hidden" name="captcha" value="1">';
    const page = await mount(form({ password: 'required' }, controls));
    page.element.setErrors({ password: 'Wrong.', captcha: 'Expired.' });
    page.control('password').value = '';
    await pause();
    page.control('captcha').value = '2';
    await pause(450);
    expect(page.messages()).to.eql({ password: 'Wrong.', captcha: 'Expired.' });
    page.control('password').value = 'from a state';
    await page.reaches('password', 'valid');
  });

  it('end when the person picks another value in a widget that fills a hidden input with no event', async () => {
    const page = await mount(form({}, '<input type="hidden" name="stars" value="1"><span id="star">Two stars</span>'));
    page.find('#star').onclick = () => (page.control('stars').value = '2');
    page.element.setErrors({ stars: 'Too few.' });
    await pause();
    expect(page.messages()).to.eql({ stars: 'Too few.' });
    await click(page.find('#star'));
    await until(() => !page.messages().stars);
  });

  for (const method of ['validate', 'reset']) {
    it(`are shown again when equal ones are assigned after ${method}()`, async () => {
      const page = await mount(form({}, '<input name="a">', `errors='{"a":["Taken."]}'`));
      await page.element[method]();
      expect(page.messages()).to.eql({});
      page.element.errors = { a: ['Taken.'] };
      await until(() => page.messages().a === 'Taken.');
    });
  }

  it('outlast a validate() that began before them', async () => {
    const page = await mount(form({}, '<input name="a" value="x"><input name="b">'));
    let pass;
    const passed = new Promise((resolve) => (pass = resolve));
    page.element.rules = { a: () => passed };
    const result = page.element.validate();
    await page.type('b', 'x');
    page.element.setErrors({ b: 'Refused.' });
    pass(true);
    expect((await result).errors).to.eql({ b: ['Refused.'] });
  });

  it('go to a control that was disabled when they came, once it is enabled, and take focus there', async () => {
    const page = await mount(form({}, '<fieldset disabled><input name="a"><input name="b" disabled></fieldset>'));
    page.element.setErrors({ a: 'Taken.', b: 'Locked.' });
    page.find('fieldset').disabled = false;
    await pause();
    expect(page.messages()).to.eql({ '': 'Locked.', a: 'Taken.' });
    await page.fill('a', 'x');
    expect(page.messages()).to.eql({ '': 'Locked.' });

    page.find('fieldset').disabled = true;
    page.element.setErrors({ a: 'Taken.' });
    page.find('fieldset').disabled = false;
    await pause();
    expect([page.message('a'), document.activeElement]).to.eql(['Taken.', page.control('a')]);
  });

  it('outlast the change event of an edit that came before them', async () => {
    for (const summary of ['', '<validated-summary></validated-summary>']) {
      const page = await mount(form({ a: 'required' }, `${summary}<input name="a">`));
      await page.type('a', 'x');
      page.element.setErrors({ a: ['Taken.'] });
      await press('Tab');
      expect(page.message('a')).to.equal('Taken.');
    }
  });

  it('go from a clash when the other row is removed, and stay on unrelated rows', async () => {
    const page = await mountPeople({ rows: 3 });
    for (const [index, number] of ['5', '5', '6'].entries()) await page.person(index, 'Ann', number);
    page.element.setErrors({ 'document_num.0': 'Twice.', 'document_num.1': 'Twice.', 'document_num.2': 'Banned.' });
    page.find('[data-remove-row]').click();
    await page.reaches('document_num[0]', 'valid');
    expect(page.messages()).to.eql({ 'document_num.1': 'Banned.' });
  });

  it('go from a list when a row is added', async () => {
    const page = await mountPeople({ rows: 1 });
    page.element.setErrors({ fullname: 'Two are needed.', 'fullname.0': 'Banned.' });
    page.find('validated-rows').addRow();
    await pause();
    expect(page.messages()).to.eql({ 'fullname.0': 'Banned.' });
  });

  it('do not pass from a removed row to one that is added at once', async () => {
    const page = await mountPeople();
    const list = page.find('validated-rows');
    page.element.setErrors({ 'fullname.1': 'Banned.' });
    list.removeRow(list.rows[1]);
    list.addRow();
    await pause();
    expect([page.messages(), page.state('fullname[1]')]).to.eql([{}, undefined]);
  });
});
