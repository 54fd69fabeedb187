import { expect } from '@open-wc/testing';
import { mountRows, stored } from '../support/entering.js';
import { click, isInSight, keys, mount, paste, pause, until, withControl } from '../support/page.js';

const STORED = stored(0, 5, 'Ann', '1') + stored(1, 6, 'Bea', '2') + stored(2, 7, 'Cy', '3');
const namesIn = (page) =>
  page
    .all('[name$="[name]"]')
    .map(({ value }) => value)
    .join();
const noticeIn = (page) => page.find('[data-generated=notice-of-undo]');
const redoByKeys = () => withControl('Z', { shift: true });

describe('a paste of a hundred rows that has been corrected', () => {
  async function corrected() {
    const page = await mountRows('paste min="1"', { rules: { 'p.*.number': 'integer' } });
    await paste(
      page.control('p[0][name]'),
      Array.from({ length: 100 }, (_, index) => `P${index}\t${index % 25 ? index : 'x'}`).join('\n'),
    );
    for (const index of [0, 25, 50]) await page.fill(`p[${index}][number]`, `${index}`);
    return Object.assign(page, { asCorrected: page.posted() });
  }

  it('outlasts a double click on Undo after a removal', async () => {
    const page = await corrected();
    await click(page.all('[data-remove-row]')[3]);
    for (const detail of [1, 2])
      page
        .all('[data-undo-rows]')
        .at(-1)
        .dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, detail }));
    expect(page.posted()).to.eql(page.asCorrected);
  });

  it('comes back whole by the Redo that is offered, with its box and its last message', async () => {
    const page = await corrected();
    await click(page.find('[data-undo-rows]'));
    expect([page.grid(), noticeIn(page).innerText]).to.satisfy(
      ([grid, text]) => grid.length === 1 && text.includes('undone'),
    );
    await click(page.find('[data-redo-rows]'));
    expect([page.posted(), noticeIn(page), document.activeElement.name]).to.eql([page.asCorrected, null, 'p[0][name]']);
    await until(() => page.report().includes('To correct: row 76'));
  });

  it('comes back by the keys, and goes again', async () => {
    const page = await corrected();
    await click(page.find('[data-undo-rows]'));
    await redoByKeys();
    expect(page.posted()).to.eql(page.asCorrected);
    await withControl('z');
    expect(page.grid()).to.eql([['', '']]);
  });
});

describe('data-redo-rows', () => {
  const REDO = '<button data-redo-rows>Redo</button>';

  it('is idle until an undo, and needs no offer', async () => {
    const page = await mountRows('paste', { drawn: STORED + REDO });
    const redo = page.find('[data-redo-rows]');
    await paste(page.control('p[2][name]'), 'x\ny');
    expect([redo.type, redo.getAttribute('aria-disabled')]).to.eql(['button', 'true']);
    await click(page.find('[data-undo-rows]'));
    expect([namesIn(page), noticeIn(page), redo.getAttribute('aria-disabled')]).to.eql(['Ann,Bea,Cy', null, null]);
    await click(redo);
    expect([namesIn(page), page.heard]).to.eql(['Ann,Bea,x,y', ['add 3', 'remove 3', 'add 3 restored']]);
  });

  it('leaves a row that has been typed into since', async () => {
    const page = await mountRows('paste', { drawn: STORED + REDO });
    await paste(page.control('p[1][name]'), 'x\t7\ny\t8\nz\t9');
    await click(page.find('[data-undo-rows]'));
    await page.fill('p[1][name]', 'Mine');
    await click(page.find('[data-redo-rows]'));
    expect(page.grid().join(' ')).to.equal('5,Ann,1 6,Mine,2 7,y,8 z,9');
  });

  it('removes a row again, with the page’s note of that', async () => {
    const page = await mountRows('', { drawn: STORED + REDO });
    await click(page.find('[data-remove-row]'));
    page
      .find('form')
      .append(Object.assign(document.createElement('input'), { type: 'hidden', name: 'deleted[]', value: '5' }));
    const without = page.posted();
    await click(page.find('[data-undo-rows]'));
    await click(page.find('[data-redo-rows]'));
    expect(page.posted()).to.eql(without);
  });

  it('serves a paste into rows within rows, as Undo does', async () => {
    const page = await mount(`<validated-rows min="1"><template><div><validated-rows paste min="1"><template>
      <p><input name="o[{i}][l][{j}][name]"></p></template></validated-rows></div></template>
      <button data-undo-rows>Undo</button>${REDO}</validated-rows>`);
    await paste(page.find('input'), 'a\nb');
    await click(page.find('[data-undo-rows]'));
    expect(namesIn(page)).to.equal('');
    await click(page.find('[data-redo-rows]'));
    expect(namesIn(page)).to.equal('a,b');
  });
});

describe('an undo of a removal', () => {
  for (const undo of [true, false]) {
    it(`is made by Ctrl+Z, which spares what was typed before, ${undo ? 'with' : 'without'} a button`, async () => {
      const page = await mountRows('', { drawn: STORED, undo });
      await page.fill('p[2][name]', 'Typed');
      await click(page.find('[data-remove-row]'));
      await withControl('z');
      expect([namesIn(page), noticeIn(page)]).to.eql(['Ann,Bea,Typed', null]);
    });
  }

  it('is made by Ctrl+Z when a stray click has left focus nowhere', async () => {
    const page = await mountRows('', { drawn: STORED });
    await page.fill('p[0][name]', 'Typed');
    await click(page.all('[data-remove-row]')[2]);
    document.activeElement.blur();
    await withControl('z');
    expect(namesIn(page)).to.equal('Typed,Bea,Cy');
  });

  it('leaves Ctrl+Z to the browser once the person has typed', async () => {
    const page = await mountRows('', { drawn: STORED });
    await click(page.find('[data-remove-row]'));
    await keys('x');
    await withControl('z');
    expect(page.list.rows).to.have.length(2);
  });

  it('says in sight what came back far above, and leads to it', async () => {
    const page = await mountRows(
      `values='${JSON.stringify({ p: Array.from({ length: 80 }, (_, name) => ({ name })) })}'`,
    );
    await click(page.all('[data-remove-row]')[2]);
    await click(page.find('[data-undo-rows]'));
    await until(() => isInSight(noticeIn(page)));
    expect(noticeIn(page).innerText).to.contain('Row 3 is back.');
    await click(noticeIn(page).querySelector('button'));
    expect([document.activeElement.name, isInSight(document.activeElement), noticeIn(page)]).to.eql([
      'p[2][name]',
      true,
      null,
    ]);
  });

  it('finds the row’s own place after a refused save has dropped the blank one before it', async () => {
    const page = await mountRows('skip-blank', { rules: { 'p.*.number': 'required' } });
    for (const name of ['A', '', 'B', 'C', 'D']) page.list.addRow({ name });
    await pause();
    await click(page.all('[data-remove-row]')[2]);
    await page.submit();
    expect(namesIn(page)).to.equal('A,C,D');
    await click(page.find('[data-undo-rows]'));
    expect(namesIn(page)).to.equal('A,B,C,D');
  });
});
