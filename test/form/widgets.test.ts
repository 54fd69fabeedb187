import { expect } from '@open-wc/testing';
import { click, form, keys, mount, pause, press, until } from '../support/page.js';
import { openWith } from '../support/widgets.js';

const CITY = `<div><label for="city">City</label>
  <select id="city" name="city" required style="width: 200px"><option value=""></option><option>Lima</option><option>Oslo</option></select></div>`;
const BODY = '<div><label for="body">Body</label><textarea id="body" name="body" required></textarea></div>';

function expectErrorOn(page, operated, box, text) {
  const message = page.find('[data-error-for]');
  expect(page.all('[data-error-for]').map((node) => node.textContent)).to.eql([text]);
  expect(message.getBoundingClientRect().top).to.be.at.least(box.getBoundingClientRect().bottom - 1);
  expect(operated.getAttribute('aria-invalid')).to.equal('true');
  expect(operated.getAttribute('aria-describedby')).to.contain(message.id);
  expect(box.dataset.validity).to.equal('invalid');
}

const cleared = (page) => until(() => !page.find('[data-error-for], [aria-invalid=true]'));

describe('a select behind a widget', () => {
  const SELECTS = {
    Select2: [
      "$('#city').select2({ minimumResultsForSearch: 0 })",
      '.select2-selection',
      '.select2-container',
      '.select2-results__option:last-child',
    ],
    'Tom Select': ["new TomSelect('#city')", '.ts-control input', '.ts-wrapper', '.ts-dropdown .option:last-child'],
    Choices: ["new Choices('#city')", '.choices', '.choices', '.choices__item--choice:last-child'],
  };
  for (const [library, [setUp, operated, box, option]] of Object.entries(SELECTS)) {
    it(`has its message, marks and focus on ${library}, until a choice is made`, async () => {
      const page = await openWith(library, { city: 'required' }, CITY, setUp);
      await page.submit();
      expectErrorOn(page, page.find(operated), page.find(box), 'City is required.');
      expect(page.root.activeElement).to.equal(page.find(operated));
      await pause(100);
      if (!page.find(option)?.offsetHeight || library === 'Choices') await click(page.find(box));
      await pause(200);
      await click(page.find(option));
      await cleared(page);
      await page.submit();
      expect((await page.posted()).get('city')).to.equal('Oslo');
    });

    it(`is judged when ${library} is left, and not while its list is open`, async () => {
      const page = await openWith(library, { city: 'required' }, CITY, setUp);
      await click(page.find(box));
      await pause(100);
      expect(page.messages()).to.eql({});
      await press('Escape');
      await pause(100);
      page.find(operated).focus();
      await pause(100);
      await press('Escape');
      page.control('next').focus();
      await until(() => page.messages().city);
    });
  }

  it('moves a server’s error below a widget that is set up later', async () => {
    const page = await openWith('Select2', {}, CITY, '', `errors='{"city":"No."}'`);
    await until(() => page.messages().city);
    page.window.$('#city').select2();
    await pause();
    await page.element.updateComplete;
    expectErrorOn(page, page.find('.select2-selection'), page.find('.select2-container'), 'No.');
  });
});

describe('a date behind flatpickr', () => {
  for (const allowInput of [false, true]) {
    it(`has one message, on the visible twin, ${allowInput ? 'which can be typed in' : 'which is read-only'}`, async () => {
      const page = await openWith(
        'flatpickr',
        { day: 'required|date' },
        '<div><label>Day <input name="day" required></label></div>',
        `flatpickr('[name=day]', { altInput: true, allowInput: ${allowInput}, animate: false })`,
      );
      const twin = page.find('[name=day] + input');
      await page.submit();
      expectErrorOn(page, twin, twin, 'Day is required.');
      expect(page.root.activeElement).to.equal(twin);
      await click(twin);
      await click(page.find('.flatpickr-day.today'));
      await cleared(page);
      await page.submit();
      expect((await page.posted()).get('day')).to.match(/^\d{4}-\d\d-\d\d$/);
    });
  }
});

describe('a new row that begins with a widget', () => {
  async function addRow(library, control, setUp) {
    const page = await openWith(
      library,
      {},
      `<validated-rows><template><div><div>${control}</div><input name="note[{i}]"></div></template>
       <button data-add-row>Add</button></validated-rows>`,
      `addEventListener('validated-rows-change', ({ detail }) => { const target = detail.row.querySelector('[name]'); ${setUp} })`,
    );
    await click(page.find('[data-add-row]'));
    return page;
  }

  const TEXTAREA = '<textarea name="body[{i}]"></textarea>';
  const TINY_MCE = `tinymce.init({ target, license_key: 'gpl', menubar: false, toolbar: false }).then(() => window.ready = true)`;

  it('gives focus to Select2', async () => {
    const page = await addRow('Select2', '<select name="city[{i}]"><option>Lima</select>', '$(target).select2()');
    expect(page.root.activeElement).to.equal(page.find('.select2-selection'));
  });

  it('gives focus to TinyMCE once it has loaded', async () => {
    const page = await addRow('TinyMCE', TEXTAREA, TINY_MCE);
    await until(() => page.window.ready);
    await pause(120);
    await keys('Hello');
    expect(page.find('.tox iframe').contentDocument.body.textContent).to.equal('Hello');
  });

  it('leaves focus where the person has gone meanwhile', async () => {
    const page = await addRow('TinyMCE', TEXTAREA, `window.load = () => ${TINY_MCE}`);
    await press('Tab');
    await page.window.load();
    await pause(120);
    expect(page.root.activeElement).to.equal(page.control('note[0]'));
  });
});

