import { expect } from '@open-wc/testing';
import { chooseFiles, click, keys, pause, press, until } from '../support/page.js';
import { openWith } from '../support/widgets.js';

const isBelow = (message, box) =>
  !box.contains(message) && message.getBoundingClientRect().top >= box.getBoundingClientRect().bottom - 1;

describe('a field with a pop-up', () => {
  const DAY = '<p><label>Day <input name="day"></label></p><p style="height: 330px"></p>';
  const openCalendar = async (options) => {
    const page = await openWith(
      'bootstrap-datepicker',
      { day: 'required|date' },
      DAY,
      `$('[name=day]').datepicker(${options})`,
    );
    await click(page.control('day'));
    return page;
  };

  it('is not left by a click in bootstrap-datepicker, but by the next one elsewhere', async () => {
    const page = await openCalendar('{ startView: 2 }');
    await click(page.find('.year.focused'));
    await pause(400);
    expect(page.messages()).to.eql({});
    await click(page.control('next'));
    expect(await until(() => page.messages().day)).to.equal('Day is required.');
  });

  it('is not judged on a half-typed text, and is once the calendar has closed', async () => {
    const page = await openCalendar('{ autoclose: true, forceParse: false }');
    await keys('x');
    await click(page.find('.datepicker-days .next'));
    expect(page.messages()).to.eql({});
    await click(page.all('.datepicker-days .day')[15]);
    await pause(400);
    await click(page.control('next'));
    await page.reaches('day', 'valid');
  });

  it('is not left by a click on flatpickr’s year', async () => {
    const page = await openWith('flatpickr', { day: 'required' }, DAY, `flatpickr('[name=day]', { animate: false })`);
    await click(page.control('day'));
    await click(page.find('.cur-year'));
    await pause(400);
    expect(page.messages()).to.eql({});
    page.control('next').focus();
    await until(() => page.messages().day);
  });

  it('is not left for a popover that its own button opens, until that closes', async () => {
    const page = await openWith(
      'none',
      { day: 'required' },
      `<input name="day"><button type="button" popovertarget="days">Pick</button>
       <div popover id="days"><button type="button">Next month</button></div>`,
      '',
    );
    for (const element of [page.control('day'), page.find('[popovertarget]'), page.find('#days button')])
      await click(element);
    await pause(400);
    expect(page.messages()).to.eql({});
    await press('Escape');
    await until(() => page.messages().day);
  });

  it('has its marks on flatpickr’s twin when it has no native constraint', async () => {
    const page = await openWith('flatpickr', { day: 'required' }, DAY, `flatpickr('[name=day]', { altInput: true })`);
    await page.submit();
    const twin = page.find('[name=day] + input');
    expect([page.state(twin), twin.ariaInvalid, page.message(twin)]).to.eql(['invalid', 'true', 'Day is required.']);
  });
});

describe('a file behind FilePond', () => {
  for (const [name, rules] of [
    ['cv', { cv: 'required|extensions:pdf' }],
    ['cv[]', { cv: 'required', 'cv.*': 'extensions:pdf' }],
  ]) {
    it(`has the field’s own name in a message below the widget, as ${name}`, async () => {
      const page = await openWith(
        'FilePond',
        rules,
        `<div><label for="cv">Your CV</label><input type="file" id="cv" name="${name}" required ${name === 'cv' ? '' : 'multiple'}></div>`,
        `document.forms[0].enctype = 'multipart/form-data'; window.pond = FilePond.create(document.querySelector('#cv'), { storeAsFile: true })`,
      );
      const browser = await until(() => page.find('.filepond--browser[name]'));
      const choose = async (fileName) => {
        chooseFiles(browser, new page.window.File(['%PDF-1.4'], fileName));
        await until(() => !browser.name && page.find('.filepond--data input')?.files[0]?.name === fileName);
      };
      const expectMessage = async (pattern) => {
        await page.submit();
        expect(Object.values(page.messages()).join('|')).to.match(pattern);
        expect(isBelow(page.find('[data-error-for]'), page.find('.filepond--root'))).to.equal(true);
        expect([page.root.activeElement === browser, browser.ariaInvalid]).to.eql([true, 'true']);
        expect(page.message(browser)).to.match(pattern);
      };
      await expectMessage(/^Your CV is required\.$/);
      await choose('cv.txt');
      await expectMessage(/^Your CV [^|]*pdf[^|]*$/);
      page.window.pond.removeFiles();
      await until(() => browser.name);
      await choose('cv.pdf');
      expect((await page.element.validate()).valid).to.equal(true);
      expect([page.messages(), browser.ariaInvalid]).to.eql([{}, null]);
    });
  }
});

describe('a text behind a real editor', () => {
  const BODY = '<div><label for="body">Body</label><textarea id="body" name="body" required></textarea></div>';

  async function emptySummernote(more) {
    const page = await openWith(
      'Summernote',
      { body: 'required' },
      BODY,
      `$('#body').summernote({ toolbar: [] }); ${more}`,
    );
    await click(page.find('.note-editable'));
    await keys('a');
    await pause(100);
    await press('Backspace');
    await pause(100);
    await page.submit();
    return page;
  }

  it('is posted when Summernote is emptied, since Laravel accepts its markup', async () => {
    const page = await emptySummernote('');
    expect((await page.posted()).get('body')).to.match(/^(?:<p>)?<br>(?:<\/p>)?$/);
  });

  const linesOfManual = async () =>
    /^document[^`]*'formdata'[^`]*/m.exec(await (await fetch('/docs/frameworks.md')).text())[0];

  it('is refused when the manual’s lines blank an empty Summernote', async () => {
    const page = await emptySummernote(await linesOfManual());
    expect(page.messages()).to.eql({ body: 'Body is required.' });
  });

  it('is refused when the same lines blank a TinyMCE of spaces and empty lines, until it has words', async () => {
    const setUp = `tinymce.init({ selector: '#body', license_key: 'gpl', menubar: false }); ${await linesOfManual()}`;
    const page = await openWith('TinyMCE', { body: 'required' }, BODY, setUp);
    await until(() => page.window.tinymce.activeEditor?.initialized);
    await click(page.find('.tox iframe'));
    await keys('  ');
    await press('Enter');
    await page.submit();
    expect(page.messages()).to.eql({ body: 'Body is required.' });
    await keys('Hello');
    await until(() => !page.messages().body);
    await page.submit();
    expect((await page.posted()).get('body')).to.contain('Hello');
  });

  for (const [library, controls, setUp, box] of [
    ['CodeMirror', BODY, `CodeMirror.fromTextArea(document.querySelector('#body'))`, '.CodeMirror'],
    ['Trix', '<input type="hidden" id="body" name="body"><trix-editor input="body"></trix-editor>', '', 'trix-editor'],
  ]) {
    it(`is judged and posted from ${library}`, async () => {
      const page = await openWith(library, { body: 'required' }, controls, setUp);
      await pause(100);
      await page.submit();
      expect(page.messages()).to.eql({ body: 'Body is required.' });
      expect([isBelow(page.find('[data-error-for]'), page.find(box)), page.state(page.find(box))]).to.eql([
        true,
        'invalid',
      ]);
      await keys('Hello');
      await until(() => !page.messages().body);
      await page.submit();
      expect((await page.posted()).get('body')).to.contain('Hello');
    });
  }
});
