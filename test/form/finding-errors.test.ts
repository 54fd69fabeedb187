import { expect } from '@open-wc/testing';
import { click, form, isInSight, keys, mount, pause, until } from '../support/page.js';
import { openWith } from '../support/widgets.js';

describe('an error in a closed Bootstrap accordion', () => {
  const panel = (key, isOpen) => `<div class="accordion-item"><h2 class="accordion-header">Panel ${key}</h2>
    <div class="accordion-collapse collapse ${isOpen ? 'show' : ''}" data-bs-parent="#panels"><div class="accordion-body">
    ${Array.from({ length: 9 }, (_, index) => `<label class="d-block mb-3">Field ${key}${index} <input class="form-control" name="${key}${index}"></label>`).join('')}
    </div></div></div>`;
  const PANELS = `<div class="accordion" id="panels">${panel('a', true)}${panel('b')}${panel('c')}</div>`;
  const HANDLER = `addEventListener('validated-reveal', ({ target }) =>
    bootstrap.Collapse.getOrCreateInstance(target.closest('.collapse'), { toggle: false }).show())`;
  const BELOW = `document.querySelector('form').append(Object.assign(document.createElement('p'), { style: 'height: 900px' }))`;

  for (const name of ['b1', 'c8']) {
    it(`is in sight at ${name} once the page has moved its panels`, async () => {
      const page = await openWith('Bootstrap', { [name]: 'required' }, PANELS, `${HANDLER}; ${BELOW}`);
      await page.submit();
      await until(() => !page.find('.collapsing'));
      await until(() => isInSight(page.control(name)) && isInSight(page.find('[data-error-for]')));
      expect(page.root.activeElement.name).to.equal(name);
    });
  }

  it('is said in sight where nothing opens it', async () => {
    const page = await openWith('Bootstrap', { b1: 'required' }, PANELS, BELOW);
    await page.submit();
    await until(() => page.status() === 'Field b1 is required.');
    await until(() => {
      const { top, bottom } = page.find('[role=status]').getBoundingClientRect();
      return top >= 0 && bottom <= page.window.innerHeight;
    });
  });
});

it('An error that nothing opens is said in sight in a modal’s body that scrolls', async () => {
  const controls = '<div hidden><input name="a"></div><button>Save</button><p style="height: 300px"></p>';
  const page = await mount(
    `<div id="body" style="height: 200px; overflow: auto">${form({ a: 'required' }, controls)}</div>`,
  );
  await page.submit();
  await until(() => page.status() === 'A is required.');
  const [status, body] = ['[role=status]', '#body'].map((selector) => page.find(selector).getBoundingClientRect());
  expect(status.top >= 0 && status.bottom <= body.bottom + 1).to.equal(true);
});

describe('one form for several records', () => {
  async function refused(key = 'id', rules = {}) {
    const controls = `<input type="hidden" name="${key}" value="5"><input name="name" value="Ann"><input name="city" value="Oslo">`;
    const page = await mount(`${form({ name: 'required', ...rules }, controls)}<button id="edit">Edit</button>`);
    await page.submit();
    page.element.setErrors({ city: ['Ann may not move.'] });
    await pause(20);
    return page;
  }

  const CHANGES = {
    'its id': [(page) => (page.control('id').value = '6')],
    'an id with a longer name': [(page) => (page.control('user_id').value = '6'), 'user_id'],
    'its action': [(page) => (page.find('form').action = '/people/6')],
    'its method': [(page) => (page.control('_method').value = 'PUT'), '_method'],
  };
  for (const [what, [change, key]] of Object.entries(CHANGES)) {
    it(`starts clean when a script changes ${what}`, async () => {
      const page = await refused(key);
      page.find('#edit').onclick = () => {
        change(page);
        page.control('name').value = '';
      };
      await click(page.find('#edit'));
      await until(() => !page.find('[data-error-for],[data-validity]'));
    });
  }

  it('keeps its errors when a picker in it writes one of the record’s own ids', async () => {
    const page = await refused('team_id');
    page.control('name').oninput = () => (page.control('team_id').value = '');
    await page.type('name', 'B');
    await pause(450);
    expect(page.messages()).to.eql({ city: 'Ann may not move.' });
  });

  it('keeps the errors of a script that points it at their record as it shows them', async () => {
    const page = await refused();
    page.element.setErrors({ city: ['Bea may not move.'] });
    page.find('form').action = '/people/6';
    await pause(450);
    expect(page.messages()).to.eql({ city: 'Bea may not move.' });
  });
});

