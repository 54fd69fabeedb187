// Runs in the benchmark's page, beside one contender.
/* global Pristine, $ */

const ROW = (index, marks = ['', '']) =>
  `<div class="row"><div class="form-group"><label>Name <input name="name[${index}]" ${marks[0]}></label></div>` +
  `<div class="form-group"><label>Number <input name="number[${index}]" ${marks[1]}></label></div>` +
  '<button type="button" data-remove-row>Remove</button></div>';

const rows = (count, marks) => Array.from({ length: count }, (_, index) => ROW(index, marks)).join('');
const layout = () => document.body.offsetHeight;
const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

function draw(html) {
  document.body.replaceChildren(document.createRange().createContextualFragment(html));
  return document.querySelector('form');
}

async function ours(count, number = 'required|integer') {
  draw(`<validated-form rules='{"name.*":"required","number.*":"${number}"}'><form>
    <validated-rows><template>${ROW('{i}')}</template>${rows(count)}</validated-rows></form></validated-form>`);
  const element = document.querySelector('validated-form');
  await element.updateComplete;
  return { validate: () => element.validate(), message: '[data-error-for]', event: 'input' };
}

/** The look of our messages and of a wrong control, for the contenders that come with none. */
const LIKE_LOOK = `<style>
  .error:not(input), .pristine-error, .parsley-errors-list li { display: block; margin-block: .25rem; padding-inline-start: .5em;
    border-inline-start: 3px solid; color: color-mix(in srgb, #e8192c 72%, currentColor); font-size: .875rem;
    white-space: pre-line; overflow-wrap: anywhere }
  input:is([aria-invalid=true], .error, .parsley-error), .has-danger input {
    box-shadow: 0 0 0 2px color-mix(in srgb, #e8192c 72%, currentColor);
    outline: 2px solid color-mix(in srgb, #e8192c 72%, currentColor) }
</style>`;

const drawForm = (content) => draw(`${LIKE_LOOK}<form>${content}</form>`);

/** Each draws blank rows, and tells how to validate them, how to find its messages, and which event it hears. */
const SET_UPS = {
  ours,
  'ours, with distinct': (count) => ours(count, 'required|integer|distinct'),
  'bare DOM'(count) {
    const form = drawForm(rows(count));
    const validate = () => {
      for (const input of [...form.elements]) {
        if (input.value || !input.name) continue;
        input.setAttribute('aria-invalid', 'true');
        input.parentNode.after(
          Object.assign(document.createElement('div'), { className: 'error', textContent: 'This is required.' }),
        );
      }
    };
    return { validate, message: '.error' };
  },
  Pristine(count) {
    const pristine = new Pristine(drawForm(rows(count, ['required', 'required data-pristine-type="integer"'])));
    return { validate: () => pristine.validate(), message: '.pristine-error', event: 'input' };
  },
  Parsley(count) {
    const parsley = $(drawForm(rows(count, ['required', 'required data-parsley-type="integer"']))).parsley();
    return { validate: () => parsley.validate(), message: '.parsley-errors-list li', event: 'input' };
  },
  'jQuery Validation'(count) {
    const validator = $(drawForm(rows(count, ['required', 'required data-rule-digits="true"']))).validate();
    return { validate: () => validator.form(), message: 'label.error', event: 'keyup' };
  },
};

function expectMessages(selector, count) {
  const shown = [...document.querySelectorAll(selector)].filter((node) => node.textContent && node.offsetHeight).length;
  if (shown !== count) throw new Error(`${shown} messages are shown, not ${count}.`);
}

async function timed(work, withLayout = true) {
  await frame();
  const start = performance.now();
  await work();
  if (withLayout) layout();
  return performance.now() - start;
}

