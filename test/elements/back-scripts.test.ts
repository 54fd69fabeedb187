import { expect } from '@open-wc/testing';
import { drawn, listOf, records, removeFirstAndEdit, visit } from '../support/back.js';
import { click, loadsParts, until } from '../support/page.js';

const FILL = `for (const id of [5, 6]) {
  const [hidden, name] = document.querySelector('validated-rows').addRow().querySelectorAll('input');
  hidden.value = id;
  name.value = 'n' + id;
}`;

const AWAIT_ROWS = loadsParts ? `await customElements.whenDefined('validated-rows');` : '';

const filledBy = (script, options) =>
  visit({ rows: '', after: `<script type="module">${AWAIT_ROWS}${script}</script>`, ...options });

describe('Back, to rows that the page’s script adds', () => {
  for (const [when, script] of Object.entries({ 'at once': FILL, late: `setTimeout(() => { ${FILL} }, 80)` })) {
    it(`has each once, as it was left, if they come ${when}`, async () => {
      const page = await filledBy(script);
      await removeFirstAndEdit(page);
      await click(page.find('[data-add-row]'));
      await page.fill('p[1][name]', 'new');
      const back = await page.leaveAndReturn();
      await until(() => `${records(back)}` === '6 edited, new');
      const again = await page.leaveAndReturn(() => click(back.find('a')));
      await until(() => `${records(again)}` === '6 edited, new');
    });
  }

  it('has a blank one once, with what was typed', async () => {
    const page = await filledBy("document.querySelector('validated-rows').addRow()");
    await page.fill('p[0][name]', 'typed');
    expect(records(await page.leaveAndReturn())).to.eql([' typed']);
  });

  it('leaves a value that only one of them was given in that one, after a move', async () => {
    const script = `${FILL}; document.querySelector('[name="p[1][note]"]').value = 'about 6'`;
    const page = await filledBy(script, { more: '<input name="p[{i}][note]">' });
    await page.fill('p[1][note]', 'typed');
    page.find('validated-rows').moveRow(page.all('validated-rows > div')[1], 0);
    const back = await page.leaveAndReturn();
    expect(records(back)).to.eql(['6 n6', '5 n5']);
    expect(back.all('[name$="[note]"]').map(({ value }) => value)).to.eql(['typed', '']);
  });

  it('keeps a value emptied', async () => {
    const page = await filledBy(`setTimeout(() => { ${FILL} }, 80)`);
    await click(page.control('p[1][name]'));
    page.control('p[1][name]').value = '';
    const back = await page.leaveAndReturn();
    await until(() => `${records(back)}` === '5 n5,6 ');
  });

  it('waits for all of them if they come one by one, the first into a row that was there', async () => {
    const page = await filledBy(`const list = document.querySelector('validated-rows');
      list.min = 1;
      for (const [index, id] of [5, 6].entries()) {
        await new Promise((resolve) => setTimeout(resolve, 60));
        const [hidden, name] = (list.rows[index] ?? list.addRow()).querySelectorAll('input');
        hidden.value = id;
        name.value = 'n' + id;
      }`);
    await until(() => records(page).length === 2);
    await removeFirstAndEdit(page);
    const back = await page.leaveAndReturn();
    await until(() => `${records(back)}` === '6 edited');
  });

  describe('when it is told to', () => {
    const ON_CALL = `window.fill = () => { ${FILL} }`;

    it('has each once if they first came after a click, and hears of no removal', async () => {
      const page = await filledBy(ON_CALL, { head: '<p id="text">Text</p>' });
      await click(page.find('#text'));
      page.frame.contentWindow.fill();
      await page.fill('p[1][name]', 'edited');
      const back = await page.leaveAndReturn();
      await back.fill('p[0][name]', 'later');
      const actions = [];
      back.find('form').addEventListener('validated-rows-change', ({ detail }) => actions.push(detail.action));
      page.frame.contentWindow.fill();
      await until(() => `${records(back)}` === '5 later,6 edited');
      expect(actions).to.eql(['add', 'add', 'move', 'move']);
    });

    it('takes away a removed row that comes long after the others', async () => {
      const one = `window.fill = (id) => (document.querySelector('validated-rows').addRow().firstChild.value = id)`;
      const page = await filledBy(one);
      for (const id of [6, 5]) page.frame.contentWindow.fill(id);
      await click(page.all('[data-remove-row]')[1]);
      await click(page.find('[data-add-row]'));
      await page.fill('p[1][name]', 'new');
      const back = await page.leaveAndReturn();
      page.frame.contentWindow.fill(6);
      await until(() => `${records(back)}` === '6 , new');
      page.frame.contentWindow.fill(5);
      await until(() => `${records(back)}` === '6 , new');
    });

    it('keeps the edits through a visit that ends before the rows come, and through a click', async () => {
      const page = await filledBy(ON_CALL, { head: '<p id="text">Text</p>' });
      page.frame.contentWindow.fill();
      await removeFirstAndEdit(page);
      const passing = await page.leaveAndReturn();
      const back = await page.leaveAndReturn(() => click(passing.find('a')));
      await click(back.find('#text'));
      page.frame.contentWindow.fill();
      await until(() => `${records(back)}` === '6 edited');
    });
  });

  it('puts an edit back over a value that the script tells of after a click', async () => {
    const told = FILL.replace(/}$/, "name.dispatchEvent(new Event('input', { bubbles: true })) }");
    const page = await filledBy(`window.fill = () => { ${told} }`, { head: '<p id="text">Text</p>' });
    page.frame.contentWindow.fill();
    await page.fill('p[1][name]', 'edited');
    const back = await page.leaveAndReturn();
    await click(back.find('#text'));
    page.frame.contentWindow.fill();
    await until(() => `${records(back)}` === '5 n5,6 edited');
  });

  it('leaves the script’s values after a submit', async () => {
    const page = await filledBy(FILL);
    expect(records(await page.leaveAndReturn(() => page.submit()))).to.eql(['5 n5', '6 n6']);
  });

  it('leaves them after a reload, though the rows had been renumbered', async () => {
    const page = await filledBy(FILL);
    await click(page.find('[data-remove-row]'));
    expect(records(await page.arrive(() => page.frame.contentWindow.location.reload()))).to.eql(['5 n5', '6 n6']);
  });
});

