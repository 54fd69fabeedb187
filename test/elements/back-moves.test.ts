import { expect } from '@open-wc/testing';
import { drawn, listOf, records, row, visit } from '../support/back.js';
import { click, pause, until } from '../support/page.js';

const HEAR = `<script>
  const heard = (window.heard = []);
  addEventListener('validated-rows-change', ({ detail: { action, row } }) =>
    heard.push(action === 'remove' && !row.isConnected ? 'delete' : action));
</script>`;

describe('Back, to rows that were moved', () => {
  it('moves no more rows than it has to', async () => {
    const page = await visit({ rows: drawn([1, 2, 3, 4, 5, 6]), head: HEAR });
    const list = page.find('validated-rows');
    for (let turn = 0; turn < 2; turn++) list.moveRow(list.rows[0], 5);
    const back = await page.leaveAndReturn();
    expect(records(back)).to.eql(['3 n3', '4 n4', '5 n5', '6 n6', '1 n1', '2 n2']);
    expect(page.frame.contentWindow.heard).to.eql(['move', 'move']);
    expect(back.control('p[4][id]').value).to.equal('1');
  });

  it('leaves a blank row blank, though it has the name under which another was typed into', async () => {
    const page = await visit({ rows: row(0) });
    await click(page.find('[data-add-row]'));
    await page.fill('p[1][name]', 'typed');
    page.find('validated-rows').moveRow(page.all('validated-rows > div')[1], 0);
    const back = await page.leaveAndReturn();
    await until(() => `${records(back)}` === ' typed, ');
  });

  it('shows no message at a field that nobody has visited, and tells of no input there', async () => {
    const rows = (row(0, 5, '') + row(1, 6, 'n6')).replaceAll('<input name', '<input required name');
    const head = `<script>window.heard = []; addEventListener('input', ({ target }) => heard.push(target.value))</script>`;
    const page = await visit({ rows, head });
    await page.fill('p[1][name]', 'edited');
    page.find('validated-rows').moveRow(page.all('validated-rows > div')[1], 0);
    const back = await page.leaveAndReturn();
    expect([records(back), back.messages(), page.frame.contentWindow.heard]).to.eql([
      ['6 edited', '5 '],
      {},
      ['edited'],
    ]);
  });

  it('marks only the first row’s button as having nowhere to go', async () => {
    const up = '<button type="button" data-move-row="up">Up</button></div>';
    const page = await visit({ rows: drawn([1, 2, 3, 4, 5, 6, 7, 8]).replaceAll('</div>', up) });
    const list = page.find('validated-rows');
    for (let turn = 0; turn < 3; turn++) list.moveRow(list.rows[7], 0);
    const back = await page.leaveAndReturn();
    expect(back.all('[aria-disabled]').map((button) => button.parentElement.firstChild.value)).to.eql(['6']);
  });
});

describe('Back, to a row that was dragged into another list', () => {
  const task = (list, key, id) => `<p><input name="${list}[${key}][name]" value="t${id}"></p>
    <input type="hidden" autocomplete="off" name="${list}[${key}][id]" value="${id}">`;
  const tasks = (list, ...ids) => listOf(`${list}[{i}][name]`, ids.map((id, key) => task(list, key, id)).join(''));
  const posted = (page) => [...new FormData(page.find('#other'))].map((entry) => entry.join('=')).sort();
  const formOf = (...lists) => `${HEAR}<form id="other">${lists.join('')}</form>`;

  async function drag(...lists) {
    const page = await visit({ rows: '', head: formOf(...lists) });
    await page.fill('todo[0][name]', 'edited');
    page.control('done[0][name]').parentElement.before(page.control('todo[0][name]').parentElement);
    await pause();
    return page;
  }

  const LISTS = [tasks('todo', 1, 2), tasks('done', 3)];
  const AS_LEFT = [
    ...['done[0][id]=1', 'done[0][name]=edited', 'done[1][id]=3', 'done[1][name]=t3'],
    ...['todo[0][id]=2', 'todo[0][name]=t2'],
  ];
  for (const [where, lists] of Object.entries({ later: LISTS, earlier: [...LISTS].reverse() })) {
    it(`has it there with an id that is not stored, and tells of no deletion, if that list comes ${where}`, async () => {
      const page = await drag(...lists);
      expect(posted(page)).to.eql(AS_LEFT);
      let back = page;
      for (let turn = 0; turn < 2; turn++) {
        back = await page.leaveAndReturn(() => click(back.find('a')));
        await until(() => `${posted(back)}` === `${AS_LEFT}`);
        expect(page.frame.contentWindow.heard).not.to.contain('delete');
      }
    });
  }

  it('has it with its id if the row that held its first list has been removed', async () => {
    const order = (key, lines) => `<div><input name="o[${key}][title]" value="${lines && key}">
      ${tasks(`o[${key}][l]`, ...lines).replace('[l][{i}]', '[l][{j}]')}</div>`;
    const orders = `<validated-rows><template>${order('{i}', '')}</template>${order(0, [1])}${order(1, [2])}</validated-rows>`;
    const page = await visit({ rows: '', head: formOf(orders) });
    await page.fill('o[0][l][0][name]', 'edited');
    page.control('o[1][l][0][name]').parentElement.before(page.control('o[0][l][0][name]').parentElement);
    await pause();
    page.find('validated-rows').removeRow(page.find('validated-rows > div'));
    const asLeft = posted(page);
    expect(asLeft).to.include.members(['o[0][l][0][id]=1', 'o[0][l][0][name]=edited']);
    const back = await page.leaveAndReturn();
    await until(() => `${posted(back)}` === `${asLeft}`);
  });

  it('has one that had just been added, under its new list’s names', async () => {
    const page = await visit({ rows: '', head: formOf(tasks('todo'), tasks('done')) });
    const [todo, done] = page.all('validated-rows');
    const added = todo.addRow();
    await page.fill('todo[0][name]', 'new');
    done.append(added);
    await pause();
    expect([posted(page), posted(await page.leaveAndReturn())]).to.eql([['done[0][name]=new'], ['done[0][name]=new']]);
  });

  it('has it once if the server has it there by now', async () => {
    const page = await drag(...LISTS);
    await page.serve('', formOf(tasks('todo', 2), tasks('done', 1, 3)));
    expect(posted(await page.leaveAndReturn())).to.eql(AS_LEFT);
  });

  it('makes it again, with an id that the template lacks, if its first list no longer has it', async () => {
    const stored = (...lists) => lists.map((list) => list.replaceAll('autocomplete="off"', ''));
    const page = await drag(...stored(...LISTS));
    await page.serve('', formOf(...stored(tasks('todo', 2), tasks('done', 3))));
    expect(posted(await page.leaveAndReturn())).to.eql(AS_LEFT);
  });
});
