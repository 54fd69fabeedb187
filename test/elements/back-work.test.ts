import { expect } from '@open-wc/testing';
import { drawn, listOf, records, removeFirstAndEdit, row, visit } from '../support/back.js';
import { click, drive, endpoint, keys, pause, until } from '../support/page.js';

const library = (path) => `<script src="/node_modules/${path}"></script>`;

/** Long enough for several of the looks at which kept values are put back again. */
const severalLooks = () => pause(400);

describe('What the person does just after Back', () => {
  it('stays, in an editor’s frame', async () => {
    const page = await visit({
      rows: row(0, 5, 'n5', '<textarea name="p[0][text]"></textarea>'),
      head: library('tinymce/tinymce.js'),
      after: `<script>tinymce.init({ selector: 'textarea', license_key: 'gpl', height: 150, menubar: false, statusbar: false })</script>`,
    });
    const editor = () => page.frame.contentWindow.tinymce.activeEditor;
    const typeInEditor = async (text) => {
      await until(() => editor()?.initialized);
      await click(editor().iframeElement);
      await keys(text);
    };
    await typeInEditor('One');
    await page.leaveAndReturn();
    await typeInEditor('Two');
    await severalLooks();
    expect(editor().getContent()).to.contain('One').and.contain('Two');
  });

  it('stays, in a control outside the form’s element', async () => {
    const page = await visit({ head: '<input name="note" form="form">' });
    await page.fill('note', 'first');
    const back = await page.leaveAndReturn();
    expect(back.control('note').value).to.equal('first');
    await back.fill('note', 'second');
    await severalLooks();
    expect(back.control('note').value).to.equal('second');
  });

  it('stays, if a button outside the form does it', async () => {
    const page = await visit({
      head: `<button type="button" id="tool" onclick="document.forms[0]['p[0][name]'].value = 'by tool'">Tool</button>`,
    });
    await page.fill('p[0][name]', 'edited');
    const back = await page.leaveAndReturn();
    await click(back.find('#tool'));
    await severalLooks();
    expect(records(back)[0]).to.equal('5 by tool');
  });

  it('stays while the page is still loading, and no other record’s value does', async () => {
    const image = await endpoint([{}, { hold: true }]);
    const page = await visit({ head: `<img src="${image.url}" alt="">` });
    await removeFirstAndEdit(page);
    await page.arrive(() => page.submit());
    const back = await page.arrive(async () => {
      page.frame.contentWindow.history.back();
      await image.received(2);
      await until(() => page.frame.contentDocument.readyState === 'interactive');
      await drive(page.frame.contentDocument).fill('p[2][name]', 'typed');
      await image.release(1);
    });
    expect(records(back)).to.eql(['5 n5', '6 n6', '7 typed']);
  });
});

describe('What the page makes of values that are put back', () => {
  it('hears of each by `input`, then `change`, even if the browser was first', async () => {
    const head = `<script>window.heard = [];
      for (const type of ['input', 'change']) addEventListener(type, () => heard.push(type))</script>`;
    const page = await visit({ rows: drawn([5]), head });
    await page.fill('p[0][name]', 'edited');
    await click(page.find('[data-add-row]'));
    await page.fill('p[1][name]', 'new');
    await page.leaveAndReturn();
    expect(page.frame.contentWindow.heard).to.eql(['input', 'change', 'input', 'change']);
  });

  it('is not answered without end if it stamps a field at each change', async () => {
    const page = await visit({
      rows: row(0, 5, 'n5', '<input type="hidden" name="p[0][at]" value="0">'),
      head: `<script>window.changes = 0;
        addEventListener('change', () => (document.forms[0]['p[0][at]'].value = Math.random() + changes++))</script>`,
    });
    await page.fill('p[0][name]', 'edited');
    const back = await page.leaveAndReturn();
    await pause(1000);
    expect(records(back)).to.eql(['5 edited']);
    expect(page.frame.contentWindow.changes).to.be.at.most(6);
  });

  it('keeps what its script has put into a list that is new since a reload', async () => {
    const page = await visit({ rows: drawn([5]) });
    await click(page.control('p[0][name]'));
    const reloaded = await page.arrive(() => page.frame.contentWindow.location.reload());
    const fetched = listOf('item[]', '<p><input name="item[]"></p>');
    reloaded.root.body.append(reloaded.root.createRange().createContextualFragment(`<form>${fetched}</form>`));
    reloaded.control('item[]').value = 'from the script';
    await severalLooks();
    expect(reloaded.control('item[]').value).to.equal('from the script');
  });
});

describe('Back, to dates behind flatpickr', () => {
  const dates = (...days) =>
    days.map((day, key) => row(key, key + 5, '', `<input class="day" name="p[${key}][day]" value="${day}">`)).join('');
  const withPickers = (rows, setUp, after = '') =>
    visit({
      rows,
      head: library('flatpickr/dist/flatpickr.js'),
      after: `${after}<script>addEventListener('DOMContentLoaded', () => { ${setUp} })</script>`,
    });
  const valuesIn = (page, selector) => page.all(selector).map(({ value }) => value);
  async function choose(page, name, day) {
    await click(page.control('p[0][name]'));
    page.control(name)._flatpickr.setDate(day, true);
  }

  it('shows those that were chosen, and the server’s newer one where none was', async () => {
    const setUp = "flatpickr('.day', { altInput: true, altFormat: 'j M', altInputClass: 'words' })";
    const page = await withPickers(dates('2030-01-10', '2030-01-20'), setUp, '<input class="day" name="due">');
    await choose(page, 'p[0][day]', '2030-01-11');
    await choose(page, 'due', '2030-01-30');
    await page.serve(dates('2030-01-10', '2030-01-21'));
    const back = await page.leaveAndReturn();
    expect(valuesIn(back, '.day')).to.eql(['2030-01-11', '2030-01-21', '2030-01-30']);
    expect(valuesIn(back, '.words')).to.eql(['11 Jan', '21 Jan', '30 Jan']);
  });

  it('leaves a stored date that is outside the picker’s limits', async () => {
    const page = await withPickers(dates('2020-01-10', '2020-01-20'), "flatpickr('.day', { minDate: '2025-01-01' })");
    await click(page.find('[data-remove-row]'));
    expect(valuesIn(await page.leaveAndReturn(), '.day')).to.eql(['2020-01-20']);
  });

  it('has two that limit each other', async () => {
    const setUp = `const [from, to] = document.querySelectorAll('.day');
      flatpickr(from, { maxDate: to.defaultValue, onChange: (_, day) => to._flatpickr.set('minDate', day) });
      flatpickr(to, { minDate: from.defaultValue, onChange: (_, day) => from._flatpickr.set('maxDate', day) });`;
    const page = await withPickers(dates('2030-03-01', '2030-03-10'), setUp);
    await choose(page, 'p[1][day]', '2030-04-20');
    await choose(page, 'p[0][day]', '2030-04-10');
    const back = await page.leaveAndReturn();
    await until(() => `${valuesIn(back, '.day')}` === '2030-04-10,2030-04-20');
  });
});
