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
  it('hears of each by `input`, then `change`', async () => {
    const head = `<script>window.heard = [];
      for (const type of ['input', 'change']) addEventListener(type, () => heard.push(type))</script>`;
    const page = await visit({ rows: '', head });
    await click(page.find('[data-add-row]'));
    await page.fill('p[0][name]', 'new');
    await page.leaveAndReturn();
    expect(page.frame.contentWindow.heard).to.eql(['input', 'change']);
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

  it('shows in flatpickr the date that was chosen, and the server’s newer one where none was', async () => {
    const dated = (...days) =>
      days.map((day, key) => row(key, key + 5, '', `<input name="p[${key}][day]" value="2030-01-${day}">`)).join('');
    const page = await visit({
      rows: dated(10, 20),
      head: library('flatpickr/dist/flatpickr.js'),
      after: `<script>addEventListener('DOMContentLoaded', () =>
        flatpickr('[name$="[day]"]', { altInput: true, altFormat: 'j M', altInputClass: 'words' }))</script>`,
    });
    await click(page.control('p[0][name]'));
    page.control('p[0][day]')._flatpickr.setDate('2030-01-11', true);
    await page.serve(dated(10, 21));
    const back = await page.leaveAndReturn();
    expect(back.all('[name$="[day]"], .words').map(({ value }) => value)).to.eql([
      ...['2030-01-11', '11 Jan'],
      ...['2030-01-21', '21 Jan'],
    ]);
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