describe('a rule on several controls', () => {
  const inputs = (...names) => names.map((name) => `<input name="${name}" value="1">`).join('');

  it('marks each part of one value wrong, until it is right', async () => {
    const names = ['born[day]', 'born[month]', 'born[year]'];
    const page = await mount(form({}, inputs(...names)));
    page.element.rules = { born: [({ year }) => year.length === 4 || 'That is no date.'] };
    await page.submit();
    expect(names.map((name) => page.state(name))).to.eql(['invalid', 'invalid', 'invalid']);
    await page.fill('born[year]', '1990');
    expect(page.all('[aria-invalid=true]')).to.eql([]);
  });

  it('marks no row for a list that is too short', async () => {
    const page = await mount(
      form({ a: 'array|min:3', b: 'array|min:3', c: 'array|min:3' }, inputs('a[0]', 'b[0][name]', 'c[k7]')),
    );
    await page.submit();
    expect([Object.keys(page.messages()), page.all('[aria-invalid=true]')]).to.eql([['a', 'b', 'c'], []]);
  });
});

describe('an input with no label, in a table', () => {
  const ROW = '<tr><td colspan="2">1<td><input name="item[0]"><td><input name="note"></tr>';
  for (const [what, header] of Object.entries({
    'its head': '<thead><tr><th>No.<th>Code<th>Item *<th>Value</thead>',
    'its first row': '<tr><th colspan="2">No.<th>Item<th>Value</tr>',
    'a header of two levels':
      '<thead><tr><th colspan="2" rowspan="2">No.<th colspan="2">Goods<tr><th>Item<th>Value</thead>',
    'the last of two header rows': '<thead><tr><th colspan="4">Order<tr><th>No.<th>Code<th>Item<th>Value</thead>',
  })) {
    it(`goes by its column’s heading in ${what}, unless its own name is a word`, async () => {
      const page = await mount(form({ 'item.*': 'required', note: 'required' }, `<table>${header}${ROW}</table>`));
      await page.submit();
      expect(page.messages()).to.eql({ 'item.0': 'Item is required.', note: 'Note is required.' });
    });
  }
});

it('A heading over several columns, or over a row that is short of a cell, names no input', async () => {
  const tables = `<table><tr><th colspan="2">Customer<tr><td>Town<td><input name="town[0]"></table>
    <table><tr><th>Group<th>Item<tr><td rowspan="2">A<td>First<tr><td><input name="item[1]"></table>`;
  const page = await mount(form({ 'town.*': 'required', 'item.*': 'required' }, tables));
  await page.submit();
  expect(Object.values(page.messages())).to.eql(['Town.0 is required.', 'Item.1 is required.']);
});

describe('a summary’s entry', () => {
  async function summaryOf(rules, controls, attributes) {
    const inputs = Object.entries(controls).map(
      ([name, label]) => `<input name="${name}" aria-label="${label}" value="0">`,
    );
    const page = await mount(form(rules, `<validated-summary></validated-summary>${inputs.join('')}`, attributes));
    await page.submit();
    return page.summary();
  }
  const AT_LEAST_ONE = 'integer|min:1';

  it('has the position of a row within a row, though its message has that digit', async () => {
    expect(
      await summaryOf({ 's.*.l.*.n': AT_LEAST_ONE }, { 's[0][l][0][n]': 'Count', 's[0][l][1][n]': 'Count' }),
    ).to.eql(['Count cannot be less than 1. (row 1.1)', 'Count cannot be less than 1. (row 1.2)']);
  });

  it('counts records as the page shows them, whatever their keys', async () => {
    expect(await summaryOf({ 'p.*.n': AT_LEAST_ONE }, { 'p[57][n]': 'Count', 'p[3][n]': 'Count' })).to.eql([
      'Count cannot be less than 1. (row 1)',
      'Count cannot be less than 1. (row 2)',
    ]);
  });

  it('adds nothing where its label or the author’s message says where it is', async () => {
    const messages = `messages='{"b.*.min": "Parcel :position is empty."}'`;
    expect(
      await summaryOf({ 'a.*': AT_LEAST_ONE, 'b.*': AT_LEAST_ONE }, { 'a[1]': 'Box 2', 'b[0]': 'Weight' }, messages),
    ).to.eql(['Box 2 cannot be less than 1.', 'Parcel 1 is empty.']);
  });
});

