import { expect, fixture } from '@open-wc/testing';
import { createApp, ref } from 'vue/dist/vue.esm-browser.prod.js';
import { createElement as h, createRoot, startTransition, useActionState, useRef, useState } from '/bundled/react.js';
import { click, drive, endpoint, form, keys, openPage, pause, press, SCRIPT, until } from '../support/page.js';

const save = h('button', null, 'Save');

describe('React', () => {
  let root;
  afterEach(() => root.unmount());

  async function render(App) {
    const box = await fixture('<div></div>');
    root = createRoot(box);
    root.render(h(App));
    await until(() => box.querySelector('[role=status]'));
    await pause();
    return drive(box);
  }

  function useInput(name) {
    const [value, set] = useState('');
    return [h('input', { name, value, onChange: (event) => set(event.target.value) }), set, value];
  }

  it('leaves focus where the person types, though errors are written inline', async () => {
    const page = await render(() =>
      h('validated-form', { errors: { a: ['Taken'] } }, h('form', null, useInput('a')[0], useInput('b')[0])),
    );
    await page.type('b', 'hello');
    expect([page.control('a').value, page.control('b').value, page.messages()]).to.eql(['', 'hello', { a: 'Taken' }]);
    await page.type('a', 'xy');
    expect(page.messages()).to.eql({});
  });

  it('leaves focus alone when an error is taken out of the property', async () => {
    const page = await render(() => {
      const [a, , value] = useInput('a');
      const errors = value ? { b: 'Two' } : { a: 'One', b: 'Two' };
      return h('validated-form', { errors }, h('form', null, a, useInput('b')[0]));
    });
    await page.type('a', 'abc');
    expect([page.control('a').value, page.messages()]).to.eql(['abc', { b: 'Two' }]);
  });

  const rules = { a: 'unique:t,c' };
  const INLINE = {
    lookupOptions: (url) => ({ rules, endpoint: url, lookupOptions: { debounce: 0, headers: () => ({}) } }),
    definition: (url) => ({ endpoint: url, definition: { rules: { ...rules } } }),
    lookup: (url) => ({
      rules,
      lookup: (checks) =>
        fetch(url, { method: 'POST', body: JSON.stringify({ checks }) })
          .then((answer) => answer.json())
          .then(({ results }) => results),
    }),
  };
  for (const [name, propsFor] of Object.entries(INLINE)) {
    it(`keeps a lookup’s verdict, and asks nothing, though ${name} is written inline`, async () => {
      const server = await endpoint();
      const page = await render(() =>
        h('validated-form', propsFor(server.url), h('form', null, useInput('a')[0], useInput('b')[0])),
      );
      await page.fill('a', 'taken');
      await page.reaches('a', 'invalid');
      await page.type('b', 'abc');
      expect(page.state('a')).to.equal('invalid');
      await pause(400);
      expect(await server.requests()).to.have.length(1);
    });
  }

  for (const delay of [undefined, 50]) {
    it(`shows a clean form when the submit handler empties the state ${delay ? 'later' : 'at once'}`, async () => {
      const page = await render(() => {
        const [a, set] = useInput('a');
        const onSubmit = (event) => (event.preventDefault(), delay ? setTimeout(set, delay, '') : set(''));
        return h(
          'validated-form',
          { rules: { a: 'required', b: 'required_without:a' } },
          h('form', { onSubmit }, a, useInput('b')[0], save),
        );
      });
      await page.type('a', 'x');
      await press('Enter');
      await until(() => !page.control('a').value && !page.find('[data-validity]'));
      page.control('a').blur();
      await pause();
      expect(page.messages()).to.eql({});
      await page.submit();
      expect(page.messages()).to.have.keys('a', 'b');
    });
  }

  const ACTIONS = {
    'the state of a form action': () => {
      const [state, action] = useActionState(async (_, data) => ({ a: data.get('a'), errors: { a: ['Taken'] } }), {});
      return h(
        'validated-form',
        { errors: state.errors },
        h('form', { action }, h('input', { name: 'a', defaultValue: state.a }), save),
      );
    },
    'setErrors in a transition': () => {
      const element = useRef();
      const onSubmit = (event) => {
        event.preventDefault();
        startTransition(async () => element.current.setErrors(await { a: ['Taken'] }));
      };
      return h('validated-form', { ref: element }, h('form', { onSubmit }, h('input', { name: 'a' }), save));
    },
  };
  for (const [name, App] of Object.entries(ACTIONS)) {
    it(`keeps a server’s error and what was typed, each time, with ${name}`, async () => {
      const page = await render(App);
      for (const text of ['ann', 'bea']) {
        await page.type('a', text);
        expect(page.messages()).to.eql({});
        await press('Enter');
        await until(() => page.messages().a);
        await pause(300);
        expect([page.messages(), page.control('a').value]).to.eql([{ a: 'Taken' }, text]);
      }
    });
  }

  it('starts an input unjudged when a wizard reuses it under another name', async () => {
    const page = await render(() => {
      const [name, setName] = useState('email');
      const [values, set] = useState({ email: '', phone: '' });
      const input = h('input', {
        name,
        value: values[name],
        onChange: (event) => set({ ...values, [name]: event.target.value }),
      });
      const next = h('button', { type: 'button', onClick: () => setName('phone') }, 'Next');
      return h('validated-form', { rules: { email: 'required', phone: 'required' } }, h('form', null, input, next));
    });
    await page.fill('email', 'x');
    await click(page.find('button'));
    expect([page.state('phone'), page.messages()]).to.eql([undefined, {}]);
  });
});

describe('a value that is set through state, with no event', () => {
  it('takes the message away in Vue', async () => {
    const box = await fixture('<div></div>');
    const city = ref('');
    const app = createApp({
      setup: () => ({ city }),
      template: form({ city: 'required' }, '<input name="city" v-model="city">'),
    });
    app.config.compilerOptions.isCustomElement = (tag) => tag.startsWith('validated-');
    app.mount(box);
    const page = drive(box);
    await page.submit();
    expect(page.messages()).to.have.keys('city');
    city.value = 'Lima';
    await page.reaches('city', 'valid');
    await page.type('city', '');
    expect([city.value, page.state('city')]).to.eql(['', 'invalid']);
    app.unmount();
  });

  it('takes the message away in Alpine, for a text and for a tick', async () => {
    const controls = `<input name="city" x-model="city"><input type="checkbox" name="ok" x-model="ok">
      <button type="button" @click="city = 'Lima'; ok = true">Fill</button>`;
    const page = await openPage(
      `${SCRIPT}<script defer src="/node_modules/alpinejs/dist/cdn.js"></script><div x-data="{ city: '', ok: false }">${form({ city: 'required', ok: 'accepted' }, controls)}</div>`,
    );
    await page.submit();
    expect(page.messages()).to.have.keys('city', 'ok');
    await click(page.find('[type=button]'));
    await until(() => !page.find('[data-error-for]'));
    await page.type('city', '');
    await keys('x');
    expect(page.messages()).to.eql({});
  });
});
