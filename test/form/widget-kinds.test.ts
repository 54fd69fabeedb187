import { expect } from '@open-wc/testing';
import { click, endpoint, form, keys, mount, openPage, pause, press, SCRIPT, until } from '../support/page.js';

/** A textarea behind an editor that writes it only on submit. */
const editor = (
  written = '',
  shown = written,
) => `<div><textarea name="body" style="display: none">${written}</textarea>
  <div><div id="pad" contenteditable aria-label="Rich Text Editor">${shown}</div></div></div>`;

/** A textarea behind an editor that draws its text, and takes keys in a textarea of its own. */
const CODE_EDITOR = `<div><textarea name="body" style="display: none"></textarea>
  <div id="box"><textarea id="keys"></textarea><b>1</b><pre></pre></div></div>`;

describe('a hidden input that a submit listener fills', () => {
  it('is left to the server under an onsubmit handler, which runs once, and only for a valid form', async () => {
    const page = await mount(
      form({ when: 'required', a: 'required' }, '<input id="day"><input name="a"><input type="hidden" name="when">'),
    );
    let runs = 0;
    page.find('form').onsubmit = () => void (page.control('when').value = `run ${++runs}`);
    await page.submit();
    expect([runs, Object.keys(page.messages())]).to.eql([0, ['a']]);
    await page.fill('a', 'x');
    await page.submit();
    expect(page.submits).to.eql([{ a: 'x', when: 'run 1' }]);
  });

  it('is left to the server in a row too, with what rests on it and nothing else', async () => {
    const row = (key, when) =>
      `<input type="hidden" name="id[${key}]"><input name="note[${key}]"><input type="hidden" name="when[${key}]" value="${when}">`;
    const rules = { 'id.*': 'required', 'when.*': 'required|date', 'note.*': 'required_without:when.*|min:3' };
    const page = await mount(form(rules, row(0, '') + row(1, 'never')));
    page.find('form').onsubmit = () => {};
    await page.fill('note[1]', 'x');
    await page.submit();
    expect(Object.keys(page.messages())).to.have.members(['id.0', 'id.1', 'note.1', 'when.1']);
  });

  const PHONE = '<div><input type="tel" name="tel"><input type="hidden" name="full"></div>';

  it('is left to the server beside a filled-in input, also when it holds the last submit’s value', async () => {
    const page = await mount(form({ full: 'required|min:5' }, PHONE));
    page.find('form').addEventListener('submit', () => (page.control('full').value = `+${page.control('tel').value}`));
    for (const number of ['12', '12345']) {
      await page.fill('tel', number);
      await page.submit();
    }
    expect(page.submits.map(({ full }) => full)).to.eql(['+12', '+12345']);
  });

  it('is judged if the page fills it at validated-collect', async () => {
    const page = await mount(form({ full: 'min:5' }, PHONE));
    page.element.addEventListener('validated-collect', () => (page.control('full').value = page.control('tel').value));
    await page.fill('tel', '12');
    await page.submit();
    expect(Object.keys(page.messages())).to.eql(['full']);
  });

  it('is not a record’s key, nor the blank before a checkbox', async () => {
    const page = await mount(
      form(
        { a: 'required_without:id', ok: 'accepted' },
        '<input type="hidden" name="id"><input name="a"><input type="hidden" name="ok"><input type="checkbox" name="ok">',
      ),
    );
    page.find('form').onsubmit = () => {};
    await page.submit();
    expect(Object.keys(page.messages())).to.eql(['a', 'ok']);
  });
});

describe('a control that the widget before it moves away', () => {
  for (const style of ['position: absolute; left: -9999em', 'transform: scale(0)']) {
    it(`stays under ${style}, and the widget takes focus`, async () => {
      const page = await mount(
        form(
          { tags: 'required' },
          `<style>#box + input { ${style} }</style>
           <div><div id="box"><span id="pad" contenteditable style="display: block"></span></div><input name="tags" tabindex="-1"></div>`,
        ),
      );
      await page.submit();
      expect(document.activeElement.id).to.equal('pad');
      expect(page.message(page.find('#pad'))).to.equal('Tags is required.');
      expect(page.find('#box + input')).to.exist;
    });
  }
});

