import { expect } from '@open-wc/testing';
import { drawn, listOf, records, removeFirstAndEdit, row, visit } from '../support/back.js';
import { click, endpoint, isChromium, until } from '../support/page.js';

describe('Back, to a page that is loaded again', () => {
  const values = JSON.stringify({ p: [5, 6, 7].map((id) => ({ id, name: `n${id}` })) });
  for (const [how, options] of Object.entries({ 'the server drew': {}, 'values made': { rows: '', values } })) {
    it(`has the rows that ${how} as they were left`, async () => {
      const page = await visit(options);
      await removeFirstAndEdit(page);
      await click(page.find('[data-add-row]'));
      await page.fill('p[2][name]', 'new');
      page.find('validated-rows').moveRow(page.all('validated-rows > div')[2], 1);
      const back = await page.leaveAndReturn();
      expect(records(back)).to.eql(['6 edited', ' new', '7 n7']);
      expect(back.names().slice(0, 4)).to.eql(['p[0][id]', 'p[0][name]', 'p[1][id]', 'p[1][name]']);
    });
  }

  it('keeps an edit with its record when the server has other records by then', async () => {
    const page = await visit();
    await page.fill('p[1][name]', 'edited');
    await page.serve(drawn([6, 7, 8]));
    expect(records(await page.leaveAndReturn())).to.eql(['6 edited', '7 n7', '8 n8']);
  });

  it('keeps nothing after a submit, and puts no edit into another record', async () => {
    const page = await visit();
    await removeFirstAndEdit(page);
    expect(records(await page.leaveAndReturn(() => page.submit()))).to.eql(['5 n5', '6 n6', '7 n7']);
  });

  it('leaves what the browser restores after a submit to a row that has kept its names', async () => {
    async function postAndReturn(head) {
      const page = await visit({ rows: drawn([5]), head });
      await click(page.find('[data-add-row]'));
      await page.fill('p[0][name]', 'edited');
      const back = records(await page.leaveAndReturn(() => page.submit()));
      page.frame.remove();
      return back;
    }
    // Browsers differ in what they restore, so the measure is the same page with an element that does nothing.
    const alone = await postAndReturn(
      "<script>customElements.define('validated-rows', class extends HTMLElement {})</script>",
    );
    expect(await postAndReturn()).to.eql(alone);
    if (isChromium) expect(alone).to.eql(['5 edited']);
  });

  it('keeps them after a fetch submit that the server refused', async () => {
    const page = await visit();
    const refusing = await endpoint([{ status: 422, json: { errors: { 'p.0.name': ['Taken.'] } } }]);
    page.find('validated-form').setAttribute('submit', 'fetch');
    page.find('form').action = refusing.url;
    await removeFirstAndEdit(page);
    await page.submit();
    await page.reaches('p[0][name]', 'invalid');
    expect(records(await page.leaveAndReturn())).to.eql(['6 edited', '7 n7']);
  });

  it('shows the server’s newer value where the person changed nothing', async () => {
    const page = await visit();
    await page.fill('p[1][name]', 'edited');
    await page.serve(drawn([5, 6, 7]).replace('n5', 'newer'));
    expect(records(await page.leaveAndReturn())).to.eql(['5 newer', '6 edited', '7 n7']);
  });

  it('has them after a link within the page', async () => {
    const page = await visit({ head: '<a href="#help" id="help">Help</a>' });
    await removeFirstAndEdit(page);
    await click(page.find('#help'));
    expect(records(await page.leaveAndReturn(() => click(page.all('a')[1])))).to.eql(['6 edited', '7 n7']);
  });

  it('waits for values that a script assigns late', async () => {
    const after = `<script>setTimeout(() => (document.querySelector('validated-rows').values = ${values}), 80)</script>`;
    const page = await visit({ rows: '', after });
    await removeFirstAndEdit(page);
    const back = await page.leaveAndReturn();
    await until(() => `${records(back)}` === '6 edited,7 n7');
  });

  it('knows a ticked box by its value, and brings back an option that a script added', async () => {
    const boxes = (...roles) => roles.map((role) => `<input type="checkbox" name="p[0][roles][]" value="${role}">`);
    const rowWith = (...roles) => row(0, 5, 'n5', `${boxes(...roles)}<select name="p[0][city]"><option>Lima</select>`);
    const page = await visit({ rows: rowWith('editor', 'viewer') });
    await click(page.find('[value=editor]'));
    page.find('select').add(new Option('Oslo', 'Oslo', false, true));
    await page.serve(rowWith('admin', 'editor', 'viewer'));
    const data = new FormData((await page.leaveAndReturn()).find('form'));
    expect([data.getAll('p[0][roles][]'), data.get('p[0][city]')]).to.eql([['editor'], 'Oslo']);
  });

  it('keeps two lists with the same names apart', async () => {
    const page = await visit({ after: listOf('item[]', '', 'min="1"').repeat(2) });
    for (const [index, text] of ['Salary', 'Rent'].entries()) await page.fill(page.control('item[]', index), text);
    expect(new FormData((await page.leaveAndReturn()).find('form')).getAll('item[]')).to.eql(['Salary', 'Rent']);
  });

  it('finds a list again when another form has come or gone before it', async () => {
    const page = await visit({ head: '<form action="/cookies"><button type="button">Accept</button></form>' });
    await removeFirstAndEdit(page);
    page.find('form').remove();
    expect(records(await page.leaveAndReturn())).to.eql(['6 edited', '7 n7']);
  });

  it('keeps rows with their form when the server has put the forms in another order', async () => {
    const forms = (...ids) =>
      ids.map(
        (id) => `<form action="/save?order=${id}&signature=${Math.random()}">${listOf('item[]', '', 'min="1"')}</form>`,
      );
    const page = await visit({ head: forms(1, 2).join('') });
    await page.fill('item[]', 'for 1');
    await page.serve('', forms(2, 1).join(''));
    expect((await page.leaveAndReturn()).all('[name="item[]"]').map(({ value }) => value)).to.eql(['', 'for 1']);
  });

  it('keeps nothing after a reset', async () => {
    const page = await visit();
    await click(page.find('[data-add-row]'));
    await click(page.find('[type=reset]'));
    expect(records(await page.leaveAndReturn())).to.have.length(3);
  });

  it('puts no edit into another record where nothing can be stored', async () => {
    const page = await visit({
      head: '<script>Storage.prototype.setItem = () => { throw new Error("Full.") }</script>',
    });
    await removeFirstAndEdit(page);
    expect(records(await page.leaveAndReturn())).to.eql(['5 n5', '6 n6', '7 n7']);
  });

  it('keeps them for that history entry only, and not through a reload', async () => {
    const page = await visit();
    await removeFirstAndEdit(page);
    const reloaded = await page.arrive(() => page.frame.contentWindow.location.reload());
    expect(records(reloaded)).to.eql(['5 n5', '6 n6', '7 n7']);
    await removeFirstAndEdit(reloaded);
    await page.arrive(() => click(reloaded.find('a')));
    expect(records(await page.arrive(() => page.frame.contentWindow.location.assign(page.url)))).to.have.length(3);
  });

  const ID_INPUTS = {
    'autocomplete="off"': (rows) => rows.replaceAll('type="hidden"', '$& autocomplete="off"'),
    'a name like token_id': (rows) => rows.replaceAll('[id]', '[token_id]'),
  };
  for (const [what, change] of Object.entries(ID_INPUTS)) {
    it(`knows a record by an id with ${what}`, async () => {
      const page = await visit({ rows: change([5, 6, 7].map((id, key) => row(key, id)).join('')) });
      await removeFirstAndEdit(page);
      expect(records(await page.leaveAndReturn())).to.eql(['6 edited', '7 ']);
    });
  }

  it('leaves rows as the server drew them if only a secret tells them apart', async () => {
    const rows = ['hush5', 'hush6'].map((id, key) => row(key, id).replace('[id]', '[token]')).join('');
    const page = await visit({ rows });
    await removeFirstAndEdit(page);
    expect(records(await page.leaveAndReturn())).to.eql(['hush5 ', 'hush6 ']);
    expect(JSON.stringify({ ...sessionStorage })).not.to.contain('hush');
  });

  it('keeps each of several blank rows in its place', async () => {
    const page = await visit({ rows: [0, 1, 2].map((key) => row(key)).join('') });
    await page.fill('p[2][name]', 'last');
    await removeFirstAndEdit(page);
    expect(records(await page.leaveAndReturn())).to.eql([' edited', ' last']);
  });

  it('takes the server’s newer hidden value, where the page has not changed it', async () => {
    const versioned = (version) => row(0, 5, 'n5', `<input type="hidden" name="p[0][version]" value="${version}">`);
    const page = await visit({ rows: versioned(1) + row(1, 6, 'n6') });
    await page.fill('p[1][name]', 'edited');
    await page.serve(versioned(2) + row(1, 6, 'n6'));
    expect((await page.leaveAndReturn()).control('p[0][version]').value).to.equal('2');
  });

  it('knows rows by their looks where the ids are encrypted anew at each load', async () => {
    const encrypted = (salt) => [5, 6].map((id, key) => row(key, salt.repeat(20) + id, `n${id}`)).join('');
    const page = await visit({ rows: encrypted('a') });
    await removeFirstAndEdit(page);
    await page.serve(encrypted('b'));
    expect(records(await page.leaveAndReturn())).to.eql([`${'b'.repeat(20)}6 edited`]);
  });

  it('keeps what was typed into a blank row that the server no longer draws', async () => {
    const page = await visit({ rows: row(0) });
    await page.fill('p[0][name]', 'typed');
    await page.serve(drawn([9]));
    expect(records(await page.leaveAndReturn())).to.eql([' typed', '9 n9']);
  });

  for (const [how, id] of Object.entries({ 'its id': '8', 'its values': '' })) {
    it(`knows an added row that has been saved since by ${how}`, async () => {
      const page = await visit({ rows: drawn([5]) });
      await click(page.find('[data-add-row]'));
      await page.fill('p[1][name]', id ? 'edited' : 'n8');
      page.control('p[1][id]').value = id;
      await page.serve(drawn([5, 8]));
      expect(records(await page.leaveAndReturn())).to.eql(['5 n5', id ? '8 edited' : '8 n8']);
    });
  }

  it('tells apart names that differ only in a number', async () => {
    const sized = (...sizes) => row(0, 5, 'n5', sizes.map((size) => `<input name="p[0][qty][${size}]">`).join(''));
    const page = await visit({ rows: sized(10, 20) });
    await page.fill('p[0][qty][10]', 'ten');
    await page.serve(sized(5, 10, 20));
    const back = await page.leaveAndReturn();
    expect([5, 10, 20].map((size) => back.control(`p[0][qty][${size}]`).value)).to.eql(['', 'ten', '']);
  });

  it('keeps the tick of a radio that all rows share with its record', async () => {
    const radio = (key) => `<input type="radio" name="main" value="${key}">`;
    const withRadios = (ids) => ids.map((id, key) => row(key, id, `n${id}`, radio(key))).join('');
    const page = await visit({ rows: withRadios([5, 6]), more: radio('{i}') });
    await click(page.control('main', 1));
    await page.serve(withRadios([9, 5, 6]));
    const back = await page.leaveAndReturn();
    expect(back.find('[name=main]:checked').parentElement.firstElementChild.value).to.equal('6');
  });

  it('hides a marked row as the page did, and leaves one that a filter hid', async () => {
    const mark = '<input type="hidden" name="p[0][_destroy]" value="0">';
    const page = await visit({ rows: row(0, 5, 'n5', mark) + row(1, 6), head: '<style>.gone{display:none}</style>' });
    await click(page.control('p[0][name]'));
    page.control('p[0][_destroy]').value = '1';
    page.all('validated-rows > div')[0].className = 'gone';
    page.all('validated-rows > div')[1].hidden = true;
    const rows = (await page.leaveAndReturn()).all('validated-rows > div');
    expect(rows.map((one) => [one.className, one.hidden, one.style.display])).to.eql([
      ['gone', false, ''],
      ['', false, ''],
    ]);
  });

  it('keeps an edit when another hidden input of its row has changed on the server', async () => {
    const stamped = (ids, stamp) =>
      ids
        .map((id, key) => row(key, id, `n${id}`, `<input type="hidden" name="p[${key}][at]" value="${stamp + key}">`))
        .join('');
    const page = await visit({ rows: stamped([5, 6], 0) });
    await page.fill('p[1][name]', 'edited');
    await page.serve(stamped([9, 5, 6], 0));
    expect(records(await page.leaveAndReturn())).to.eql(['5 n5', '6 edited', '9 n9']);
  });

  for (const [name, expected] of Object.entries({ _destroy: ['1', 'none'], gone: ['0', ''] })) {
    it(`brings back a row's hiding and its mark "${name}" together, or neither`, async () => {
      const mark = `<input type="hidden" name="p[0][${name}]" value="0" autocomplete="off">`;
      const page = await visit({ rows: row(0, 5, 'n5', mark) });
      await click(page.control('p[0][name]'));
      page.control(`p[0][${name}]`).value = '1';
      page.find('validated-rows > div').style.display = 'none';
      const back = await page.leaveAndReturn();
      expect([back.control(`p[0][${name}]`).value, back.find('validated-rows > div').style.display]).to.eql(expected);
    });
  }

  it('collects an editor’s text, and fills a row before the page hears of it', async () => {
    const page = await visit({
      rows: '',
      more: '<textarea hidden name="p[{i}][text]"></textarea><p contenteditable></p>',
      head: `<script>
        addEventListener('validated-rows-change', ({ detail: { row } }) => {
          const [control, editor] = row.querySelectorAll('textarea, p');
          editor.textContent = control.value;
          addEventListener('validated-collect', () => (control.value = editor.textContent));
        });
      </script>`,
    });
    await click(page.find('[data-add-row]'));
    await page.type(page.find('[contenteditable]'), 'typed');
    expect((await page.leaveAndReturn()).find('[contenteditable]').textContent).to.equal('typed');
  });

  it('reads and writes an editor that was set up first, and not through the id beside it', async () => {
    const page = await visit({
      rows: `<div><textarea hidden name="p[0][name]">old</textarea><p contenteditable>old</p><input type="hidden" name="p[0][id]" value="5"></div>`,
      after: `<script>
        const editor = document.querySelector('[contenteditable]');
        editor.ckeditorInstance = {
          sourceElement: editor.previousSibling,
          getData: () => editor.textContent,
          setData: (text) => (editor.textContent = text),
        };
      </script>`,
    });
    await page.type(page.find('[contenteditable]'), 'X');
    const text = page.find('[contenteditable]').textContent;
    const back = await page.leaveAndReturn();
    expect([back.find('[contenteditable]').textContent, back.control('p[0][name]').value]).to.eql([text, text]);
    expect(back.control('p[0][id]').value).to.equal('5');
  });

  it('brings back the fields outside the rows, less their secrets', async () => {
    const page = await visit({
      rows: '',
      after: `<input name="notes"><input type="checkbox" name="news" checked><input type="password" name="shown">
        <input name="code" autocomplete="off"><input type="hidden" name="state" value="hush">`,
    });
    page.control('shown').type = 'text';
    await page.fill('notes', 'long text');
    for (const name of ['shown', 'code']) await page.fill(name, 'hush');
    await click(page.control('news'));
    await click(page.find('[data-add-row]'));
    const back = await page.leaveAndReturn();
    expect([back.control('notes').value, back.control('news').checked]).to.eql(['long text', false]);
    expect(JSON.stringify({ ...sessionStorage })).not.to.contain('hush');
  });

  it('never stores a secret', async () => {
    const SECRETS = [
      'type="password" name="p[{i}][a]"',
      'type="password" name="p[{i}][shown]"',
      'name="p[{i}][_token]"',
      'name="p[{i}][card_number]"',
      'name="p[{i}][b]" autocomplete="billing cc-number"',
      'name="p[{i}][c]" autocomplete="one-time-code"',
      'name="p[{i}][d]" autocomplete="off"',
    ];
    const page = await visit({
      rows: '',
      more: SECRETS.map((attributes) => `<input size="1" ${attributes}>`).join(''),
    });
    await click(page.find('[data-add-row]'));
    page.control('p[0][shown]').type = 'text';
    for (const input of page.all('[size]')) await page.fill(input, 'hush');
    await page.fill('p[0][name]', 'plain');
    const back = await page.leaveAndReturn();
    expect(records(back)).to.eql([' plain']);
    expect(
      back
        .all('[size]')
        .map(({ value }) => value)
        .join(''),
    ).to.equal('');
    expect(JSON.stringify({ ...sessionStorage }))
      .to.contain('plain')
      .and.not.contain('hush');
  });
});
