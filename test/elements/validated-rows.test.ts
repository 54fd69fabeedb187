import { expect } from '@open-wc/testing';
import { chooseFiles, click, form, mount, mountPeople, pause, press, until } from '../support/page.js';

const rowsOf = (template, rest = '', attributes = 'min="2"') =>
  `<validated-rows ${attributes}><template>${template}</template>${rest}<button type="button" data-add-row>Add</button></validated-rows>`;
const REMOVE = '<button type="button" data-remove-row>Remove</button>';

describe('<validated-rows>', () => {
  it('keeps between min and max, and says why a button does nothing', async () => {
    const page = await mount(form({}, rowsOf(`<p><input name="a[{i}]">${REMOVE}</p>`, '', 'min="1" max="2"')));
    await click(page.find('[data-remove-row]'));
    expect([page.names(), page.status()]).to.eql([['a[0]'], 'This row cannot be removed.']);
    for (let count = 0; count < 2; count++) await click(page.find('[data-add-row]'));
    expect([page.names(), page.status()]).to.eql([['a[0]', 'a[1]'], 'No more rows can be added.']);
    expect(page.all('[aria-disabled]')).to.eql([page.find('[data-add-row]')]);
  });

  it('takes a removed row’s message, summary entry and lookup with it', async () => {
    const page = await mountPeople({ rows: 3, replies: [{ hold: true }] });
    await page.submit();
    await page.person(0, '', 'x');
    await page.person(2, 'Ann', 'y');
    await page.fill('fullname[1]', 'Joan');
    Object.assign(page.control('document_num[1]'), { value: '112' }).dispatchEvent(
      new Event('input', { bubbles: true }),
    );
    await page.server.received(1);
    await click(page.all('[data-remove-row]')[1]);
    await click(page.find('[data-remove-row]'));
    expect(page.messages()).to.eql({ 'document_num.0': 'Document number must be a whole number.' });
    expect(page.summary()).to.eql(['Document number must be a whole number. (row 1)']);
    await until(async () => (await page.server.requests())[0].aborted);
  });

  it('moves a row’s error with it, rewords its position, and asks nothing anew', async () => {
    const page = await mountPeople();
    await page.person(1, 'Joan', '112');
    await page.reaches('document_num[1]', 'invalid');
    const up = page.all('[data-move-row]')[1];
    await click(up);
    expect(page.messages()).to.eql({ 'document_num.0': 'Row 1: this number belongs to someone else.' });
    expect([document.activeElement, page.status(), (await page.server.requests()).length]).to.eql([
      up,
      'Row moved to position 1.',
      1,
    ]);
  });

  for (const hasMoveBefore of 'moveBefore' in Element.prototype ? [true, false] : [false]) {
    it(`reloads ${hasMoveBefore ? 'no frame' : 'only the frame of the row that it names'} in a move, and keeps focus`, async () => {
      const row = '<div><input name="p[{i}]"><iframe></iframe><button data-move-row="up">Up</button></div>';
      const page = await mount(form({}, rowsOf(row)));
      const list = page.find('validated-rows');
      if (!hasMoveBefore) list.moveBefore = undefined;
      for (const frame of page.all('iframe')) frame.contentWindow.isSetUp = true;
      let named;
      list.addEventListener('validated-rows-change', ({ detail }) => (named = detail.row));
      const up = page.all('[data-move-row]')[1];
      await page.type(up, ' ');
      expect([named === list.rows[0], document.activeElement === up]).to.eql([true, true]);
      expect(page.all('iframe').map((frame) => !!frame.contentWindow.isSetUp)).to.eql([hasMoveBefore, true]);
    });
  }

  it('moves values, files and ticks with the row, and keeps ids, labels and slots paired', async () => {
    const page = await mount(
      form(
        { 'p.*.name': 'required' },
        rowsOf(`<div><h3>Person {n}</h3><label for="name-{i}">Name</label><input id="name-{i}" name="p[{i}][name]" aria-describedby="hint-{i}"><i id="hint-{i}"></i>
          <b data-error-for="p.{i}.name"></b><input type="file" name="p[{i}][doc]"><input type="radio" name="p[{i}][size]" value="S"><input type="radio" name="p[{i}][size]" value="M">
          <select name="p[{i}][n]"><option value="0">1</option></select><button type="button" data-move-row="down">Down</button></div>`),
      ),
    );
    await page.fill('p[0][name]', 'Ann');
    chooseFiles(page.control('p[0][doc]'), new File([''], 'ann.txt'));
    page.control('p[0][size]', 0).checked = page.control('p[1][size]', 1).checked = true;
    await page.submit();
    await click(page.find('[data-move-row]'));
    const data = new FormData(page.find('form'));
    expect(['p[1][name]', 'p[1][size]', 'p[0][size]', 'p[1][n]'].map((name) => data.get(name))).to.eql([
      'Ann',
      'S',
      'M',
      '0',
    ]);
    expect(data.get('p[1][doc]').name).to.equal('ann.txt');
    expect(page.all('label').map((label) => label.control.name)).to.eql(['p[0][name]', 'p[1][name]']);
    expect(page.all('h3, b').map((node) => node.textContent)).to.eql(['Person 1', 'Name is required.', 'Person 2', '']);
    expect([page.message('p[0][name]').trim(), page.control('p[1][name]').getAttribute('aria-describedby')]).to.eql([
      'Name is required.',
      'hint-1',
    ]);
  });

  for (const cure of ['corrected', 'removed']) {
    it(`clears both messages of a clash when one row is ${cure}`, async () => {
      const page = await mountPeople();
      await page.person(0, 'A', '5');
      await page.person(1, 'B', '5');
      expect(page.messages()).to.have.keys('document_num.0', 'document_num.1');
      await (cure === 'corrected' ? page.type('document_num[1]', '6') : click(page.all('[data-remove-row]')[1]));
      await page.reaches('document_num[0]', 'valid');
      expect(page.messages()).to.eql({});
    });
  }

  it('moves focus and announces the change when rows come and go by keyboard', async () => {
    const page = await mountPeople({ rows: 1 });
    page.find('[data-add-row]').focus();
    await press('Enter');
    expect([document.activeElement.name, page.status()]).to.eql(['fullname[1]', 'Row 2 added.']);
    page.find('[data-remove-row]').focus();
    await press(' ');
    expect([document.activeElement.name, page.status()]).to.eql(['fullname[0]', 'Row 1 removed.']);
  });

  it('shows the list’s own error when its last row goes, and focuses the add button', async () => {
    const page = await mount(
      form(
        { a: 'required|array' },
        rowsOf(`<p><input name="a[{i}]" value="x">${REMOVE}</p>`, `<p><input name="a[0]" value="x">${REMOVE}</p>`, ''),
      ),
    );
    await page.element.validate();
    await click(page.find('[data-remove-row]'));
    expect([page.messages(), document.activeElement]).to.eql([{ a: 'A is required.' }, page.find('[data-add-row]')]);
    await press('Enter');
    expect(page.messages()).to.eql({});
  });

  it('counts server-drawn rows, keeps their keys until a change, and renumbers all of their names', async () => {
    const drawn = (key) =>
      `<div><input type="hidden" name="p[${key}][id]"><input type="hidden" name="old[${key}]"><input name="p[${key}][name]">${REMOVE}</div>`;
    const page = await mount(
      form(
        {},
        rowsOf(`<div><input name="p[{i}][name]">${REMOVE}</div>`, drawn(2) + drawn('new_1') + drawn(5)),
        `errors='{"p.5.name":["Bad."]}'`,
      ),
    );
    expect(page.messages()).to.eql({ 'p.5.name': 'Bad.' });
    await click(page.find('[data-remove-row]'));
    expect(page.names().join(' ')).to.equal('p[0][id] old[0] p[0][name] p[1][id] old[1] p[1][name]');
    expect(page.messages()).to.eql({ 'p.1.name': 'Bad.' });
  });

  const ROW = `<template><tr><td><input name="a[{i}]"></td><td>${REMOVE}</td></tr></template>`;
  for (const [where, table] of [
    ['inside', `<table><tbody>${ROW}</tbody></table>`],
    ['outside', `${ROW}<table><thead><tr><th>A</th></tr></thead><tbody></tbody></table>`],
  ]) {
    it(`makes table rows from a template ${where} the table`, async () => {
      const page = await mount(
        form(
          { 'a.*': 'required' },
          `<validated-rows min="2">${table}<button data-add-row type="button">Add</button></validated-rows>`,
        ),
      );
      await click(page.find('[data-add-row]'));
      await click(page.find('[data-remove-row]'));
      await page.submit();
      expect(page.all('tbody > tr > td > [data-error-for]').map((node) => node.dataset.errorFor)).to.eql([
        'a.0',
        'a.1',
      ]);
    });
  }

  for (const inner of ['{j}', '{i}']) {
    it(`nests, with ${inner} for the inner index`, async () => {
      const lines = rowsOf(
        `<p><input id="s-{i}-${inner}" name="o[{i}][l][${inner}][sku]">${REMOVE}</p>`,
        '',
        'min="1"',
      );
      const page = await mount(
        form(
          { 'o.*.l.*.sku': 'required' },
          rowsOf(`<section>${lines}${REMOVE}</section>`, '', 'min="1"'),
          `messages='{"required":":position/:second-position"}'`,
        ),
      );
      await click(page.all('[data-add-row]').at(-1));
      await click(page.all('section [data-add-row]')[1]);
      expect(page.names()).to.eql(['o[0][l][0][sku]', 'o[1][l][0][sku]', 'o[1][l][1][sku]']);
      await page.submit();
      await click(page.find('section > [data-remove-row]'));
      await click(page.find('section [data-add-row]'));
      expect(page.all('input').map(({ id, name }) => `${id} ${name}`)).to.eql(
        [0, 1, 2].map((line) => `s-0-${line} o[0][l][${line}][sku]`),
      );
      expect(Object.values(page.messages())).to.eql(['1/1', '1/2']);
    });
  }

  it('renumbers only the value and the cell that the template numbers', async () => {
    const row = (key, position, data) =>
      `<div><b>${position}</b><b>${data}</b><input name="p[${key}][position]" value="${position}"><input name="p[${key}][count]" value="${data}">${REMOVE}</div>`;
    const page = await mount(form({}, rowsOf(row('{i}', '{n}', 1), row(0, 1, 5) + row(1, 2, 2) + row(2, 3, 3), '')));
    await click(page.find('[data-remove-row]'));
    expect(
      page
        .all('b, input')
        .map((node) => node.value ?? node.textContent)
        .join(''),
    ).to.equal('12122323');
  });

  it('keeps a server-drawn name that the template lacks under its own outer row', async () => {
    const line = (outer, inner, id = `<input name="id[${outer}][${inner}]">`) =>
      `<p><input name="sku[${outer}][${inner}]">${id}${REMOVE}</p>`;
    const order = (key, lines) => `<div>${rowsOf(line(key, '{j}', ''), lines, '')}</div>`;
    const page = await mount(form({}, rowsOf(order('{i}', ''), order(0, '') + order(1, line(1, 0) + line(1, 1)), '')));
    await click(page.find('[data-remove-row]'));
    expect(page.names()).to.eql(['sku[1][0]', 'id[1][0]']);
  });

  it('takes a hidden input beside a row along with it, and a footer for no row', async () => {
    const row = (key) => `<div><input name="p[${key}][name]">${REMOVE}</div>`;
    const drawn = [0, 1]
      .map((key) => `${row(key)}<input type="hidden" name="p[${key}][id]" value="id${key}">`)
      .join('');
    const page = await mount(
      form(
        {},
        rowsOf(row('{i}'), drawn, '') + rowsOf('<p><input name="a[]"></p>', '<p><input name="total"></p>', 'min="1"'),
      ),
    );
    await click(page.find('[data-remove-row]'));
    expect([page.names(), page.control('p[0][id]').value]).to.eql([['p[0][name]', 'p[0][id]', 'a[]', 'total'], 'id1']);
  });

  it('keeps a message under its row when the row is itself a label', async () => {
    const page = await mount(
      form({ 'a.*': 'required' }, rowsOf('<label>A <input name="a[{i}]"></label>', '', 'min="1"')),
    );
    await page.submit();
    await click(page.find('[data-add-row]'));
    expect(page.find('[data-error-for]').previousElementSibling).to.equal(page.find('label'));
  });

  it('moves and drops a server’s errors about the list, and about parts of a row that have no control', async () => {
    const page = await mount(form({}, rowsOf(`<p><input name="a[{i}][x]">${REMOVE}</p>`, '', 'min="1"')));
    for (let count = 0; count < 2; count++) page.find('validated-rows').addRow();
    page.element.setErrors({ a: ['Too many.'], 'a.0.id': ['First.'], 'a.2.id': ['Third.'] });
    await click(page.find('[data-remove-row]'));
    expect(page.messages()).to.eql({ 'a.1.id': 'Third.' });
  });

  it('holds a step to the rules of a list in it that has no rows', async () => {
    const page = await mount(
      form(
        { a: 'required|array', b: 'required' },
        `<section>${rowsOf('<p><input name="a[{i}]"></p>', '', '')}</section>`,
      ),
    );
    expect((await page.element.validate({ within: page.find('section') })).errors).to.have.keys('a');
  });

  it('handles rows whose names end in []', async () => {
    const page = await mount(form({ 'a.*': 'required' }, rowsOf(`<p><input name="a[]">${REMOVE}</p>`, '', 'min="1"')));
    await page.fill('a[]', 'x');
    await click(page.find('[data-add-row]'));
    await page.submit();
    expect(page.messages()).to.have.keys('a.1');
    await click(page.find('[data-remove-row]'));
    expect(page.messages()).to.have.keys('a.0');
  });

  it('does not let Enter press a row’s button that has no type', async () => {
    const page = await mount(form({}, rowsOf('<p><input name="a[{i}]"><button data-remove-row>Remove</button></p>')));
    // As a morph does.
    page.find('[data-remove-row]').removeAttribute('type');
    await page.type('a[0]', 'x');
    await press('Enter');
    expect(page.submits).to.eql([{ 'a[0]': 'x', 'a[1]': '' }]);
  });

  it('tells of each change, also when a script makes it', async () => {
    const page = await mount(rowsOf('<p><input name="a[{i}]"></p>'));
    const element = page.find('validated-rows');
    const events = [];
    element.addEventListener('validated-rows-change', ({ detail }) => events.push(`${detail.action} ${detail.index}`));
    const row = element.addRow();
    expect([element.moveRow(row, 0), element.removeRow(row), element.removeRow(element.rows[0])]).to.eql([
      true,
      true,
      false,
    ]);
    expect(events).to.eql(['add 2', 'move 0', 'remove 0']);
  });

  it('reports a template that is not one row', async () => {
    const page = await mount(rowsOf('<input name="a[{i}]"><input name="b[{i}]">'));
    expect(page.problems[0]).to.contain('exactly one element');
  });
});

describe('rows made by the page’s own script', () => {
  it('picks up controls that are cloned, renamed and removed', async () => {
    const page = await mount(
      form({ 'a.*': 'required' }, '<p><input name="a[0]"></p>', `messages='{"required":"Row :position."}'`),
    );
    await page.submit();
    const copy = page.find('p').cloneNode(true);
    copy.firstChild.name = 'a[1]';
    page.find('p').after(copy);
    await pause();
    expect(copy.outerHTML).to.equal('<p><input name="a[1]"></p>');
    await page.fill('a[1]', '');
    expect(page.messages()).to.eql({ 'a.0': 'Row 1.', 'a.1': 'Row 2.' });
    page.find('p').remove();
    copy.firstChild.name = 'a[0]';
    await pause();
    expect(page.messages()).to.eql({ 'a.0': 'Row 1.' });
  });
});
