import { fixture } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import '../../src/index.js';
import { endpoint, pause, until } from './endpoint.js';
import { loadsParts, SCRIPT } from './script.js';
import { openSteps, step } from './steps.js';

export { endpoint, loadsParts, pause, SCRIPT, until };

/** Waits for the parts that a page's elements have asked for. */
export async function partsLoaded(root) {
  if (!loadsParts) return;
  const { customElements } = (root.ownerDocument ?? root).defaultView;
  if (root.querySelector('validated-rows'))
    await Promise.race([customElements.whenDefined('validated-rows'), pause(2000)]);
  await Promise.all([...root.querySelectorAll('validated-form,validated-rows')].map((one) => one.updateComplete));
}

afterEach(function () {
  const { err } = this.currentTest;
  if (err?.code === 'ERR_MOCHA_TIMEOUT') err.message += ` Step: ${openSteps()}.`;
});

export const isChromium = navigator.userAgent.includes('Chrome');

export const press = (key) => step(`press ${key}`, sendKeys({ press: key })).then(() => pause(20));

export const keys = (text) => step(`type ${text}`, sendKeys({ type: text })).then(() => pause(20));

export function centreOf(element) {
  element.scrollIntoView({ block: 'nearest' });
  const { x, y, width, height } = element.getBoundingClientRect();
  const frame = element.ownerDocument.defaultView.frameElement?.getBoundingClientRect() ?? { x: 0, y: 0 };
  return [Math.round(frame.x + x + width / 2), Math.round(frame.y + y + height / 2)];
}

export const click = (element) =>
  step(`click ${element.outerHTML}`, sendMouse({ type: 'click', position: centreOf(element) })).then(() => pause());

/** What a test needs to work a form and to read what it shows. */
export function drive(root) {
  const find = (selector) => root.querySelector(selector);
  const all = (selector) => [...root.querySelectorAll(selector)];
  const control = (name, index = 0) => (typeof name === 'string' ? all(`[name="${name}"]`)[index] : name);
  const page = {
    root,
    find,
    all,
    control,
    get element() {
      return find('validated-form');
    },
    /** Replaces a control's text by real keys, and stays in it. */
    async type(name, text) {
      control(name).focus();
      control(name).select?.();
      await (text ? keys(text) : press('Backspace'));
    },
    /** The same, and leaves it. */
    async fill(name, text) {
      await page.type(name, text);
      control(name).blur();
      await pause(20);
    },
    /** The text that describes a control, as a screen reader finds it. */
    message(name, index) {
      const element = control(name, index);
      const ids = element.getAttribute('aria-describedby')?.split(' ') ?? [];
      return ids.map((id) => element.getRootNode().getElementById(id).textContent).join(' ');
    },
    messages: () =>
      Object.fromEntries(
        all('[data-error-for]').flatMap((node) =>
          node.textContent ? [[node.dataset.errorFor, node.textContent]] : [],
        ),
      ),
    state: (name, index) => control(name, index).dataset.validity,
    reaches: (name, state) => until(() => page.state(name) === state, `${name} is ${state}`),
    names: () => all('[name]').map((element) => element.getAttribute('name')),
    summary: () => all('validated-summary li').map((entry) => entry.textContent),
    status: () => find('[role=status]').textContent,
    /** By keyboard: an answer that arrives meanwhile can move the button from under a pointer. */
    async submit() {
      find('button:not([type=button],[type=reset])').focus();
      await press('Enter');
      await pause(20);
    },
  };
  return page;
}

/** Puts markup on the page. Submits that get through are kept in `submits`, and reported problems in `problems`. */
export async function mount(markup, { debounce = 0 } = {}) {
  const root = await fixture('<div></div>');
  const page = Object.assign(drive(root), { submits: [], problems: [] });
  root.addEventListener('submit', (event) => {
    page.submits.push({ ...Object.fromEntries(new FormData(event.target, event.submitter)) });
    event.preventDefault();
  });
  root.addEventListener('validated-error', (event) => {
    page.problems.push(String(event.detail.error));
    event.preventDefault();
  });
  root.append(document.createRange().createContextualFragment(markup));
  for (const element of page.all('validated-form')) element.lookupOptions = { debounce, retries: 0 };
  await pause(20);
  await partsLoaded(root);
  return page;
}

export const form = (rules, controls, attributes = '') =>
  `<validated-form rules='${JSON.stringify(rules)}' ${attributes}><form>${controls}<button>Save</button></form></validated-form>`;

/** The founding form, with an endpoint of its own. */
export async function mountPeople({ rows = 2, replies, attributes = '', action = '', drawn = '', ...options } = {}) {
  const server = await endpoint(replies);
  const page = await mount(
    `<validated-form endpoint="${server.url}" ${attributes}
       rules='{
         "fullname.*": "required|max:60",
         "document_num.*": "required|integer|distinct|matches_record:users,document_num,fullname=fullname.*"
       }'
       messages='{ "document_num.*.matches_record": "Row :position: this number belongs to someone else." }'>
      <form method="post" action="${action}">
        <validated-summary></validated-summary>
        <validated-rows min="1" max="5">
          <template>
            <div>
              <label>Full name <input name="fullname[{i}]"></label>
              <label>Document number <input name="document_num[{i}]"></label>
              <button type="button" data-move-row="up">Up</button>
              <button type="button" data-remove-row>Remove</button>
            </div>
          </template>
          ${drawn}
          <button type="button" data-add-row>Add a person</button>
        </validated-rows>
        <button>Save</button>
      </form>
    </validated-form>`,
    options,
  );
  while (page.find('validated-rows').rows.length < rows) page.find('validated-rows').addRow();
  const person = async (index, name, number) => {
    await page.fill(`fullname[${index}]`, name);
    await page.fill(`document_num[${index}]`, number);
  };
  return Object.assign(page, { server, person });
}

/** Loads a whole page over HTTP, in a frame. */
export async function openPage(html, headers) {
  const server = await endpoint([{ text: `<!doctype html>${html}`, headers }]);
  const frame = await fixture('<iframe style="width: 760px; height: 500px; border: 0"></iframe>');
  await step('load a page', new Promise((resolve) => Object.assign(frame, { onload: resolve, src: server.url })));
  await pause();
  await partsLoaded(frame.contentDocument);
  return Object.assign(drive(frame.contentDocument), { window: frame.contentWindow });
}

export function chooseFiles(input, ...files) {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  input.files = transfer.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

export async function withControl(key, { shift = false } = {}) {
  const modifiers = shift ? ['Control', 'Shift'] : ['Control'];
  for (const down of modifiers) await sendKeys({ down });
  await sendKeys({ press: key });
  for (const up of modifiers) await sendKeys({ up });
  await pause();
}

/** Puts a text on the system's clipboard, and pastes it into a control, both by real keys. */
export async function paste(control, text) {
  const source = Object.assign(document.createElement('input'), { value: 'x' });
  source.oncopy = (event) => {
    event.clipboardData.setData('text/plain', text);
    event.preventDefault();
  };
  document.body.append(source);
  source.focus();
  source.select();
  await withControl('c');
  source.remove();
  control.focus();
  await withControl('v');
}

/** Whether the middle of an element is in its window, with nothing over it. */
export function isInSight(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return element.contains(element.ownerDocument.elementFromPoint(x + width / 2, y + height / 2));
}

/** For a test that needs a part, or the classic script's global, at once. */
export const itAtOnce = loadsParts ? it.skip : it;