describe('Back, to a page whose script answers the person’s steps', () => {
  const NOTE = `const note = (row) => document.forms[0].append(
    Object.assign(document.createElement('input'), { type: 'hidden', name: 'deleted[]', value: row.firstChild.value }))`;
  const LISTENERS = {
    'the click': "'click', ({ target }) => target.matches('[data-remove-row]') && note(target.parentElement), true",
    'the event': "'validated-rows-change', ({ detail }) => detail.action === 'remove' && note(detail.row)",
  };
  for (const [when, listener] of Object.entries(LISTENERS)) {
    it(`has a removal’s note once, if the page writes it at ${when}`, async () => {
      const page = await filledBy(`${NOTE}; addEventListener(${listener})`, { rows: drawn([5, 6]) });
      await click(page.find('[data-remove-row]'));
      const back = await page.leaveAndReturn();
      expect([records(back), new FormData(back.find('form')).getAll('deleted[]')]).to.eql([['6 n6'], ['5']]);
    });
  }

  it('has a typed price, though the restored product has the page fetch another', async () => {
    const script = `addEventListener('change', ({ target }) => {
      if (target.name === 'p[0][name]') setTimeout(() => (window.priced = target.nextElementSibling.value = '20'), 150);
    })`;
    const after = `${listOf('item[]', '', 'min="1"')}<script>${script}</script>`;
    const page = await visit({ rows: '', after, more: '<input name="p[{i}][price]">' });
    await page.fill('item[]', 'in another list');
    await click(page.find('[data-add-row]'));
    await page.fill('p[0][name]', 'pen');
    await click(page.control('p[0][price]'));
    await until(() => page.frame.contentWindow.priced);
    await page.fill('p[0][price]', '17');
    const back = await page.leaveAndReturn();
    await until(() => page.frame.contentWindow.priced && back.control('p[0][price]').value === '17');
  });
});
