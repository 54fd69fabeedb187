import { expect } from '@open-wc/testing';
import { click, endpoint, form, mount, openPage, pause, press, SCRIPT, until } from '../support/page.js';

const JQUERY = '<script src="/node_modules/jquery/dist/jquery.js"></script>';

/** The two halves go to whatever is in that place by then. */
function doubleClick(find) {
  for (const detail of [1, 2])
    find().dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, detail }));
}

describe('submit-buttons', () => {
  const WAYS = {
    'a button that posts by script': [
      '<button type="button" id="save">Save</button>',
      '',
      '$.post(form.action, $(form).serialize())',
    ],
    'a link that calls jQuery’s submit': [
      '<a href="#" id="save"><b>Save</b></a>',
      '',
      '$(form).submit(); return false',
    ],
    'a button outside any form': ['', '<button id="save">Save</button>', 'form.requestSubmit()'],
    'a submit button': ['<button id="save">Save</button>', '', ''],
  };
  for (const [name, [inside, outside, listener]] of Object.entries(WAYS)) {
    it(`holds ${name} until the form passes, and asks once`, async () => {
      const [lookups, target] = [await endpoint([{ hold: true }]), await endpoint([{ status: 204, always: true }])];
      const page = await openPage(`${JQUERY}${SCRIPT}${outside}
        <validated-form submit-buttons="#save" endpoint="${lookups.url}" rules='{"a":"required|unique:t,c"}'>
        <form method="post" action="${target.url}">${inside}<input name="a"></form></validated-form>
        <script>var clicks = 0, form = document.forms[0]; $('#save').on('click', () => { clicks++; ${listener} })</script>`);
      await click(page.find('#save'));
      expect([page.window.clicks, page.messages()]).to.eql([0, { a: 'A is required.' }]);
      page.control('a').value = 'free';
      await click(page.find('#save'));
      await lookups.received(1);
      await lookups.release(0);
      await target.received(1);
      await pause(100);
      expect([
        page.window.clicks,
        (await target.requests()).map(({ body }) => body),
        (await lookups.requests()).length,
      ]).to.eql([1, ['a=free'], 1]);
    });
  }

  async function counting(markup) {
    const page = await mount(markup);
    page.clicks = 0;
    page.root.addEventListener('click', ({ target }) => target.matches('.save') && page.clicks++);
    return page;
  }
  const BUTTON = '<button type="button" class="save">Save</button>';
  const REQUIRED = (controls = '', more = '') =>
    form({ a: 'required' }, `${controls}<input name="a">`, `submit-buttons=".save" ${more}`);

  const OTHERS = {
    'in another form': `<form>${BUTTON}</form>${REQUIRED()}`,
    'while the form is out of sight': `${BUTTON}<div hidden>${REQUIRED()}</div>`,
    'with formnovalidate': REQUIRED('<button type="button" class="save" formnovalidate>Draft</button>'),
  };
  for (const [name, markup] of Object.entries(OTHERS)) {
    it(`leaves a match alone ${name}`, async () => {
      const page = await counting(markup);
      await click(page.find('.save'));
      expect([page.clicks, page.messages()]).to.eql([1, {}]);
    });
  }

  it('works with no form, and takes a double click for one', async () => {
    const page = await counting(
      `<validated-form submit-buttons=".save" rules='{"a":"required"}'>${BUTTON}<input name="a"></validated-form>`,
    );
    await click(page.find('.save'));
    page.control('a').value = 'x';
    doubleClick(() => page.find('.save'));
    expect(page.clicks).to.equal(1);
  });

  it('can be sent anyway, even past a blank that HTML requires, since the browser would not check it', async () => {
    const page = await counting(REQUIRED(`${BUTTON}<input name="b" required>`, 'send-anyway'));
    for (let count = 0; count < 3; count++) page.find('.save').click();
    await click(page.find('[data-send-anyway]'));
    expect(page.clicks).to.equal(1);
  });

  it('says that nothing was sent if the button has gone during the wait', async () => {
    const page = await counting(
      form({ a: 'unique:t,c' }, `${BUTTON}<input name="a" value="x">`, 'submit-buttons=".save"'),
    );
    page.element.lookup = async () => (page.find('.save').remove(), [true]);
    await click(page.find('.save'));
    await until(() => /not sent/.test(page.status()));
  });

  it('reports a selector that is none, and holds nothing', async () => {
    const page = await counting(form({ a: 'required' }, BUTTON, 'submit-buttons=".save)"'));
    await click(page.find('.save'));
    expect([page.clicks, /"submit-buttons" attribute/.test(page.problems)]).to.eql([1, true]);
  });
});

describe('step-buttons', () => {
  async function wizard(first, rules) {
    const server = await endpoint();
    const page = await mount(
      form(
        { b: 'required', ...rules },
        `<a href="#next">Next</a><section>${first}</section><section hidden><input name="b"></section><section hidden></section>`,
        `step-buttons="[href='#next']" endpoint="${server.url}"`,
      ),
    );
    const steps = page.all('section');
    page.step = () => steps.findIndex(({ hidden }) => !hidden);
    page.find('a').addEventListener('click', (event) => {
      event.preventDefault();
      const next = page.step() + 1;
      steps.forEach((step, index) => (step.hidden = index !== next));
    });
    return page;
  }

  it('judges only the fields on show, and waits for their lookups', async () => {
    const page = await wizard('<input name="a" value="taken">', { a: 'unique:t,c', token: 'required' });
    await click(page.find('a'));
    await page.reaches('a', 'invalid');
    expect([page.step(), Object.keys(page.messages())]).to.eql([0, ['a']]);
    await page.type('a', 'free');
    await click(page.find('a'));
    await until(() => page.step() === 1);
    expect([page.messages(), page.submits]).to.eql([{}, []]);
    page.find('a').focus();
    await press('Enter');
    expect([page.step(), Object.keys(page.messages())]).to.eql([1, ['b']]);
  });

  it('takes one step for a double click', async () => {
    const page = await wizard('<input name="a">');
    page.control('b').value = 'x';
    doubleClick(() => page.find('a'));
    expect(page.step()).to.equal(1);
  });

  const ON_SHOW = {
    'a checkbox that its label stands for': [
      '<input type="hidden" name="a" value="0"><label><input type="checkbox" name="a" value="1" hidden>Agree</label>',
      'accepted',
    ],
    'a control behind a widget': [
      '<input name="a" hidden data-stand-in="w"><b id="w" tabindex="0">Pick</b>',
      'required',
    ],
    'a list with no rows': [
      '<validated-rows><template><p><input name="a[{i}]"></p></template></validated-rows>',
      'required',
    ],
  };
  for (const [name, [markup, rule]] of Object.entries(ON_SHOW)) {
    it(`judges ${name}`, async () => {
      const page = await wizard(markup, { a: rule });
      await click(page.find('a'));
      expect([page.step(), Object.keys(page.messages())]).to.eql([0, ['a']]);
    });
  }
});