describe('intl-tel-input with its hidden full number', () => {
  const FULL = ['required', 'regex:/^\\+44\\d{10}$/'];
  const SET_UP = `intlTelInput(document.querySelector('#phone'), { initialCountry: 'gb', hiddenInputs: () => ({ phone: 'phone_full', country: 'country' }) })`;
  const PAGES = {
    'both have rules': [{ phone: 'required', phone_full: FULL, country: 'required' }, 'name="phone"'],
    'only it has rules': [{ phone_full: FULL }, 'name="phone"'],
    'the visible input has no name': [{ phone_full: FULL }, ''],
  };
  for (const [what, [rules, name]] of Object.entries(PAGES)) {
    it(`has one message, at the visible input, where ${what}`, async () => {
      const controls = `<p><label for="phone">Phone</label> <input id="phone" type="tel" ${name}></p>`;
      const page = await openWith('intl-tel-input', rules, controls, SET_UP);
      const phone = page.find('#phone');
      const shown = () => [
        Object.values(page.messages()),
        page.message(phone),
        page.state(phone),
        page.root.activeElement.id,
      ];
      await page.submit();
      expect(shown()).to.eql([['Phone is required.'], 'Phone is required.', 'invalid', 'phone']);
      await keys('7400');
      await page.submit();
      const malformed = 'Phone is not written in the expected way.';
      await until(() => page.message(phone) === malformed);
      expect(shown()).to.eql([[malformed], malformed, 'invalid', 'phone']);
      await page.type(phone, '7400123456');
      await until(() => !page.find('[data-error-for],[aria-invalid=true]'));
      await page.submit();
      expect((await page.posted()).get('phone_full')).to.equal('+447400123456');
    });
  }

  it('posts where the hidden input is the page’s own, and has one entry in a summary', async () => {
    const controls = `<validated-summary></validated-summary>
      <p><label for="phone">Phone</label> <input id="phone" name="phone"><input type="hidden" name="phone_full"></p>`;
    const page = await openWith('intl-tel-input', { phone: 'required', phone_full: FULL }, controls, SET_UP);
    await page.submit();
    expect(page.summary()).to.eql(['Phone is required.']);
    await page.type('phone', '7400123456');
    await page.submit();
    expect((await page.posted()).get('phone_full')).to.equal('+447400123456');
  });
});

it('bootstrap-select looks wrong under theme="bootstrap", until an option is picked', async () => {
  const select = `<label for="city">Town</label><select id="city" name="city" title="Choose"><option>Lima<option>Oslo</select>`;
  const page = await openWith(
    'bootstrap-select',
    { city: 'required' },
    select,
    `$('#city').selectpicker()`,
    'theme="bootstrap"',
  );
  await until(() => page.find('.dropdown-toggle'));
  const picker = page.find('.dropdown-toggle');
  const looksWrong = () => page.window.getComputedStyle(picker).borderTopColor === 'rgb(185, 74, 72)';
  await page.submit();
  expect([page.message(picker), page.root.activeElement === picker]).to.eql(['Town is required.', true]);
  await until(looksWrong);
  await click(picker);
  await click(page.all('.dropdown-item').at(-1));
  await until(() => !looksWrong() && !page.find('[data-error-for]'));
});
