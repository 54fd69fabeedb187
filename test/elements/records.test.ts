import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import Sortable from 'sortablejs/modular/sortable.esm.js';
import { centreOf, click, form, mount, openPage, pause, SCRIPT, until } from '../support/page.js';

const REMOVE = '<button type="button" data-remove-row>Remove</button>';
const rowsOf = (template, drawn = '', attributes = '') =>
  `<validated-rows ${attributes}><template>${template}</template>${drawn}</validated-rows>`;
const sent = (page) => decodeURIComponent(new URLSearchParams(new FormData(page.find('form'))).toString());
const quoted = (data) => `values="${JSON.stringify(data).replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;

describe('a row and its record', () => {
  const SCHEMES = [
    ['tool-#-name', 'tool-#-id'],
    ['tool_#_name', 'tool_#_id'],
    ['form-7-line-#-name', 'form-7-line-#-id'],
    ['name_#', 'id_#'],
    ['name#', 'id#'],
    ['name[#]', 'id[#]'],
    ['tools[#].name', 'tools[#].id'],
    ['tools.#.name', 'tools.#.id'],
    ['name[]', 'id[]'],
  ];
  for (const [name, id] of SCHEMES) {
    for (const where of ['in', 'beside']) {
      it(`stay together as ${name}, with ${id} ${where} the row`, async () => {
        const row = (key, value = '', more = '') =>
          `<div><input name="${name.replace('#', key)}" value="${value}">${more}</div>`;
        const drawn = ['a', 'b', 'c'].map((value, key) => {
          const hidden = `<input type="hidden" name="${id.replace('#', key)}" value="id-${value}">`;
          return where === 'in' ? row(key, value, hidden) : hidden + row(key, value);
        });
        const page = await mount(form({}, rowsOf(row('{i}'), drawn.join(''))));
        const list = page.find('validated-rows');
        list.removeRow(list.rows[0]);
        list.addRow().querySelector('input').value = 'new';
        list.moveRow(list.rows[2], 0);
        list.moveRow(list.rows[1], 2);
        const data = new FormData(page.find('form'));
        const at = (pattern, index) =>
          pattern.includes('#') ? data.get(pattern.replace('#', index)) : data.getAll(pattern)[index];
        expect([0, 1, 2].map((index) => `${at(name, index)} ${at(id, index) || ''}`)).to.eql([
          'new ',
          'c id-c',
          'b id-b',
        ]);
      });
    }
  }

  const stored = (key) => `<div><b>≡</b><input name="p[${key}][name]" value="${key === '{i}' ? '' : `n${key}`}"></div>`;
  const withId = (key) => `${stored(key)}<input type="hidden" name="p[${key}][id]" value="id${key}">`;

  it('are not mixed up after another script takes a row away and leaves its id', async () => {
    const page = await mount(form({}, rowsOf(stored('{i}'), withId(0) + withId(1))));
    const list = page.find('validated-rows');
    list.rows[0].remove();
    await pause();
    list.addRow();
    const data = new FormData(page.find('form'));
    expect([data.get('p[0][name]'), data.getAll('p[0][id]'), data.getAll('p[1][id]')]).to.eql(['n1', ['id1'], []]);
  });

  async function drag(from, to) {
    const [[x, start], [, end]] = [centreOf(from), centreOf(to)];
    await sendMouse({ type: 'move', position: [x, start] });
    await sendMouse({ type: 'down' });
    for (let step = 1; step <= 8; step++) {
      await sendMouse({
        type: 'move',
        position: [x, Math.round(start + ((end + Math.sign(end - start) * 6 - start) * step) / 8)],
      });
      await pause(70);
    }
    await sendMouse({ type: 'up' });
    await pause(100);
  }

  it('are renumbered together when SortableJS drags the row', async () => {
    const page = await mount(form({}, rowsOf(stored('{i}'), withId(0) + withId(1) + withId(2))));
    const list = page.find('validated-rows');
    const [first] = list.rows;
    const told = [];
    list.addEventListener('validated-rows-change', ({ detail }) => told.push(detail));
    page.element.setErrors({ 'p.0.name': 'No.' });
    Sortable.create(list, { handle: 'b', draggable: 'div', forceFallback: true });
    await drag(page.all('b')[0], page.all('b')[2]);
    const data = new FormData(page.find('form'));
    expect([0, 1, 2].map((index) => `${data.getAll(`p[${index}][name]`)} ${data.getAll(`p[${index}][id]`)}`)).to.eql([
      'n1 id1',
      'n2 id2',
      'n0 id0',
    ]);
    expect(told.at(-1)).to.eql({ action: 'move', row: first, index: 2 });
    expect(page.messages()).to.eql({ 'p.2.name': 'No.' });
  });

  it('take the other list’s names when the row is dragged into it', async () => {
    const lines = rowsOf('<p><input name="o[{i}][l][{j}][id]" id="l-{i}-{j}"></p>');
    const page = await mount(
      form(
        {},
        rowsOf(`<div>${lines}</div>`, '', quoted({ o: [{ l: [{ id: 'a' }, { id: 'b' }] }, { l: [{ id: 'c' }] }] })),
      ),
    );
    const [a, , c] = page.all('p');
    c.before(a);
    await pause();
    expect([sent(page), page.all('input').map(({ id }) => id)]).to.eql([
      'o[0][l][0][id]=b&o[1][l][0][id]=a&o[1][l][1][id]=c',
      ['l-0-0', 'l-1-0', 'l-1-1'],
    ]);
  });

  it('stay under their own parent where the inner names end in []', async () => {
    const phones = rowsOf('<p><input name="o[{i}][tel][]"></p>');
    const o = [{ tel: [1, 2] }, { tel: [3] }];
    const page = await mount(form({}, rowsOf(`<div><input name="o[{i}][n]">${phones}</div>`, '', quoted({ o }))));
    const [outer, , second] = page.all('validated-rows');
    second.addRow();
    expect(sent(page)).to.equal('o[0][n]=&o[0][tel][]=1&o[0][tel][]=2&o[1][n]=&o[1][tel][]=3&o[1][tel][]=');
    outer.removeRow(outer.rows[0]);
    expect(sent(page)).to.equal('o[0][n]=&o[0][tel][]=3&o[0][tel][]=');
  });

  for (const [name, noteOf, expected] of [
    ['n[]', (id) => ['deleted[]', id], 'deleted[]=1&deleted[]=2'],
    ['n[{i}]', (id) => [`delete[${id}]`, 'y'], 'delete[1]=y&delete[2]=y'],
  ]) {
    it(`leave alone what the page adds to note a removal, beside ${name}`, async () => {
      const row = (key) => `<p><input name="${name.replace('{i}', key)}"></p>`;
      const page = await mount(form({}, rowsOf(row('{i}'), row(0) + row(1) + row(2))));
      const list = page.find('validated-rows');
      for (const id of [1, 2]) {
        list.removeRow(list.rows[0]);
        const [noteName, value] = noteOf(id);
        list.append(Object.assign(document.createElement('input'), { type: 'hidden', name: noteName, value }));
        await pause();
      }
      list.removeRow(list.rows[0]);
      expect(sent(page)).to.equal(expected);
    });
  }

  it('leave alone a blank that is sent when the rows have all gone', async () => {
    const row = '<p><input name="tags[]"></p>';
    const page = await mount(form({}, rowsOf(row, `<input type="hidden" name="tags[]">${row}`)));
    page.find('validated-rows').removeRow(page.find('p'));
    expect(sent(page)).to.equal('tags[]=');
  });

  it('are renumbered from keys with a space or a dot', async () => {
    const page = await mount(form({}, rowsOf(stored('{i}'), withId('a b') + withId('v1.2'))));
    page.find('validated-rows').removeRow(page.find('validated-rows').rows[0]);
    expect(sent(page)).to.equal('p[0][name]=nv1.2&p[0][id]=idv1.2');
  });

  it('are renumbered where the names have only the position', async () => {
    const page = await mount(form({}, rowsOf('<p><input name="guest{n}"></p>', '', 'min="1"')));
    const list = page.find('validated-rows');
    list.addRow().firstChild.value = 'b';
    list.removeRow(list.rows[0]);
    list.addRow();
    expect(sent(page)).to.equal('guest1=b&guest2=');
  });

  it('include what Alpine draws from a template in the row', async () => {
    const row = (key) => `<div x-data="{ firm: false }"><input type="checkbox" name="p[${key}][firm]" x-model="firm">
      <template x-if="firm"><input name="p[${key}][vat]"></template></div>`;
    const page = await openPage(
      `${SCRIPT}<script defer src="/node_modules/alpinejs/dist/cdn.js"></script>
      <form><validated-rows min="3">${row(0)}<template>${row('{i}')}</template></validated-rows></form>`,
    );
    const list = page.find('validated-rows');
    list.moveRow(list.rows[2], 0);
    for (const box of page.all('[type=checkbox]')) await click(box);
    expect(page.names()).to.eql([0, 1, 2].flatMap((key) => [`p[${key}][firm]`, `p[${key}][vat]`]));
  });

  it('can be sent when the row is marked for deletion and hidden, though its input is required', async () => {
    for (const path of ['p.*', 'p.*.name']) {
      const row =
        '<div hidden><input type="hidden" name="p[0][_destroy]" value="1"><input name="p[0][name]" required></div>';
      const page = await mount(form({ [path]: 'exclude_if:p.*._destroy,1' }, row));
      await page.submit();
      expect(page.submits, path).to.have.length(1);
      page.control('p[0][_destroy]').value = '0';
      expect((await page.element.validate()).errors).to.have.keys('p.0.name');
    }
  });
});

describe('values', () => {
  const NAME = `<p><b>{n}</b><input name="p[{i}][name]">${REMOVE}</p>`;

  it('fill every kind of control, as text and as its default', async () => {
    const row = `<div><input type="hidden" name="p[{i}][id]"><input name="p[{i}][name]"><textarea name="p[{i}][note]"></textarea>
      <input type="hidden" name="p[{i}][ok]" value="0"><input type="checkbox" name="p[{i}][ok]" value="1" checked>
      <input type="radio" name="p[{i}][size]" value="S"><input type="radio" name="p[{i}][size]" value="M">
      <input type="checkbox" name="p[{i}][tags][]" value="a"><input type="checkbox" name="p[{i}][tags][]" value="b">
      <select name="p[{i}][city]"><option>Lima<option>Oslo</select><select multiple name="p[{i}][days][]"><option>1<option>2<option>3</select>
      <input name="p[{i}][tel][]"><input name="p[{i}][tel][]"></div>`;
    const p = [
      {
        id: 5,
        name: '<b>"{i}"',
        note: '</textarea>',
        ok: true,
        size: 'M',
        tags: ['b'],
        city: 'Oslo',
        days: [1, 3],
        tel: ['x', 'y'],
        other: 1,
      },
      { id: 'BIG', name: null, city: 'Rome' },
    ];
    const page = await mount(form({}, rowsOf(row, '', quoted({ p }).replace('&quot;BIG&quot;', '9007199254740993'))));
    page.find('form').reset();
    expect(sent(page).split('&p[')).to.eql([
      'p[0][id]=5',
      '0][name]=<b>"{i}"',
      '0][note]=</textarea>',
      '0][ok]=0',
      '0][ok]=1',
      '0][size]=M',
      '0][tags][]=b',
      '0][city]=Oslo',
      '0][days][]=1',
      '0][days][]=3',
      '0][tel][]=x',
      '0][tel][]=y',
      '1][id]=9007199254740993',
      '1][name]=',
      '1][note]=',
      '1][ok]=0',
      '1][city]=Rome',
      '1][tel][]=',
      '1][tel][]=',
    ]);
  });

  it('keep their keys, so that a server’s errors land, and count their positions from 1', async () => {
    const page = await mount(
      form(
        {},
        rowsOf(NAME, '', quoted({ p: { 2: { name: 'a' }, new_1: { name: 'b' } } })),
        `errors='{"p.new_1.name":"No."}'`,
      ),
    );
    expect([page.message('p[new_1][name]'), page.all('b').map((one) => one.textContent)]).to.eql(['No.', ['1', '2']]);
    await click(page.find('[data-remove-row]'));
    expect([sent(page), page.find('b').textContent, page.messages()]).to.eql([
      'p[0][name]=b',
      '1',
      { 'p.0.name': 'No.' },
    ]);
  });

  const SHAPES = [
    ['<input name="a[{i}]"><input name="b[{i}]">', { a: ['x'], b: { 0: 'y', 3: 'z' } }, 'a[0]=x&b[0]=y&a[3]=&b[3]=z'],
    ['<input name="a[]">', { a: ['x', 'y'] }, 'a[]=x&a[]=y'],
    ['<input name="t-{i}-n">', { 't-0-n': 'x', 't-1-n': 'y', 't-total': 2 }, 't-0-n=x&t-1-n=y'],
    ['<input name="t_{i}"><input name="t_{i}_n">', { t_0: 'x', t_0_n: 1 }, 't_0=x&t_0_n=1'],
    ['<input type="checkbox" name="a[{i}]" value="true">', { a: [1, 0, 'on'] }, 'a[0]=true&a[2]=true'],
    [
      '<input name="a[][n]"><input type="checkbox" name="a[][t][]" value="u">',
      { a: [{ n: 'x' }, { n: 'y', t: ['u'] }] },
      'a[][n]=x&a[][n]=y&a[][t][]=u',
    ],
    ['<input name="L[{i}].T">', { L: [{ T: 'x' }] }, 'L[0].T=x', 'name-style="dots"'],
  ];
  for (const [controls, data, expected, attributes] of SHAPES) {
    it(`make rows of ${controls}`, async () => {
      expect(sent(await mount(form({}, rowsOf(`<p>${controls}</p>`, '', quoted(data)), attributes)))).to.equal(
        expected,
      );
    });
  }

  it('fill rows within rows, and leave the minimum to do the rest', async () => {
    const lines = rowsOf('<p><input name="o[{i}][l][{j}]"></p>', '', 'min="1"');
    const page = await mount(
      form({}, rowsOf(`<div>${lines}</div>`, '', `min="3" ${quoted({ o: [{ l: { 4: 'a', 7: 'b' } }, {}] })}`)),
    );
    expect(sent(page)).to.equal('o[0][l][4]=a&o[0][l][7]=b&o[1][l][0]=&o[2][l][0]=');
  });

  it('give way to a drawn row, and do nothing when equal ones are assigned or the element is copied', async () => {
    const values = { p: [{ name: 'a' }, { name: 'b' }, { name: 'c' }] };
    const page = await mount(form({}, rowsOf(NAME, '<p><input name="p[1][name]" value="drawn"></p>', quoted(values))));
    expect(sent(page)).to.equal('p[0][name]=a&p[1][name]=drawn&p[2][name]=c');
    await click(page.find('[data-remove-row]'));
    page.find('validated-rows').values = structuredClone(values);
    await pause();
    page.element.replaceWith(page.element.cloneNode(true));
    await pause();
    expect(sent(page)).to.equal('p[0][name]=drawn&p[1][name]=c');
  });

  it('replace, when new ones come, only the rows that nobody has typed in', async () => {
    const page = await mount(form({}, rowsOf(NAME, '', 'min="1"')));
    const list = page.find('validated-rows');
    list.values = { p: [{ name: 'a' }, { name: 'b' }] };
    await until(() => sent(page) === 'p[0][name]=a&p[1][name]=b');
    await page.fill('p[1][name]', 'typed');
    list.values = { p: [{ name: 'x' }, { name: 'y' }, { name: 'z' }] };
    await until(() => sent(page) === 'p[0][name]=x&p[1][name]=typed&p[2][name]=z');
  });

  describe('with ids, assigned anew', () => {
    const person = (id, name) => ({ id, name });
    const RECORD = '<p><input type="hidden" name="p[{i}][id]"><input name="p[{i}][name]"></p>';

    async function mountRecords(p, attributes = '') {
      const page = await mount(form({}, rowsOf(RECORD, '', `${attributes} ${quoted({ p })}`)));
      const list = page.find('validated-rows');
      async function assign(...people) {
        list.values = { p: people };
        await pause();
        return list.rows.map((row) => [...row.querySelectorAll('input')].map(({ value }) => value).join(' '));
      }
      return Object.assign(page, { list, assign });
    }

    it('keep their ids when they take the place of other rows', async () => {
      const page = await mountRecords([], 'min="1"');
      expect(await page.assign(person(5, 'Ann'), person(6, 'Bob'))).to.eql(['5 Ann', '6 Bob']);
      expect(await page.assign(person(5, 'Anne'), person(6, 'Bob'))).to.eql(['5 Anne', '6 Bob']);
    });

    it('leave an edit with its record when an earlier one has gone', async () => {
      const page = await mountRecords([person(5, 'Ann'), person(6, 'Bob'), person(7, 'Cy')]);
      await page.fill('p[1][name]', 'Bobby');
      expect(await page.assign(person(6, 'Bob'), person(7, 'Cy'))).to.eql(['6 Bobby', '7 Cy']);
      expect(new Set(page.names()).size).to.equal(4);
    });

    it('take the place of an added row that they now hold, and of no other', async () => {
      const page = await mountRecords([person(5, 'Ann')]);
      for (const name of ['Di', 'Ann']) page.list.addRow().lastChild.value = name;
      expect(await page.assign(person(5, 'Ann'), person(8, 'Di'))).to.eql(['5 Ann', '8 Di', ' Ann']);
    });
  });

  for (const values of ['{"p": [', '[1]', '5']) {
    it(`are reported as ${values}, and lose no drawn row`, async () => {
      const page = await mount(
        form({}, rowsOf(NAME, '<p><input name="p[0][name]" value="drawn"></p>', `values='${values}'`)),
      );
      expect([sent(page), page.problems.length]).to.eql(['p[0][name]=drawn', 1]);
      expect(page.problems[0]).to.contain('"values"');
    });
  }
});
