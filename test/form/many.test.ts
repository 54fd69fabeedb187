import { expect } from '@open-wc/testing';
import { form, mount, pause, until } from '../support/page.js';

const COUNT = 600;
const inputs = Array.from({ length: COUNT }, (_, index) => `<p><input name="a[${index}]"></p>`).join('');
const mountLong = (attributes) => mount(form({ 'a.*': 'required' }, inputs, attributes));
const count = (page) => page.all('[data-error-for]').length;
const submit = (page) => page.find('form').requestSubmit();

describe('very many messages', () => {
  it('come first in view and at the focus, and validated-invalid comes after them all', async () => {
    const page = await mountLong();
    const told = [];
    page.root.addEventListener('validated-invalid', () => told.push(count(page)));
    page.control('a[500]').focus({ preventScroll: true });
    page.control('a[300]').scrollIntoView();
    submit(page);
    expect([0, 200, 301, 500].map((index) => `a.${index}` in page.messages())).to.eql([true, false, true, true]);
    await until(() => told.length);
    expect([told, document.activeElement.name]).to.eql([[COUNT], 'a[0]']);
  });

  it('are all in the page when validate() resolves', async () => {
    const page = await mountLong();
    await page.element.validate();
    expect(count(page)).to.equal(COUNT);
  });

  it('give way to an edit in between, which keeps its focus', async () => {
    const page = await mountLong();
    const input = page.control('a[400]');
    submit(page);
    input.focus();
    input.value = 'x';
    input.dispatchEvent(new Event('input', { bubbles: true }));
    await until(() => count(page) === COUNT - 1);
    await pause(50);
    expect([page.state(input), count(page), document.activeElement === input]).to.eql(['valid', COUNT - 1, true]);
  });

  it('give way to a reset in between', async () => {
    const page = await mountLong();
    submit(page);
    page.element.reset();
    await pause(300);
    expect(count(page)).to.equal(0);
  });

  it('wait for no frame in a hidden tab', async () => {
    const page = await mountLong();
    Object.defineProperty(document, 'hidden', { value: true, configurable: true });
    submit(page);
    delete document.hidden;
    expect(count(page)).to.equal(COUNT);
  });
});

describe('many forms', () => {
  it('share their listeners on the window and the document', async () => {
    await mount(form({ a: 'required' }, '<input name="a">'));
    const { addEventListener, removeEventListener } = EventTarget.prototype;
    let added = 0;
    const counting = (original, step) =>
      function (...given) {
        if (this === window || this === document) added += step;
        return original.apply(this, given);
      };
    Object.assign(EventTarget.prototype, {
      addEventListener: counting(addEventListener, 1),
      removeEventListener: counting(removeEventListener, -1),
    });
    const page = await mount(form({ a: 'required' }, '<input name="a">').repeat(50)).finally(() =>
      Object.assign(EventTarget.prototype, { addEventListener, removeEventListener }),
    );
    await page.fill(page.control('a', 20), '');
    expect([added, page.all('[data-error-for]').length, page.state('a', 20)]).to.eql([0, 1, 'invalid']);
  });
});