describe('a text behind an editor', () => {
  async function openTinyMce(rules, attributes) {
    const setUp = `tinymce.init({ selector: '#body', license_key: 'gpl', height: 200, menubar: false, toolbar: false, statusbar: false }).then(() => window.ready = true)`;
    const page = await openWith('TinyMCE', rules, BODY, setUp, attributes);
    await until(() => page.window.ready);
    return Object.assign(page, { frame: page.find('.tox iframe') });
  }

  for (const attributes of ['', 'submit="fetch"']) {
    it(`posts what was typed into TinyMCE ${attributes}`, async () => {
      const page = await openTinyMce({ body: 'required' }, attributes);
      await click(page.frame);
      await keys('Hello');
      await page.submit();
      expect((await page.posted()).get('body')).to.equal('<p>Hello</p>');
    });
  }

  it('shows an error below TinyMCE, focuses it, and clears as the person types', async () => {
    const page = await openTinyMce({ body: 'required' });
    await page.submit();
    expectErrorOn(page, page.frame, page.find('.tox-tinymce'), 'Body is required.');
    await keys('Hi');
    await cleared(page);
    expect(page.frame.contentDocument.body.textContent).to.equal('Hi');
  });

  it('judges TinyMCE’s text when it is left', async () => {
    const page = await openTinyMce({ body: 'min:30' });
    await click(page.control('next'));
    await click(page.frame);
    await keys('Hi');
    await click(page.control('next'));
    expect(await until(() => page.messages().body)).to.contain('30 characters');
  });

  it('leaves to the server a text that Quill’s page copies only in a submit listener', async () => {
    const page = await openWith(
      'Quill',
      { body: 'required|min:3' },
      '<div><label for="body">Body</label><input type="hidden" id="body" name="body"><div id="editor"></div></div>',
      `const quill = new Quill('#editor', { theme: 'snow' });
       document.forms[0].addEventListener('submit', () => (body.value = quill.getSemanticHTML()))`,
    );
    await page.submit();
    expectErrorOn(page, page.find('.ql-editor'), page.find('#editor'), 'Body is required.');
    await keys('Hello');
    await cleared(page);
    await page.submit();
    expect((await page.posted()).get('body')).to.equal('<p>Hello</p>');
  });

  it('takes a stand-in by its id, and judges what the page writes at validated-collect', async () => {
    const page = await mount(
      form(
        { doc: 'required|max:12' },
        '<input type="hidden" name="doc" data-stand-in="pad"><input name="a"><p id="pad" contenteditable>Too long a text</p>',
      ),
    );
    const pad = page.find('#pad');
    page.element.addEventListener(
      'validated-collect',
      () => (page.control('doc').value = JSON.stringify({ t: pad.textContent })),
    );
    await page.submit();
    expect([document.activeElement, pad.nextElementSibling.textContent]).to.eql([pad, page.message(pad)]);
    pad.textContent = 'Ok';
    await page.submit();
    expect(page.submits).to.eql([{ doc: '{"t":"Ok"}', a: '' }]);
  });
});

describe('a control with no widget', () => {
  it('has its message after a wrapper that lays a button over it', async () => {
    const page = await mount(
      form(
        { password: 'required' },
        '<div id="box" style="position: relative"><input type="password" name="password"><button type="button" style="position: absolute; right: 0; top: 50%">Show</button></div>',
      ),
    );
    const place = () => [page.find('#box').offsetHeight, page.find('#box button').offsetTop];
    const before = place();
    await page.submit();
    expect([place(), page.find('#box').nextElementSibling.dataset.errorFor]).to.eql([before, 'password']);
  });

  it('is not given a neighbour for one', async () => {
    const page = await mount(
      form(
        { a: 'required', id: 'required', ok: 'accepted' },
        `<p><input name="a"><input id="filter" aria-label="Filter"></p>
         <p><input type="hidden" name="id"><button type="button" aria-haspopup="true">Menu</button></p>
         <p><input type="checkbox" name="ok" style="opacity: 0"><span tabindex="0">Help</span></p>`,
      ),
    );
    await page.submit();
    expect(page.all('[aria-invalid]').map(({ name }) => name)).to.eql(['a', 'ok']);
  });
});