window.bench = {
  async showAll(name) {
    const { validate, message } = await SET_UPS[name](1000);
    const time = await timed(validate);
    expectMessages(message, 2000);
    return time;
  },

  /** Until the first frame that has a message has been drawn, and until all are laid out. */
  async firstPaint(name) {
    const { validate, message } = await SET_UPS[name](1000);
    await frame();
    const start = performance.now();
    const drawn = new Promise((resolve) =>
      requestAnimationFrame(() => {
        const isShown = !!document.querySelector(message);
        // A message is the first thing to run after the frame.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(isShown ? performance.now() - start : NaN);
        port2.postMessage(0);
      }),
    );
    await validate();
    layout();
    const all = performance.now() - start;
    expectMessages(message, 2000);
    const first = await drawn;
    if (!first) throw new Error('The first frame had no message.');
    return { first, all };
  },

  drawForms(count) {
    const one = `<validated-form rules='{"name":"required","number":"required|integer"}'><form>
      <label>Name <input name="name"></label><label>Number <input name="number"></label><button>Save</button></form></validated-form>`;
    draw(one.repeat(count));
    return frame();
  },

  /** The script's own running, and all that its elements do until they are ready. */
  async startForms(code) {
    const time = await timed(async () => {
      document.head.append(Object.assign(document.createElement('script'), { textContent: code }));
      await Promise.all([...document.querySelectorAll('validated-form')].map((one) => one.updateComplete));
    });
    if (!document.querySelector('[role=status]')) throw new Error('The elements have not started.');
    return time;
  },

  /** All the events of a key, in the first of the page's forms. */
  async keyAmongForms(keys) {
    const input = document.querySelector('[name=number]');
    await input.closest('validated-form').validate();
    const burst = async () => {
      for (let key = 0; key < keys; key++) {
        input.value = key % 2 ? '1x' : '1';
        for (const type of ['keydown', 'beforeinput', 'input', 'keyup'])
          input.dispatchEvent(new Event(type, { bubbles: true }));
        await null;
      }
    };
    await burst();
    const time = await timed(burst, false);
    expectMessages('[data-error-for]', 2);
    return time / keys;
  },

  /** Keys in a field that has been wrong, each of which turns its verdict. The script's time: layout is left out. */
  async keystroke(name, count, keys) {
    const { validate, message, event } = await SET_UPS[name](count);
    await validate();
    const input = document.querySelector('[name="number[5]"]');
    const type = async (text) => {
      input.value = text;
      input.dispatchEvent(new Event(event, { bubbles: true }));
      await null;
    };
    const burst = async () => {
      for (let key = 0; key < keys; key++) await type(key % 2 ? '1x' : '1');
    };
    await burst();
    const time = await timed(burst, false);
    expectMessages(message, count * 2);
    await type('1');
    expectMessages(message, count * 2 - 1);
    return time / keys;
  },

  /** Leaves fields that have just been typed in, each with a new verdict. Our time alone: the browser's focusing is left out. */
  async leave(count, leavings) {
    const { message } = await ours(count, 'required|integer|distinct');
    const send = (input, event) => input.dispatchEvent(event);
    const inputs = [...document.querySelectorAll('[name^=number]')].slice(0, 10);
    let time = 0;
    for (let turn = -leavings; turn < leavings; turn++) {
      const input = inputs.at(turn % 10);
      input.value = `${turn + leavings + 1}`;
      send(input, new Event('input', { bubbles: true }));
      layout();
      const relatedTarget = input.closest('.row').querySelector('button');
      const start = performance.now();
      send(input, new FocusEvent('focusout', { bubbles: true, relatedTarget }));
      await null;
      if (turn >= 0) time += performance.now() - start;
    }
    expectMessages(message, 0);
    if (inputs.some(({ dataset }) => dataset.validity !== 'valid'))
      throw new Error('A field that was left has no verdict.');
    return time / leavings;
  },

  async changeRows(count, judged) {
    const { validate, message } = await ours(count);
    if (judged) await validate();
    const list = document.querySelector('validated-rows');
    const times = { add: [], remove: [] };
    // The form hears of a change in a microtask, which the await lets run.
    for (let turn = 0; turn < 7; turn++) times.add.push(await timed(async () => await list.addRow()));
    for (let turn = 0; turn < 7; turn++)
      times.remove.push(await timed(async () => await list.removeRow(list.querySelector('.row'))));
    expectMessages(message, judged ? (count - 7) * 2 : 0);
    return times;
  },

  /** From the paste until every row is in, judged and laid out, with its lookups answered in the page. */
  async paste(count, isTyped) {
    // A button with no type is a submit button, of which the browser looks for the form's first at each change.
    const row = isTyped ? ROW('{i}') : ROW('{i}').replace(' type="button"', '');
    draw(`<validated-form rules='{"name.*":"required","number.*":"required|integer|distinct|exists:users,number"}'><form>
      <validated-rows min="1" paste enter-adds skip-blank><template>${row}</template></validated-rows></form></validated-form>`);
    const element = document.querySelector('validated-form');
    element.lookup = async (checks) => checks.map(({ value }) => value !== '7');
    await element.updateComplete;
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', Array.from({ length: count }, (_, at) => `Person ${at}\t${at}`).join('\n'));
    const status = element.querySelector('[role=status]');
    const time = await timed(async () => {
      element
        .querySelector('input')
        .dispatchEvent(new ClipboardEvent('paste', { bubbles: true, cancelable: true, clipboardData }));
      while (!status.textContent) await new Promise((resolve) => setTimeout(resolve));
    });
    if (status.textContent !== `Rows pasted: ${count}. To correct: row 8`) throw new Error(status.textContent);
    return time;
  },

  async prepareChurn() {
    const { validate } = await ours(10, 'required|integer|distinct');
    await validate();
  },

  async churnRows(count) {
    const [element, list] = ['validated-form', 'validated-rows'].map((name) => document.querySelector(name));
    for (let turn = 0; turn < count; turn++) {
      list.addRow();
      await element.validate();
      await list.removeRow(list.rows[0]);
    }
    await frame();
  },

  async churnElement(count) {
    const element = document.querySelector('validated-form');
    for (let turn = 0; turn < count; turn++) {
      // The same element comes back, and a new one is used once and dropped.
      const copy = element.cloneNode(true);
      element.replaceWith(copy);
      await copy.validate();
      copy.replaceWith(element);
      await element.updateComplete;
    }
    await frame();
    expectMessages('[data-error-for]', 20);
  },
};
