import { expect } from '@open-wc/testing';
import { executeServerCommand } from '@web/test-runner-commands';
import 'axe-core/axe.js';
import { click, form, isChromium, keys, mount, mountPeople, pause, press, until } from '../support/page.js';

async function expectNoViolations(page) {
  const { violations } = await window.axe.run(page.root);
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).to.eql([]);
}

/** Collects what the live region is given to say. */
function listen(page) {
  const said = [];
  const region = page.find('[role=status]');
  new MutationObserver(() => region.textContent && said.push(region.textContent)).observe(region, { childList: true });
  return said;
}

describe('<validated-summary>', () => {
  it('takes focus after a failed submit, and links each error to its control', async () => {
    const page = await mountPeople();
    await page.fill('fullname[0]', '');
    expect(page.summary()).to.eql([]);
    await page.submit();
    expect([document.activeElement.localName, page.summary().length]).to.eql(['validated-summary', 4]);
    await press('Tab');
    await press('Tab');
    await press('Enter');
    expect(document.activeElement.name).to.equal('document_num[0]');
    await keys('5');
    expect(page.summary()).to.eql([
      'Full name is required. (row 1)',
      'Full name is required. (row 2)',
      'Document number is required. (row 2)',
    ]);
  });

  it('lists an error that has no control, and closes when nothing is left', async () => {
    const page = await mount(form({}, '<validated-summary></validated-summary><input name="a">'));
    page.element.setErrors({ account: ['Locked.'] });
    await pause();
    expect([page.summary(), page.all('a, [data-error-for]')]).to.eql([['Locked.'], []]);
    await page.submit();
    expect(page.find('validated-summary').outerHTML).to.equal('<validated-summary></validated-summary>');
  });
});

describe('accessibility', () => {
  for (const [scheme, style] of [
    ['light', ''],
    ['dark', 'color-scheme: dark; color: #eee; background: #121212'],
  ]) {
    it(`gives axe nothing to find in any state on a ${scheme} page`, async () => {
      const page = await mountPeople({ rows: 3, replies: [{ status: 500 }, { hold: true }] });
      page.root.style.cssText = style;
      // The buttons are the page's to style, and WebKit's own have too little contrast in the dark.
      for (const button of page.all('button')) button.style.cssText = 'color: inherit; background: none';
      await expectNoViolations(page);
      await page.person(0, 'John', '111');
      await page.reaches('document_num[0]', 'unchecked');
      await page.person(1, 'Jane', '112');
      await page.person(2, '', 'x');
      expect(page.state('document_num[1]')).to.equal('pending');
      await expectNoViolations(page);
      await page.server.release(1);
      await page.submit();
      await until(() => page.summary().length);
      await expectNoViolations(page);
    });
  }

  it('announces a message once, however much is typed while it holds', async () => {
    const page = await mount(form({ a: 'email' }, '<input name="a">'));
    const said = listen(page);
    await page.fill('a', 'x');
    await page.type('a', 'still wrong');
    await press('Tab');
    await pause(700);
    expect(said).to.eql(['A must be an e-mail address, such as name@example.com.']);
  });

  it('announces nothing for a failed submit, since focus moves, and only the change for a removed row', async () => {
    const page = await mountPeople({ rows: 3 });
    const said = listen(page);
    await page.submit();
    await click(page.find('[data-remove-row]'));
    await pause(700);
    expect(said).to.eql(['Row 1 removed.']);
  });

  it('marks invalid and pending controls by shape as well as colour', async () => {
    const page = await mountPeople({ replies: [{ hold: true }] });
    await page.person(0, 'Jane', '112');
    await page.fill('fullname[1]', '');
    expect(getComputedStyle(page.control('document_num[0]')).outlineStyle).to.equal('dotted');
    expect(getComputedStyle(page.find('[data-error-for]')).borderLeftWidth).to.equal('3px');
  });

  it('mirrors for right-to-left text', async () => {
    const page = await mountPeople({ attributes: 'dir="rtl"' });
    await page.submit();
    const { borderLeftWidth, borderRightWidth } = getComputedStyle(page.find('[data-error-for]'));
    expect([borderRightWidth, borderLeftWidth, getComputedStyle(page.find('ul')).paddingLeft]).to.eql([
      '3px',
      '0px',
      '0px',
    ]);
  });

  // Only Chromium can be told to force colours.
  (isChromium ? it : it.skip)('keeps an invalid control apart in forced colours', async () => {
    const page = await mount(form({ a: 'required' }, '<input name="a">'));
    await page.submit();
    page.control('a').blur();
    await executeServerCommand('force-colours', 'active');
    const { outlineStyle } = getComputedStyle(page.control('a'));
    await executeServerCommand('force-colours', 'none');
    expect(outlineStyle).to.equal('double');
  });
});
