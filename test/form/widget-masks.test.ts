import { expect, fixture } from '@open-wc/testing';
import { shownBy, showValues } from '../../src/parts/widgets/widget-values.js';
import { click, itAtOnce, keys, press, until } from '../support/page.js';
import { loadLibrary, openWith } from '../support/widgets.js';

const MASKS = {
  AutoNumeric: {
    rule: 'required|numeric|min:100',
    setUp: (isBare) => `new AutoNumeric('#a', { unformatOnSubmit: ${isBare} })`,
    wrong: '50',
    right: '1250.5',
    shown: '1,250.50',
  },
  Inputmask: {
    rule: 'required|digits:7',
    setUp: (isBare) =>
      `Inputmask({ mask: '(999) 99-99', autoUnmask: ${!isBare}, removeMaskOnSubmit: ${isBare} }).mask('#a')`,
    wrong: '555',
    right: '5551234',
    shown: '(555) 12-34',
  },
};

for (const [library, { rule, setUp, wrong, right, shown }] of Object.entries(MASKS)) {
  describe(`a text behind ${library}`, () => {
    const CONTROL = '<input id="a" name="a" required aria-label="Amount">';

    for (const attributes of ['', 'submit="fetch"']) {
      it(`is judged and posted without its mask ${attributes}`, async () => {
        const control = CONTROL.replace('required', 'required pattern="[0-9.]+"');
        const page = await openWith(library, { a: rule }, control, setUp(true), attributes);
        await page.fill('a', wrong);
        await page.submit();
        expect(page.state('a')).to.equal('invalid');
        await page.type('a', '');
        await keys(right);
        await page.reaches('a', 'valid');
        await press('Tab');
        expect(page.control('a').value).to.equal(shown);
        await page.submit();
        expect((await page.posted()).get('a')).to.equal(right);
      });
    }

    it('is judged as shown where it is posted so', async () => {
      const page = await openWith(library, { a: ['required', `in:"${shown}"`] }, CONTROL, setUp(false));
      await click(page.control('a'));
      await press('Enter');
      expect(await until(() => page.messages().a)).to.equal('Amount is required.');
      await page.fill('a', right);
      await page.submit();
      expect([new FormData(page.find('form')).get('a'), page.messages()]).to.eql([shown, {}]);
      expect((await page.posted()).get('a')).to.equal(shown);
    });
  });
}

describe('a value that is set through a widget', () => {
  const GERMAN = { decimalCharacter: ',', digitGroupSeparator: '.' };

  itAtOnce('is the number that AutoNumeric showed', async () => {
    await loadLibrary('AutoNumeric');
    for (const [options, text, number] of [
      [{ currencySymbol: '$' }, '-$1,250.50', -1250.5],
      [{ ...GERMAN, decimalPlaces: 0 }, '1.250', 1250],
      [{ ...GERMAN, currencySymbol: ' kr.', currencySymbolPlacement: 's' }, '1.250,50 kr.', 1250.5],
      [{ rawValueDivisor: 100, suffixText: '%' }, '12.50%', 0.125],
    ]) {
      const input = await fixture('<input>');
      const mask = new window.AutoNumeric(input, options);
      showValues(input, [text]);
      expect([shownBy(input), mask.getNumber()]).to.eql([[text], number]);
    }
  });

  const SELECT = '<select id="it"><option>Lima<option>Oslo</select>';
  const WIDGETS = {
    Inputmask: ['<input id="it">', (it) => window.Inputmask('a-aaa').mask(it), (box) => box.firstChild.value, 'O-slo'],
    Select2: [SELECT, (it) => window.jQuery(it).select2(), (box) => box.querySelector('.select2').textContent],
    'Tom Select': [SELECT, (it) => new window.TomSelect(it), (box) => box.querySelector('.item').textContent],
    CodeMirror: [
      '<textarea id="it"></textarea>',
      (it) => window.CodeMirror.fromTextArea(it),
      (box) => box.querySelector('.CodeMirror-line').textContent,
    ],
    Trix: [
      '<input type="hidden" id="it"><trix-editor input="it"></trix-editor>',
      (it) => until(() => it.parentElement.lastChild.editor),
      (box) => box.lastChild.textContent,
    ],
  };
  for (const [library, [markup, setUp, seenIn, seen = 'Oslo']] of Object.entries(WIDGETS)) {
    itAtOnce(`is shown by ${library}`, async () => {
      await loadLibrary(library);
      const box = await fixture(`<div>${markup}</div>`);
      const control = box.querySelector('#it');
      await setUp(control);
      showValues(control, ['Oslo']);
      await until(() => seenIn(box) === seen);
      expect(shownBy(control)[0]).to.contain(seen);
    });
  }
});
