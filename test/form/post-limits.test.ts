import { expect } from '@open-wc/testing';
import { chooseFiles, click, endpoint, openPage, paste, pause, SCRIPT, until } from '../support/page.js';

const ROWS = `<input type="hidden" name="_token" value="t"><validated-rows paste min="1"><button type="button" data-add-row>Add</button>
  <button type="button" data-undo-rows>Undo</button>
  <template><p><input name="p[{i}][name]"><input name="p[{i}][number]"></p></template></validated-rows>`;
const FILES = '<input type="file" name="docs[]" multiple>';
const TOO_MANY = 'There are too many rows to send at once. The most is 3.';

async function limited(limits, controls, { attributes = '', ofForm = '', listener = '' } = {}) {
  const target = await endpoint([{ status: 204, always: true }]);
  const page = await openPage(`<script>var problems = [], heard = 0;
    addEventListener('validated-error', (event) => (event.preventDefault(), problems.push(event.detail.error.message)));
    addEventListener('submit', (event) => { heard++; ${listener} })</script>${SCRIPT}
    <validated-form send-anyway post-limits='${JSON.stringify(limits)}' ${attributes}>
    <form method="post" action="${target.url}" ${ofForm}><button>Save</button>${controls}</form></validated-form>`);
  const notice = () => [...page.find('[role=status]').childNodes].find(({ data }) => data)?.data ?? '';
  const pasteRows = (count) => paste(page.control('p[0][name]'), Array(count).fill('Ann\t1').join('\n'));
  const posts = () => pause(100).then(target.requests);
  return Object.assign(page, { target, notice, pasteRows, posts });
}

const file = (name, size = 1) => new File([new Uint8Array(size)], name);

describe('post-limits', () => {
  for (const attributes of ['', 'submit="fetch"']) {
    it(`says how many rows fit as soon as a paste passes that, and sends nothing until they do ${attributes}`, async () => {
      const page = await limited({ entries: 8 }, ROWS, { attributes });
      await page.pasteRows(5);
      await until(() => page.notice() === TOO_MANY);
      for (let count = 0; count < 3; count++) await page.submit();
      expect([page.notice(), await page.posts(), page.find('[data-send-anyway]')]).to.eql([
        `The form was not sent. ${TOO_MANY}`,
        [],
        null,
      ]);
      expect([...page.window.problems]).to.eql([
        'The form is past "post-limits": its server takes at most 8 entries. In PHP, raise max_input_vars.',
      ]);
      await click(page.find('[data-undo-rows]'));
      await until(() => page.notice() === '');
      await page.pasteRows(3);
      await page.submit();
      await page.target.received(1);
    });
  }

  it('says so at the row that is one too many', async () => {
    const page = await limited({ entries: 8 }, ROWS);
    for (let count = 0; count < 2; count++) await click(page.find('[data-add-row]'));
    expect(page.notice()).to.equal('');
    await click(page.find('[data-add-row]'));
    await until(() => page.notice() === TOO_MANY);
  });

  it('binds a button that skips judging, and gives back a button that a listener has disabled', async () => {
    const page = await limited({ entries: 1 }, '<input name="a"><input name="b">', {
      listener: 'event.submitter.disabled = true',
    });
    page.find('button').formNoValidate = true;
    await page.submit();
    expect([await page.posts(), page.find('button').disabled, /too large/.test(page.notice())]).to.eql([
      [],
      false,
      true,
    ]);
  });

  it('counts what the listeners leave of the form', async () => {
    const page = await limited({ entries: 1 }, '<input name="a"><input name="b">', {
      listener: 'event.target.b.disabled = true',
    });
    await page.submit();
    expect((await page.target.received(1))[0].body).to.equal('a=');
  });

  it('does not bind a script that takes the submit over', async () => {
    const page = await limited({ entries: 1 }, '<input name="a"><input name="b">', {
      listener: 'event.preventDefault()',
    });
    await page.submit();
    expect([page.window.heard, /not sent/.test(page.notice())]).to.eql([1, false]);
  });

  it('only warns under advisory', async () => {
    const page = await limited({ entries: 8 }, ROWS, { attributes: 'advisory' });
    await page.pasteRows(5);
    await page.submit();
    await page.target.received(1);
    expect(page.notice()).to.equal(TOO_MANY);
  });

  const MULTIPART = { ofForm: 'enctype="multipart/form-data"' };

  it('has a file that is too large say so at its field, until another is chosen', async () => {
    const page = await limited({ fileBytes: 2 ** 21 }, FILES, MULTIPART);
    const MESSAGE = 'The file “big.pdf” is too large to send. The most is 2 MB.';
    chooseFiles(page.control('docs[]'), file('a.pdf'), file('big.pdf', 2 ** 21 + 1));
    await until(() => page.message('docs[]') === MESSAGE);
    await page.submit();
    expect([await page.posts(), page.message('docs[]'), page.root.activeElement.name]).to.eql([[], MESSAGE, 'docs[]']);
    chooseFiles(page.control('docs[]'), file('a.pdf'));
    await until(() => !page.message('docs[]') && !page.notice());
    await page.submit();
    await page.target.received(1);
  });

  for (const [limits, words] of [
    [{ files: 2 }, 'There are too many files to send at once. The most is 2.'],
    [{ bytes: 2048 }, 'There is too much to send at once. The most is 2 kB in all.'],
  ]) {
    it(`says for the form: ${words}`, async () => {
      const page = await limited(limits, FILES, MULTIPART);
      chooseFiles(page.control('docs[]'), ...['a', 'b', 'c'].map((name) => file(name, 700)));
      await until(() => page.notice() === words);
      await page.submit();
      expect(await page.posts()).to.eql([]);
    });
  }

  it('lets files be whose form sends only their names', async () => {
    const page = await limited({ files: 1, fileBytes: 1 }, FILES);
    chooseFiles(page.control('docs[]'), file('a', 9), file('b', 9));
    await page.submit();
    await page.target.received(1);
  });

  for (const [limits, words] of [
    [{ entry: 1 }, 'Did you mean "entries"'],
    [{ entries: '1M' }, 'whole number'],
    [[1], 'must be an object'],
  ]) {
    it(`reports ${JSON.stringify(limits)}, and stops nothing`, async () => {
      const page = await limited(limits, '<input name="a"><input name="b">');
      await page.submit();
      await page.target.received(1);
      expect(page.window.problems.join()).to.contain(words);
    });
  }
});
