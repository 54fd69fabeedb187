import { expect } from '@open-wc/testing';
import { records, removeFirstAndEdit, visit } from '../support/back.js';
import { click, until } from '../support/page.js';

const FILL = `for (const id of [5, 6]) {
  const [hidden, name] = document.querySelector('validated-rows').addRow().querySelectorAll('input');
  hidden.value = id;
  name.value = 'n' + id;
}`;

const filledBy = (script) => visit({ rows: '', after: `<script type="module">${script}</script>` });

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
