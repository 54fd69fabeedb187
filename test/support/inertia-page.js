// A page of an Inertia application, as the manual has it. The Laravel tests bundle it.
import { createInertiaApp, Form, useForm } from '@inertiajs/react';
import { createElement as h, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { createValidator } from '../../dist/engine.js';
import '../../dist/index.js';

const Guests = ({ form, errors, saved }) =>
  h(
    'validated-form',
    { ...form, errors },
    h(
      Form,
      { action: '/inertia', method: 'post' },
      h('input', { name: 'name' }),
      h('input', { name: 'email' }),
      h('button', null, 'Save'),
    ),
    saved && h('p', null, 'Saved.'),
  );

function Terms({ form }) {
  const { data, setData, post } = useForm({ name: '', news: false });
  const [errors, setErrors] = useState({});
  const judge = async () => setErrors((await createValidator(form).validate(data)).errors);
  return h(
    'form',
    { onBlur: judge, onSubmit: (event) => (event.preventDefault(), post('/inertia-state')) },
    h('input', { name: 'name', value: data.name, onChange: ({ target }) => setData('name', target.value) }),
    h('input', { type: 'checkbox', checked: data.news, onChange: ({ target }) => setData('news', target.checked) }),
    h('output', null, Object.keys(errors).join()),
    h('button', null, 'Save'),
  );
}

createInertiaApp({
  resolve: (name) => ({ Guests, Terms })[name],
  setup: ({ el, App, props }) => createRoot(el).render(h(App, props)),
});
