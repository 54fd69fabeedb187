import { fixture } from '@open-wc/testing';
import { click, drive, endpoint, pause, SCRIPT } from './page.js';
import { step } from './steps.js';

export const row = (
  key,
  id = '',
  name = '',
  more = '',
) => `<div><input type="hidden" name="p[${key}][id]" value="${id}">
  <input name="p[${key}][name]" value="${name}">${more}<button type="button" data-remove-row>Remove</button></div>`;
export const drawn = (ids) => ids.map((id, key) => row(key, id, `n${id}`)).join('');

/** A page in a frame, which no browser keeps in its back-forward cache. */
export async function visit({
  rows = drawn([5, 6, 7]),
  more,
  values = '',
  head = '',
  after = '',
  form = '',
  list = '',
} = {}) {
  const [server, away] = [await endpoint(), await endpoint([{ text: '<h1>Away</h1>', always: true }])];
  const serve = (content, before = head, formAttributes = form) =>
    server.script([
      {
        always: true,
        text: `<!doctype html>${before}${SCRIPT}<validated-form ${formAttributes}><form id="form" method="post" action="${away.url}">
      <validated-rows ${list} values='${values}'><template>${row('{i}', '', '', more)}</template>${content}<button type="button" data-add-row>Add</button></validated-rows>
      ${after}<button>Save</button><button type="reset">Reset</button></form></validated-form><a href="${away.url}">Away</a>`,
      },
    ]);
  await serve(rows);
  // WebKit would take this frame for the one that an earlier test left in the history entry, and go back to a blank page.
  history.pushState(null, '');
  const frame = await fixture('<iframe style="width: 760px; height: 400px; border: 0"></iframe>');
  const arrive = async (action) => {
    await step(`arrive after ${action}`, Promise.all([new Promise((resolve) => (frame.onload = resolve)), action()]));
    await pause(200);
    return drive(frame.contentDocument);
  };
  const page = await arrive(() => (frame.src = server.url));
  return Object.assign(page, {
    serve,
    arrive,
    frame,
    url: server.url,
    async leaveAndReturn(leave = () => click(page.find('a'))) {
      await arrive(leave);
      return arrive(() => frame.contentWindow.history.back());
    },
  });
}

export const records = (page) =>
  page.all('validated-rows > div').map((one) =>
    [...one.querySelectorAll('input')]
      .slice(0, 2)
      .map(({ value }) => value)
      .join(' '),
  );

export async function removeFirstAndEdit(page) {
  await click(page.find('[data-remove-row]'));
  await page.fill('p[0][name]', 'edited');
}

export const listOf = (name, rows = '', attributes = '') =>
  `<validated-rows ${attributes}><template><p><input name="${name}"></p></template>${rows}</validated-rows>`;
