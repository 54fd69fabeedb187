import { expect } from '@open-wc/testing';
import 'axe-core/axe.js';
import { records, visit } from '../support/back.js';
import { mountRows, PERSON, stored } from '../support/entering.js';
import {
  click,
  itAtOnce,
  keys,
  mount,
  openPage,
  paste,
  pause,
  press,
  SCRIPT,
  until,
  withControl,
} from '../support/page.js';

const RULES = {
  'p.*.name': 'required',
  'p.*.number': 'required|integer|distinct|matches_record:users,document_num,fullname=p.*.name',
};
const STORED = stored(0, 5, 'Ann', '1') + stored(1, 6, 'Bea', '2') + stored(2, 7, 'Cy', '3');

async function pasted(text, options, attributes = 'paste min="1"', name = 'p[0][name]') {
  const page = await mountRows(attributes, options);
  await paste(page.control(name), text);
  return page;
}

describe('a paste of cells', () => {
  it('fills a hundred rows under a header, asks once, and leads to the three wrong rows', async () => {
    const people = Array.from({ length: 100 }, (_, index) => [`Person ${index}`, `${1000 + index}`]);
    Object.assign(people, { 6: ['Joan', '112'], 32: ['', '5'], 89: ['Al', '12x'] });
    const page = await mountRows('paste min="1"', { rules: RULES });
    const said = [];
    new MutationObserver(() => page.status() && said.push(page.status())).observe(page.find('[role=status]'), {
      childList: true,
    });
    await paste(
      page.control('p[0][name]'),
      `Full name\tDocument number\r\n${people.map((one) => one.join('\t')).join('\r\n')}\r\n`,
    );
    await until(() => said.length);
    expect(page.grid()).to.eql(people);
    expect(said).to.eql(['Rows pasted: 100. To correct: row 7, row 33, row 90']);
    expect((await page.server.requests()).map(({ checks }) => checks.length)).to.eql([98]);
    expect((await window.axe.run(page.find('[data-generated=notice]'))).violations.map(({ id }) => id)).to.eql([]);

    await click(page.all('[data-generated=notice] button')[1]);
    await keys('Ed');
    await until(() => page.report().includes('To correct: row 7, row 90'));
    await page.fill('p[6][name]', 'Jane');
    await page.fill('p[89][number]', '12');
    await page.submit();
    await until(() => page.submits.length);
    expect([Object.keys(page.submits[0]).length, page.report()]).to.eql([200, '']);
  });

  it('is the browser’s own without the attribute, for one cell, and in a textarea', async () => {
    const plain = await pasted('a\t1\nb\t2', {}, 'min="1"');
    expect(plain.list.rows).to.have.length(1);
    const page = await pasted('Ann\r\n', { row: `${PERSON}<textarea name="p[{i}][note]"></textarea>` });
    await paste(page.control('p[0][note]'), 'a\t1\nb');
    expect([page.control('p[0][name]').value.trim(), page.control('p[0][note]').value, page.report()]).to.eql([
      'Ann',
      'a\t1\nb',
      '',
    ]);
  });

  it('converts nothing, and skips blank lines', async () => {
    const page = await pasted('<b>5" disk</b>\t007\n\n\t\n"Ann ""A""\nLee"\t=1+1\n');
    expect([page.grid(), page.find('b')]).to.eql([
      [
        ['<b>5" disk</b>', '007'],
        ['Ann "A" Lee', '=1+1'],
      ],
      null,
    ]);
  });

  it('goes rightwards and downwards from its control, and keeps the place of a blank in one column', async () => {
    const page = await pasted('\n30\n\n40\n', { drawn: STORED }, 'paste', 'p[1][number]');
    expect(page.grid()).to.eql([
      ['5', 'Ann', '1'],
      ['6', 'Bea', ''],
      ['7', 'Cy', '30'],
      ['', '40'],
    ]);
  });

  it('takes a header in any order, under a title, and names what it leaves out', async () => {
    const page = await pasted(
      'Staff list\t\t\n\nNÚMBER\tTeam\tfull-name:\n7\tRed\tAnn\n',
      {},
      'paste min="1"',
      'p[0][number]',
    );
    expect(page.grid()).to.eql([['Ann', '7']]);
    expect(page.report()).to.contain('The column “Team” was left out').and.contain('The line “Staff list”');
  });

  it('chooses options, boxes and radios by value or text, and tells of what does not fit', async () => {
    const row = `<input name="p[{i}][name]"><label>Size <select name="p[{i}][size]"><option value=""><option value="s">Small<option value="l">Large</select></label>
      <input type="checkbox" name="p[{i}][vip]" value="1">
      <label><input type="radio" name="p[{i}][kind]" value="a">Adult</label><label><input type="radio" name="p[{i}][kind]" value="c">Child</label>
      <label>Born <input type="date" name="p[{i}][born]"></label><input type="number" name="p[{i}][qty]">`;
    const page = await pasted('A\tSMALL\tTRUE\tchild\t2030-12-31\t2\nB\tL\tno\tA\t\t\nC\tHuge\tx\t\t31/12/2030\t1,5', {
      row,
    });
    expect(page.grid()).to.eql([
      ['A', 's', '1', 'c', '2030-12-31', '2'],
      ['B', 'l', 'a', '', ''],
      ['C', '', '1', '2030-12-31', '1.5'],
    ]);
    for (const told of [page.report(), page.status()]) expect(told).to.contain('Row 3, Size: “Huge”');
    page.list.removeRow(page.list.rows[0]);
    expect(page.report()).to.contain('Row 2, Size');
  });

  it('puts in what fits, and says how many rows and columns do not', async () => {
    const page = await pasted('a\t1\tx\t\nb\t2\ty\t\nc\t3\tz\t\nd\t4\t\t', {}, 'paste min="1" max="2"');
    expect(page.grid()).to.eql([
      ['a', '1'],
      ['b', '2'],
    ]);
    expect(page.report()).to.contain('the list is full: 2.').and.contain('no field for them: 1.');
  });

  it('passes over hidden, disabled and read-only controls, and a hidden row', async () => {
    const row = `<input name="p[{i}][name]"><input type="hidden" name="p[{i}][h]"><input name="p[{i}][d]" disabled>
      <input name="p[{i}][r]" readonly><input name="p[{i}][n]" style="display: none"><input name="p[{i}][number]">`;
    const page = await mountRows('paste min="2"', { row });
    page.list.rows[1].hidden = true;
    await paste(page.control('p[0][name]'), 'a\t1\nb\t2');
    expect(page.grid().map((values) => values.join())).to.eql(['a,,,,1', ',,,,', 'b,,,,2']);
  });

  it('moves no value to another column in a row where one is locked', async () => {
    const page = await pasted(
      'a\t8\nb\t9',
      { drawn: stored(0, 5, 'Ann', '1') + stored(1, 6, 'Bea', '2').replace('[name]"', '$& readonly') },
      'paste',
    );
    expect(page.grid()).to.eql([
      ['5', 'a', '8'],
      ['6', 'Bea', '9'],
    ]);
    expect(page.report()).to.contain('Row 2, Full name: “b”');
  });

  it('is refused at once past the limit', async () => {
    const page = await pasted('a\t1\n'.repeat(10_001));
    expect([page.grid(), page.status()]).to.eql([
      [['', '']],
      'Nothing was pasted, since it is too much at once. The most is 10000 rows.',
    ]);
  });

  it('works in a table, by its headings, and in rows within rows, with no form element', async () => {
    const page = await mount(`<form><validated-rows paste min="2"><template><section><input name="o[{i}][title]">
      <validated-rows paste min="1"><table><thead><tr><th>Article</th><th>Pieces</th></tr></thead><tbody><template>
        <tr><td><input name="o[{i}][l][{j}][sku]"></td><td><input name="o[{i}][l][{j}][qty]"></td></tr></template></tbody></table>
      </validated-rows></section></template></validated-rows></form>`);
    await paste(page.control('o[1][l][0][sku]'), 'Pieces\tArticle\n2\tpen\n3\tink');
    await paste(page.control('o[0][title]'), 'One\nTwo');
    expect([...new FormData(page.find('form'))].filter(([, value]) => value).map((entry) => entry.join('='))).to.eql([
      ...['o[0][title]=One', 'o[1][title]=Two'],
      ...['o[1][l][0][sku]=pen', 'o[1][l][0][qty]=2', 'o[1][l][1][sku]=ink', 'o[1][l][1][qty]=3'],
    ]);
  });

  itAtOnce('is heard of by the page, and shown by widgets', async () => {
    const scripts = [
      'tom-select/dist/js/tom-select.complete.js',
      'flatpickr/dist/flatpickr.js',
      'inputmask/dist/inputmask.js',
    ];
    const page =
      await openPage(`${scripts.map((path) => `<script src="/node_modules/${path}"></script>`).join('')}${SCRIPT}
      <validated-form><form><validated-rows paste min="1"><template><div><input name="p[{i}][name]">
        <p><select name="p[{i}][city]"><option value=""><option>Lima<option>Oslo</select></p>
        <p><input class="day" name="p[{i}][day]"></p><input class="code" name="p[{i}][code]"></div></template></validated-rows></form></validated-form>
      <script>window.heard = [];
        addEventListener('input', ({ target }) => target.name?.endsWith('[name]') && heard.push(target.value));
        const setUp = (row) => {
          new TomSelect(row.querySelector('select'));
          flatpickr(row.querySelector('.day'), { altInput: true, altFormat: 'j M', altInputClass: 'words' });
          Inputmask('99-99').mask(row.querySelector('.code'));
        };
        addEventListener('validated-rows-change', ({ detail }) => detail.action === 'add' && setUp(detail.row));
        addEventListener('load', () => setUp(document.querySelector('validated-rows').rows[0]))</script>`);
    await paste(
      page.control('p[0][name]'),
      'a\toslo\t2030-01-02\t1234\nb\tLima\t2030-03-04\t5678\nc\tRome\t01/02/2030\t123456',
    );
    const valuesOf = (selector) => page.all(selector).map((one) => one.value ?? one.textContent);
    expect([page.window.heard, valuesOf('.ts-control .item')]).to.eql([
      ['a', 'b', 'c'],
      ['Oslo', 'Lima'],
    ]);
    expect([valuesOf('.words'), valuesOf('.code')]).to.eql([
      ['2 Jan', '4 Mar', ''],
      ['12-34', '56-78', ''],
    ]);
    expect(page.all('[data-generated=notice] li')).to.have.length(3);
    page.find('[role=group] button').click();
    expect(valuesOf('.words').at(-1)).to.equal('2 Jan');
  });
});