describe('an editor that writes its control only on submit', () => {
  it('is not judged on a text that differs in punctuation', async () => {
    const page = await mount(form({ body: 'max:12' }, editor('<p>Hello!!!</p>', '<p>Hello</p>')));
    await page.submit();
    expect(page.submits).to.have.length(1);
  });

  it('is judged on the text that it shows, until its formatting changes', async () => {
    const page = await mount(
      form({ body: 'max:12' }, editor('<p><b>A &amp;amp; B&amp;#x21;</b></p>', '<p><b>A &amp; B!</b></p>')),
    );
    await page.submit();
    expect(Object.keys(page.messages())).to.eql(['body']);
    page.find('#pad p').textContent = 'A & B!';
    await page.submit();
    expect(page.submits).to.have.length(1);
  });

  it('does not name the field, and keeps its marks when it rewrites its attributes', async () => {
    const page = await mount(form({ body: 'required' }, editor()));
    const pad = page.find('#pad');
    await page.submit();
    for (const name of ['aria-invalid', 'aria-describedby', 'data-validity']) pad.removeAttribute(name);
    await pause(20);
    expect([pad.getAttribute('aria-invalid'), page.message(pad)]).to.eql(['true', 'Body is required.']);
  });

  it('has a second save get through at once if its text has changed, and not otherwise', async () => {
    const target = await endpoint();
    const page = await mount(
      `<validated-form><form method="post" action="${target.url}" target="answer">${CODE_EDITOR}<button>Save</button></form>
       </validated-form><iframe name="answer" hidden></iframe>`,
    );
    let count = 0;
    page.element.addEventListener('submit', (event) => {
      count++;
      event.stopPropagation();
    });
    for (const text of ['a', 'ab', 'ab']) {
      page.find('pre').textContent = text;
      page.find('form').requestSubmit();
    }
    expect(count).to.equal(2);
  });

  it('is judged, empty or not, if it is CodeMirror 5', async () => {
    const page = await mount(form({ body: 'required' }, CODE_EDITOR));
    const save = () => (page.control('body').value = page.find('pre').textContent);
    page.find('#box').CodeMirror = {
      getTextArea: () => page.control('body'),
      getValue: () => page.find('pre').textContent,
      save,
    };
    await page.submit();
    expect(page.messages()).to.eql({ body: 'Body is required.' });
    page.find('pre').textContent = 'x';
    await page.submit();
    expect(page.submits).to.eql([{ body: 'x' }]);
    page.control('body').value = 'Restored';
    await page.element.validate();
    expect(page.control('body').value).to.equal('Restored');
  });
});

describe('an editor that names its hidden input, past a toolbar with a named input', () => {
  const CONTROLS = `<label for="pad">Story</label><input type="hidden" id="f" name="body">
    <div><input name="href" disabled></div><div id="pad" contenteditable input="f"></div><input name="next">`;

  it('takes focus, marks and message', async () => {
    const page = await mount(form({ body: 'required' }, CONTROLS));
    await page.submit();
    expect([document.activeElement.id, page.message(page.find('#pad'))]).to.eql(['pad', 'Story is required.']);
  });

  it('is judged when it is left', async () => {
    const page = await mount(form({ body: 'required' }, CONTROLS));
    await click(page.find('#pad'));
    await click(page.control('next'));
    await until(() => page.messages().body);
  });
});

describe('a field that loses focus by being hidden', () => {
  it('is not judged when an editor takes its place', async () => {
    const page = await mount(form({ body: 'required' }, '<textarea name="body"></textarea><input name="next">'));
    page.control('body').focus();
    page.control('body').style.display = 'none';
    await pause(100);
    page.control('next').focus();
    await pause(20);
    expect(page.messages()).to.eql({});
  });

  async function openModal(fade) {
    const page = await openPage(`<link rel="stylesheet" href="/node_modules/bootstrap/dist/css/bootstrap.css">
      <script src="/node_modules/bootstrap/dist/js/bootstrap.js"></script>${SCRIPT}
      <div class="modal ${fade}" tabindex="-1"><div class="modal-dialog"><div class="modal-content">
        ${form({ a: 'required|min:3' }, '<input name="a"><input name="b"><button type="button" data-bs-dismiss="modal">Cancel</button>')}
      </div></div></div>`);
    const modal = page.find('.modal');
    await new Promise((resolve) => {
      modal.addEventListener('shown.bs.modal', resolve);
      new page.window.bootstrap.Modal(modal).show();
    });
    await click(page.control('a'));
    return page;
  }

  for (const fade of ['', 'fade']) {
    for (const way of ['Escape', 'Cancel']) {
      it(`is not judged when ${way} closes a Bootstrap modal ${fade}`, async () => {
        const page = await openModal(fade);
        await (way === 'Escape' ? press(way) : click(page.find('[data-bs-dismiss]')));
        await until(() => !page.find('.modal').offsetHeight);
        await pause(200);
        expect(page.messages()).to.eql({});
      });
    }
  }

  it('is judged when a click leaves the modal open', async () => {
    const page = await openModal('fade');
    await keys('x');
    await click(page.control('b'));
    await until(() => page.messages().a);
  });
});
