import '@material/web/checkbox/checkbox.js';
import '@material/web/radio/radio.js';
import '@material/web/textfield/outlined-text-field.js';
import { expect } from '@open-wc/testing';
import { chooseFiles, click, endpoint, form, keys, mount, pause, press, until } from '../support/page.js';

describe('names and controls', () => {
  it('holds an unnamed input beside a hidden one to its constraints', async () => {
    const controls = '<input type="hidden" name="id" value="5"><label>Word <input required pattern="DELETE"></label>';
    const page = await mount(form({}, controls));
    await page.submit();
    expect([page.submits, page.message(page.find('[pattern]'))]).to.eql([[], 'Word is required.']);
  });

  it('puts the message beside the blank one of three inputs named phone[]', async () => {
    const page = await mount(
      form(
        { 'phone.*': 'required' },
        '<input name="phone[]" value="1"><input name="phone[]"><input name="phone[]" value="3">',
      ),
    );
    await page.submit();
    expect([0, 1, 2].map((index) => page.state('phone[]', index))).to.eql(['valid', 'invalid', 'valid']);
    expect(page.control('phone[]', 1).nextElementSibling.dataset.errorFor).to.equal('phone.1');
  });

  it('puts the message about a count on the group, and the one about an item on the item', async () => {
    const page = await mount(
      form({ tags: 'array|min:2', 'tags.*': 'alpha' }, '<div><input name="tags[]" aria-label="Tag" value="a1"></div>'),
    );
    await page.submit();
    expect(page.messages()).to.eql({ tags: 'Tag needs at least 2 items.', 'tags.0': 'Tag can only have letters.' });
    page.find('form div').append(Object.assign(document.createElement('input'), { name: 'tags[]', value: 'b' }));
    await pause();
    expect(page.messages()).to.have.keys('tags.0');
  });

  it('follows a ticked box when the boxes before it change its index', async () => {
    const boxes = ['a', '1', 'c'].map(
      (value) => `<label><input type="checkbox" name="tags[]" value="${value}">${value}</label>`,
    );
    const page = await mount(form({ 'tags.*': 'alpha' }, boxes.join('')));
    await click(page.control('tags[]', 1));
    await page.submit();
    expect(page.messages()).to.have.keys('tags.0');
    await click(page.control('tags[]', 0));
    expect(page.messages()).to.have.keys('tags.1');
    expect([0, 1].map((index) => page.state('tags[]', index))).to.eql(['valid', 'invalid']);
    await click(page.control('tags[]', 1));
    expect(page.messages()).to.eql({});
  });

  it('keeps the keys of rows, and takes no hole for a blank row', async () => {
    const inputs = [0, 2, 5, 'new_1'].map((key) => `<input name="rows[${key}][name]" value="${key === 2 ? 'x' : ''}">`);
    const page = await mount(form({ 'rows.*.name': 'required' }, inputs.join('')));
    expect((await page.element.validate()).errors).to.have.keys('rows.0.name', 'rows.5.name', 'rows.new_1.name');
  });

  it('takes a checkbox after a hidden input as one field, shown at the checkbox', async () => {
    const page = await mount(
      form(
        { terms: 'accepted' },
        '<input type="hidden" name="terms" value="0"><label><input type="checkbox" name="terms" value="1"> Terms</label>',
      ),
    );
    await page.submit();
    expect(page.message('terms', 1)).to.equal('Terms must be accepted.');
    expect(page.state('terms', 0)).to.equal(undefined);
    expect(document.activeElement).to.equal(page.control('terms', 1));
    await click(page.control('terms', 1));
    expect(page.messages()).to.eql({});
  });

  for (const [type, name, path] of [
    ['radio', 'size', 'size'],
    ['checkbox', 'size[]', 'size'],
    ['radio', 'rows[0][size]', 'rows.*.size'],
    ['checkbox', 'rows[0][size][]', 'rows.*.size'],
    ['radio', 'size[0]', 'size.*'],
  ]) {
    it(`gives one message after a ${type} group named ${name}, linked from every member`, async () => {
      const members = ['S', 'M'].map(
        (value) => `<label><input type="${type}" name="${name}" value="${value}">${value}</label>`,
      );
      const page = await mount(
        form({ [path]: 'required' }, `<fieldset><legend>Size *</legend>${members.join('')}</fieldset>`),
      );
      await page.submit();
      expect(page.all('[data-error-for]')).to.eql([page.find('fieldset').lastElementChild]);
      expect([0, 1].map((index) => page.message(name, index))).to.eql(['Size is required.', 'Size is required.']);
      expect(page.all('[aria-invalid=true]')).to.have.length(2);
      await click(page.control(name, 1));
      expect(page.all('[data-error-for], [aria-invalid], [aria-describedby]')).to.eql([]);
    });
  }

  it('does not take an unticked lone checkbox for a row', async () => {
    const page = await mount(form({ 'ids.*': 'required|integer' }, '<input type="checkbox" name="ids[4]" value="4">'));
    expect((await page.element.validate()).valid).to.equal(true);
  });

  it('judges each value of a multiple select, with the messages on the select', async () => {
    const options = ['a', 'x', 'y'].map((value) => `<option selected>${value}</option>`).join('');
    const page = await mount(
      form(
        { 'tags.*': 'in:a' },
        `<select multiple name="tags[]">${options}</select>`,
        `messages='{"in":"No :input."}'`,
      ),
    );
    expect((await page.element.validate()).errors).to.eql({ 'tags.1': ['No x.'], 'tags.2': ['No y.'] });
    expect(page.message('tags[]')).to.equal('No x.\nNo y.');
  });

  it('judges each of several files by its content, and none when the input is untouched', async () => {
    const page = await mount(
      form(
        { 'docs.*': 'mimes:pdf' },
        '<input type="file" multiple name="docs[]">',
        `messages='{"mimes":"File :position."}'`,
      ),
    );
    expect((await page.element.validate()).valid).to.equal(true);
    chooseFiles(
      page.control('docs[]'),
      new File(['%PDF-1.4'], 'a.txt'),
      new File(['words'], 'b.pdf', { type: 'application/pdf' }),
    );
    await page.reaches('docs[]', 'invalid');
    expect(page.message('docs[]')).to.equal('File 2.');
  });

  it('leaves a file to the server when it cannot be sure of its kind', async () => {
    const page = await mount(form({ doc: 'mimes:mov,docx' }, '<input type="file" name="doc">'));
    chooseFiles(page.control('doc'), new File(['\x01\x02\0 of no known kind'], 'a.mov'));
    expect((await page.element.validate()).errors).to.deep.equal({});
    chooseFiles(page.control('doc'), new File(['%PDF-1.4'], 'a.mov'));
    expect((await page.element.validate()).errors).to.have.keys('doc');
  });

  it('takes an untouched file input for absent in a multipart form, and for a blank in another', async () => {
    const page = await mount(form({ avatar: 'image' }, '<input type="file" name="avatar">', 'strict-blanks'));
    expect((await page.element.validate()).valid).to.equal(false);
    page.find('form').enctype = 'multipart/form-data';
    expect((await page.element.validate()).valid).to.equal(true);
  });

  it('reads the dimensions of images that the browser itself encodes', async () => {
    const page = await mount(
      form({ photo: 'image|dimensions:width=30,height=20' }, '<input type="file" name="photo">'),
    );
    for (const type of ['image/png', 'image/jpeg', 'image/webp']) {
      for (const width of [30, 31]) {
        const canvas = Object.assign(document.createElement('canvas'), { width, height: 20 });
        canvas.getContext('2d').fillRect(0, 0, 9, 9);
        chooseFiles(page.control('photo'), new File([await new Promise((done) => canvas.toBlob(done, type))], 'photo'));
        expect((await page.element.validate()).valid, type).to.equal(width === 30);
      }
    }
  });

  for (const rules of ['required', 'nullable']) {
    it(`speaks of the format when a ${rules} number or date cannot be read`, async () => {
      const page = await mount(
        form({ age: rules, day: rules }, '<input type="number" name="age"><input type="date" name="day">'),
      );
      await page.type('age', '1e');
      page.control('day').focus();
      await keys('12');
      await page.submit();
      expect(page.messages()).to.eql({ age: 'Age must be a number.', day: 'Day is not a complete date or time.' });
    });
  }

  it('does not judge what is disabled, and takes its message away', async () => {
    const page = await mount(
      form({ a: 'required', 'b.c': 'required' }, '<input name="a"><fieldset disabled><input name="b[c]"></fieldset>'),
    );
    await page.submit();
    expect(page.messages()).to.have.keys('a');
    page.control('a').disabled = true;
    await pause();
    expect(page.messages()).to.eql({});
    await page.submit();
    expect(page.submits).to.eql([{}]);
  });

  it('opens a closed details, lets the page show a hidden tab, and then focuses', async () => {
    const page = await mount(
      form({ a: 'required' }, '<section hidden><details><summary>More</summary><input name="a"></details></section>'),
    );
    page.element.addEventListener('validated-reveal', ({ target }) =>
      setTimeout(() => (target.closest('section').hidden = false), 100),
    );
    await page.submit();
    await until(() => document.activeElement === page.control('a'));
    expect(page.find('details').open).to.equal(true);
  });

  it('judges the controls of Material Web', async () => {
    const page = await mount(
      form(
        { name: 'required|min:3', terms: 'accepted', size: 'required' },
        `<md-outlined-text-field name="name" label="Your name"></md-outlined-text-field>
         <label><md-checkbox name="terms"></md-checkbox> Terms</label>
         <div role="radiogroup" aria-label="Size"><md-radio name="size" value="S"></md-radio><md-radio name="size" value="M"></md-radio></div>`,
      ),
    );
    await page.submit();
    expect(page.messages()).to.eql({
      name: 'Your name is required.',
      terms: 'Terms must be accepted.',
      size: 'Size is required.',
    });
    expect(document.activeElement).to.equal(page.control('name'));
    await keys('Al');
    await until(() => /3 characters/.test(page.messages().name));
    await keys('i');
    await click(page.control('terms'));
    await click(page.control('size', 1));
    await until(() => !page.find('[data-error-for]'));
    await page.submit();
    expect(page.submits).to.eql([{ name: 'Ali', terms: 'on', size: 'M' }]);
  });

  it('judges what a formdata listener adds or changes', async () => {
    const page = await mount(form({ body: 'required|min:3', amount: 'integer' }, '<input name="amount">'));
    let body = 'x';
    page.find('form').addEventListener('formdata', ({ formData }) => {
      formData.set('body', body);
      formData.set('amount', formData.get('amount').replace(',', ''));
    });
    await page.fill('amount', '1,000');
    await page.submit();
    expect(page.messages()).to.eql({ body: 'Body needs at least 3 characters.' });
    body = 'long enough';
    await page.submit();
    expect(page.submits).to.eql([{ amount: '1000', body }]);
  });

  it('works with controls whose names hide the form’s own properties', async () => {
    const names =
      'submit action method elements constructor __proto__ length id reset requestSubmit querySelectorAll addEventListener matches contains closest prepend children';
    const [lookups, target] = [await endpoint(), await endpoint()];
    const page =
      await mount(`<validated-form submit="fetch" endpoint="${lookups.url}" rules='{"constructor":"required|unique:t,c","__proto__":"required"}'>
      <form method="post" action="${target.url}">${names
        .split(' ')
        .map((name) => `<input name="${name}">`)
        .join('')}<button>Go</button></form></validated-form>`);
    await page.submit();
    expect(Object.keys(page.messages())).to.eql(['constructor', '__proto__']);
    await page.fill('__proto__', 'a');
    await page.type('constructor', 'b');
    await press('Enter');
    expect((await target.received(1))[0].body).to.contain('constructor=b&__proto__=a');
    expect(page.problems).to.eql([]);
  });

  it('counts a line break as the two characters that the server gets', async () => {
    const page = await mount(form({ note: 'max:3' }, '<textarea name="note">a\nb</textarea>'));
    expect((await page.element.validate()).valid).to.equal(false);
  });

  it('judges a control that joins the form from outside it', async () => {
    const page = await mount(
      `<validated-form rules='{"a":"integer"}'><form id="outer"></form></validated-form><input name="a" form="outer">`,
    );
    await page.fill('a', 'x');
    expect(page.message('a')).to.equal('A must be a whole number.');
  });

  it('adds data-rules to the rules of the element, row by row', async () => {
    const row = (index, value) => `<input name="n[${index}]" value="${value}" data-rules="integer|distinct">`;
    const page = await mount(
      form(
        { 'n.*': 'required' },
        row(0, 1) + row(1, 1) + row(2, '') + row(3, 2) + `<input name="c" value="z" data-rules='["regex:/^(a|b)$/"]'>`,
      ),
    );
    expect((await page.element.validate()).errors).to.have.keys('n.0', 'n.1', 'n.2', 'c');
  });

  it('shows native constraints as it shows rules, with the author’s messages', async () => {
    const page = await mount(
      `<validated-form messages='{"a.required":"Fill in A."}'><form>
        <input name="a" required><input name="b" type="email" value="x"><input name="c" type="number" min="5" value="1">
        <input name="d" pattern="[0-9]+" title="Digits only." value="x"><input name="e"><input name="f" type="date" max="2020-01-01" value="2021-01-01">
        <input name="g" required readonly><button>Go</button></form></validated-form>`,
    );
    page.control('e').setCustomValidity('Not today.');
    await page.submit();
    expect(page.messages()).to.eql({
      a: 'Fill in A.',
      b: 'B must be an e-mail address, such as name@example.com.',
      c: 'C cannot be less than 5.',
      d: 'D is not written in the expected way. Digits only.',
      e: 'Not today.',
      f: 'F cannot be later than 2020-01-01.',
    });
    page.control('a').required = false;
    await pause();
    expect(page.state('a')).to.equal('valid');
  });

  it('holds a control that has no name to its native constraints', async () => {
    const page = await mount(form({}, '<label><input type="checkbox" required> Terms</label>'));
    await page.submit();
    expect([page.submits, page.message(page.find('input'))]).to.eql([[], 'Terms is required.']);
    await click(page.find('input'));
    await page.submit();
    expect(page.submits).to.have.length(1);
  });

  it('serves the form around it, or with none its own controls', async () => {
    const around = await mount(
      `<form><input name="a"><validated-form rules='{"a":"required"}'></validated-form><button>Go</button></form>`,
    );
    await around.submit();
    expect([around.submits, around.messages()]).to.eql([[], { a: 'A is required.' }]);
    const alone = await mount(`<validated-form rules='{"b":"required"}'><input name="b"></validated-form>`);
    await alone.fill('b', ' x ');
    expect((await alone.element.validate()).data).to.eql({ b: 'x' });
  });

  it('skips the rules of a blank field, unless blanks are strict', async () => {
    const page = await mount(form({ a: 'email' }, '<input name="a">'));
    expect((await page.element.validate()).valid).to.equal(true);
    page.element.setAttribute('strict-blanks', '');
    expect((await page.element.validate()).valid).to.equal(false);
  });

  it('leaves out the parts of an excluded field, as soon as it is excluded', async () => {
    const rules = { post: 'exclude_if:collect,on', 'post.street': 'required' };
    const page = await mount(form(rules, '<input type="checkbox" name="collect"><input name="post[street]">'));
    await page.submit();
    expect(page.messages()).to.have.keys('post.street');
    await click(page.control('collect'));
    expect(page.messages()).to.eql({});
    expect((await page.element.validate()).data).to.eql({});
  });
});