describe('a blank line among cells that complete stored rows', () => {
  it('keeps its place, so that no value moves to another record', async () => {
    const options = { row: `${PERSON}<input name="p[{i}][note]">` };
    const values = `paste values='{"p":[{"name":"Ann"},{"name":"Bea"},{"name":"Cy"}]}'`;
    const page = await pasted('11\ta\r\n\t\r\n33\tc', options, values, 'p[0][number]');
    expect(page.grid()).to.eql([
      ['Ann', '11', 'a'],
      ['Bea', '', ''],
      ['Cy', '33', 'c'],
    ]);
  });
});

describe('undoing a paste', () => {
  it('leaves a new row in which the person has filled in more', async () => {
    const page = await pasted('A\nB\nC');
    await click(page.control('p[1][number]'));
    await keys('222');
    await click(page.find('[data-undo-rows]'));
    expect(page.grid()).to.eql([
      ['', ''],
      ['', '222'],
    ]);
  });

  it('takes the new rows away, and gives the others their values, with no message at a blank one', async () => {
    const page = await pasted(
      'x\ty\nb\t8\nc\t9',
      { drawn: stored(0, 5, 'Ann', '1') + stored(1, '', '', ''), rules: RULES },
      'paste',
    );
    await click(page.find('[data-undo-rows]'));
    expect([page.grid(), page.messages(), page.heard]).to.eql([
      [
        ['5', 'Ann', '1'],
        ['', '', ''],
      ],
      {},
      ['add 2', 'remove 2'],
    ]);
    expect([page.report(), page.status()]).to.eql(['', 'The paste was undone.']);
  });

  it('needs no button of the page’s: the report has one, and the keys work', async () => {
    const page = await pasted('a\t8\nb\t9', { drawn: STORED, undo: false }, 'paste');
    const before = [
      ['5', 'Ann', '1'],
      ['6', 'Bea', '2'],
      ['7', 'Cy', '3'],
    ];
    await withControl('z');
    expect(page.grid()).to.eql(before);
    await paste(page.control('p[1][name]'), 'a\t8\nb\t9');
    page.find('[data-undo-rows]').focus();
    await press('Enter');
    expect([page.grid(), document.activeElement.name]).to.eql([before, 'p[1][name]']);
  });
});

it('Back has pasted, copied and restored rows as typed ones', async () => {
  const page = await visit({ list: 'paste', more: '<button data-copy-row>Copy</button>' });
  page
    .find('validated-rows')
    .append(Object.assign(page.root.createElement('button'), { id: 'undo', type: 'button', textContent: 'Undo' }));
  page.find('#undo').toggleAttribute('data-undo-rows');
  await paste(page.control('p[2][name]'), 'a\nb\nc');
  await click(page.find('[data-copy-row]'));
  await click(page.find('[data-remove-row]'));
  await pause();
  await click(page.find('#undo'));
  const asLeft = ['5 n5', '6 n6', '7 a', ' b', ' b', ' c'];
  expect(records(page)).to.eql(asLeft);
  expect(records(await page.leaveAndReturn())).to.eql(asLeft);
});
