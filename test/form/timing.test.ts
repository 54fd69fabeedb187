import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { centreOf, click, form, keys, mount, mountPeople, pause, press, until } from '../support/page.js';

const TWO = '<input name="a"><input name="b">';

describe('timing', () => {
  it('judges a checkbox at its click though a hidden input shares its name', async () => {
    const controls = '<input type="hidden" name="ok" value="0"><input type="checkbox" name="ok" value="1" checked>';
    const page = await mount(form({ ok: 'accepted' }, controls));
    await click(page.control('ok', 1));
    expect(page.messages()).to.have.keys('ok');
  });

  it('judges the first edit after a reset against the default values', async () => {
    const controls = '<validated-summary></validated-summary><input name="a" value="1"><input name="b">';
    const page = await mount(form({ a: 'required', b: 'prohibits:a' }, controls, 'validate-on="input"'));
    await page.type('a', '');
    page.find('form').reset();
    await page.type('b', 'x');
    expect(page.messages()).to.have.keys('b');
  });

  it('takes a group’s mark off its boxes at a reset', async () => {
    const boxes = [0, 1].map((key) => `<input type="checkbox" name="tags[${key}]">`).join('');
    const page = await mount(form({ tags: 'array|max:1' }, boxes));
    await click(page.control('tags[0]'));
    await page.submit();
    page.element.reset();
    expect(page.all('[data-validity]')).to.eql([]);
  });

  it('says nothing until a field is left, and once it is wrong judges each input', async () => {
    const page = await mount(form({ a: 'min:3|max:4' }, TWO));
    await page.type('a', 'x');
    expect(page.messages()).to.eql({});
    await press('Tab');
    expect(page.state('a')).to.equal('invalid');
    await page.type('a', 'xyz');
    expect(page.state('a')).to.equal('valid');
    await keys('zz');
    expect(page.message('a')).to.contain('at most 4');
  });

  it('shows no comparison of what is no number or date, though it is among the errors', async () => {
    const page = await mount(form({ a: 'integer|min:18|starts_with:3', b: 'date|after:2030-01-01' }, TWO));
    await page.fill('a', '25 years');
    await page.fill('b', 'soon');
    expect(page.messages()).to.eql({
      a: 'A must be a whole number.\nA must begin with one of these: 3.',
      b: 'B must be a real date, such as 2030-12-31.',
    });
    expect((await page.element.validate()).errors.a).to.have.length(3);
    await page.fill('a', '3');
    expect(page.message('a')).to.equal('A cannot be less than 18.');
  });

  it('takes back a valid verdict, without a message, while the field is edited again', async () => {
    const page = await mount(form({ a: 'email' }, TWO));
    await page.fill('a', 'a@example.com');
    await page.type('a', 'b');
    expect([page.state('a'), page.messages()]).to.eql([undefined, {}]);
  });

  it('follows validate-on', async () => {
    const seen = {};
    for (const mode of ['input', 'change', 'submit']) {
      const page = await mount(form({ a: 'min:3', b: 'required' }, TWO, `validate-on="${mode}"`));
      await page.type('a', 'x');
      seen[mode] = [page.state('a')];
      await press('Tab');
      await press('Tab');
      seen[mode].push(page.state('a'), page.state('b'));
    }
    expect(seen).to.eql({
      input: ['invalid', 'invalid', 'invalid'],
      change: [undefined, 'invalid', undefined],
      submit: [undefined, undefined, undefined],
    });
  });

  it('judges a field again when one that it reads changes, but only if it has been judged', async () => {
    const page = await mount(form({ b: 'same:a' }, '<input name="a"><input name="b" value="x">'));
    await page.type('a', 'y');
    expect(page.state('b')).to.equal(undefined);
    await page.fill('b', 'x');
    expect(page.state('b')).to.equal('invalid');
    await page.type('a', 'x');
    expect(page.state('b')).to.equal('valid');
  });

  it('runs a custom rule again when the field that it read changes, and for no other', async () => {
    const page = await mount(form({}, `${TWO}<input name="c">`));
    let runs = 0;
    page.element.definition = { rules: { b: [(value, { get }) => (runs++, value > get('a') || 'Too early.')] } };
    await page.fill('a', '5');
    await page.fill('b', '3');
    expect(page.message('b')).to.equal('Too early.');
    runs = 0;
    await page.fill('c', 'other');
    expect(runs).to.equal(0);
    await page.type('a', '1');
    expect(page.messages()).to.eql({});
  });

  it('follows after hooks and conditional rules as the data changes', async () => {
    const page = await mount(form({}, `${TWO}<input name="c">`));
    page.element.definition = {
      rules: { c: { when: ({ get }) => get('a') === '9', rules: 'required' } },
      after: async ({ data, addError }) => data.a === data.b || addError('b', 'Unequal.'),
    };
    await page.fill('a', '9');
    expect(page.messages()).to.eql({});
    await page.submit();
    await until(() => page.messages().b);
    expect(page.messages()).to.eql({ b: 'Unequal.', c: 'C is required.' });
    await page.type('a', '');
    await until(() => !page.find('[data-error-for]'));
  });

  it('lets only the newest run of an async rule write, and aborts the older', async () => {
    const page = await mount(form({}, TWO, 'validate-on="input"'));
    const runs = [];
    page.element.rules = { a: [(_, { signal }) => new Promise((resolve) => runs.push({ resolve, signal }))] };
    await page.type('a', 'xy');
    expect([page.state('a'), ...runs.map(({ signal }) => signal.aborted)]).to.eql(['pending', true, false]);
    runs[1].resolve(true);
    await page.reaches('a', 'valid');
    runs[0].resolve(false);
    await pause();
    expect(page.state('a')).to.equal('valid');
  });

  it('reports a rule that throws or never answers, and takes neither for a pass', async () => {
    const page = await mount(form({}, '<input name="a" value="1"><input name="b" value="1">'));
    page.element.lookupOptions = { timeout: 50 };
    page.element.rules = { a: [() => JSON.parse('{')], b: [() => new Promise(() => {})] };
    const { valid, unchecked } = await page.element.validate();
    expect([valid, unchecked]).to.eql([false, ['a', 'b']]);
    expect(page.problems[0]).to.contain('A rule of "a" threw');
  });

  it('judges nothing while text is being composed', async () => {
    const page = await mount(form({ a: 'required|alpha:ascii' }, TWO));
    await page.submit();
    const input = page.control('a');
    input.dispatchEvent(new CompositionEvent('compositionstart', { bubbles: true }));
    input.value = 'に';
    input.dispatchEvent(new InputEvent('input', { bubbles: true, isComposing: true }));
    await pause();
    expect(page.message('a')).to.equal('A is required.');
    input.dispatchEvent(new CompositionEvent('compositionend', { bubbles: true }));
    await pause();
    expect(page.message('a')).to.equal('A can only have letters.');
  });

  it('takes no change in the page for a reason to judge what is being typed or composed', async () => {
    const page = await mount(form({ a: 'alpha:ascii' }, TWO));
    const input = page.control('a');
    input.addEventListener('input', () => page.find('form').append(document.createElement('b')));
    await page.element.validate();
    await page.type('a', '12');
    expect(page.messages()).to.eql({});

    await page.fill('a', '1');
    await page.type('a', 'x');
    input.dispatchEvent(new CompositionEvent('compositionstart', { bubbles: true }));
    input.value = 'に';
    input.dispatchEvent(new InputEvent('input', { bubbles: true, isComposing: true }));
    await pause();
    expect(page.messages()).to.eql({});
  });

  it('does not run an async rule of a path with no control again for a change in the page', async () => {
    const page = await mount(form({}, TWO));
    let calls = 0;
    page.element.rules = { quota: { implicit: true, passes: async () => !++calls } };
    await page.element.validate();
    const before = calls;
    page.find('form').append(document.createElement('b'));
    await pause();
    expect([calls, Object.keys(page.messages())]).to.eql([before, ['quota']]);
  });

  it('takes a blur that a script sends for leaving the field', async () => {
    const page = await mount(form({ a: 'required' }, TWO));
    page.control('a').dispatchEvent(new Event('blur'));
    await page.reaches('a', 'invalid');
  });

  it('reads an editor’s text again when the editor is left', async () => {
    const page = await mount(form({ body: 'required' }, '<p contenteditable>&nbsp;</p>'));
    page.find('form').addEventListener('formdata', ({ formData }) => formData.set('body', page.find('p').textContent));
    await page.submit();
    expect(page.messages()).to.have.keys('body');
    await page.fill(page.find('p'), 'words');
    expect(page.messages()).to.eql({});
  });

  it('updates every field that autofill changes', async () => {
    const page = await mount(form({ a: 'required', b: 'required|email' }, TWO));
    await page.submit();
    for (const name of 'ab') page.control(name).value = 'filled';
    for (const name of 'ab') page.control(name).dispatchEvent(new Event('change', { bubbles: true }));
    await pause();
    expect(page.messages()).to.have.keys('b');
    expect(page.message('b')).to.contain('e-mail');
  });

  it('judges the value that the page’s own listener leaves, even if that stops the event', async () => {
    const page = await mount(form({ a: 'required|uppercase' }, TWO));
    page.control('a').addEventListener('input', (event) => {
      event.target.value = event.target.value.toUpperCase();
      event.stopPropagation();
    });
    await page.submit();
    await keys('x');
    await page.reaches('a', 'valid');
  });

  it('moves nothing while the pointer is down, so that the click lands', async () => {
    const page = await mount(
      form({ a: 'email' }, '<div><input name="a"></div><div><button type="button">Below</button></div>'),
    );
    let clicks = 0;
    page.find('button').addEventListener('click', () => clicks++);
    await page.type('a', 'x');
    await sendMouse({ type: 'move', position: centreOf(page.find('button')) });
    await sendMouse({ type: 'down' });
    await pause(100);
    expect(page.messages()).to.eql({});
    await sendMouse({ type: 'up' });
    await page.reaches('a', 'invalid');
    expect(clicks).to.equal(1);
  });

  it('does not judge a group while focus moves within it', async () => {
    const boxes = '<input type="checkbox" name="t[]" value="1"><input type="checkbox" name="t[]" value="2">';
    const page = await mount(form({ t: 'required|array|min:2' }, boxes));
    page.control('t[]').focus();
    await press(' ');
    await press('Tab');
    expect(page.messages()).to.eql({});
    await press('Tab');
    expect(page.messages()).to.have.keys('t');
  });

  it('drops messages, states, requests and cached answers when the form is reset', async () => {
    const page = await mountPeople({ replies: [{}, { hold: true }] });
    page.find('form').append(Object.assign(document.createElement('button'), { type: 'reset', textContent: 'Reset' }));
    await page.person(0, 'Joan', '112');
    await page.reaches('document_num[0]', 'invalid');
    await page.person(1, 'John', '111');
    await page.server.received(2);
    await click(page.find('[type=reset]'));
    expect(page.all('[data-validity], [data-error-for], [aria-invalid]')).to.eql([]);
    await until(async () => (await page.server.requests())[1].aborted);
    await page.person(0, 'Joan', '112');
    expect(await page.server.received(3)).to.have.length(3);
  });

  it('does not let a blur or a waiting validate() undo a reset', async () => {
    const page = await mount(form({}, TWO));
    page.element.rules = { a: 'required', b: { implicit: true, passes: () => new Promise(() => {}) } };
    await page.type('a', 'x');
    const validating = page.element.validate();
    page.find('form').reset();
    page.control('a').blur();
    expect((await validating).valid).to.equal(false);
    await pause();
    expect(page.all('[data-validity]')).to.eql([]);
  });

  it('judges one part of a form, and gives only that part’s data', async () => {
    const steps =
      '<fieldset><input name="a[x]"></fieldset><fieldset><input name="b" value="unjudged"><input name="c"></fieldset>';
    const page = await mount(form({ 'a.x': 'required', b: 'integer', c: 'required' }, steps));
    const within = page.find('fieldset');
    expect((await page.element.validate({ within, focus: true })).errors).to.have.keys('a.x');
    await keys('1');
    expect(await page.element.validate({ within })).to.eql({
      valid: true,
      errors: {},
      unchecked: [],
      data: { a: { x: '1' } },
    });
    expect(page.messages()).to.eql({});
  });
});
