import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { dateNotation } from '../../src/parts/paste/notation/dates.js';
import { sheetLocales } from '../../src/parts/paste/notation/locales.js';
import { readAll } from '../../src/parts/paste/notation/notation.js';
import { numberNotation } from '../../src/parts/paste/notation/numbers.js';
import { seeded } from '../support/random.js';

const NUMBERS = numberNotation(sheetLocales([]));
const DATES = dateNotation(sheetLocales([]), 2030);

/** For each cell its value, the values that it may have, or nothing. */
function read(cells, notation) {
  const { certain, readings } = readAll(cells, notation);
  const offered = (cell) => [...new Set(readings.flatMap(({ values }) => values.get(cell) ?? []))];
  return cells.map((cell) => certain.get(cell) ?? (offered(cell).length ? offered(cell) : undefined));
}

/** Each cell is read exactly, or is in doubt, and then one of the readings has them all right. Tells whether any is. */
function assertReadable(cells, values, notation) {
  const { certain, readings } = readAll(cells, notation);
  const all = (readings.length ? readings : [{ values: new Map() }]).map((reading) =>
    cells.map((cell) => certain.get(cell) ?? reading.values.get(cell)),
  );
  assert.ok(all.map(String).includes(`${values}`), JSON.stringify({ cells, values, all }));
  const examples = readings.map((reading) => `${reading.examples.map((text) => [text, reading.values.get(text)])}`);
  assert.equal(new Set(examples).size, examples.length, `${examples}`);
  return readings.length > 0;
}

describe('a column of numbers', () => {
  for (const [cells, expected] of [
    ['2,400|$0.15', ['2400', '0.15']],
    ['1.250,50 €|1.250', ['1250.50', '1250']],
    ['1 250,5|-1 250', ['1250.5', '-1250']],
    ['１２，５００．５|١٢٫٥', [['12500.5'], ['12.5']]],
    ['１２|1 250|$5|007', ['12', '1250', '5', '007']],
    ['CHF 1’250.50|1,25,000|Rs.500|12 zł', ['1250.50', '125000', '500', '12']],
    ['($1,250.50)|−3|7-|12,-|1.5E+3', ['-1250.50', '-3', '-7', '12', '1.5E+3']],
    ['2,400|7', [['2400', '2.400'], '7']],
    ['1.5|1,5|1.250', [['1.5'], ['1.5'], ['1.250', '1250']]],
    ['5%|5 kg|5K|50¢|1-2|1/2|1,2,3|--5|14.03.2031|n/a', Array(10).fill(undefined)],
  ]) {
    it(`reads ${cells}`, () => assert.deepEqual(read(cells.split('|'), NUMBERS), expected));
  }
});

describe('a column of dates', () => {
  for (const [cells, expected] of [
    ['3/14/2031|3/4/2031', ['2031-03-14', '2031-03-04']],
    ['14.03.2031|3.4.2031', ['2031-03-14', '2031-04-03']],
    ['2031/03/14|14 Mar 2031|March 14th, 2031|14. Mrz 2031|mar, 14 mar 2031', Array(5).fill('2031-03-14')],
    ['3/4/2031|3/3/2031|2031/1/2', [['2031-03-04', '2031-04-03'], '2031-03-03', '2031-01-02']],
    ['14/3/2031|3/14/2031', [['2031-03-14'], ['2031-03-14']]],
    ['3/14/85', [['1985-03-14']]],
    ['3/14/2031 2:30 PM|3/14/2031 12:05 am', ['2031-03-14T14:30', '2031-03-14T00:05']],
    ['30.02.2031|14 Mar|47921|14 Jui 2031|21/11/1452|14/3/2574|R13.3.14', Array(7).fill(undefined)],
  ]) {
    it(`reads ${cells}`, () => assert.deepEqual(read(cells.split('|'), DATES), expected));
  }

  it('has the months of the person’s own language, and passes over a lang that is none', () => {
    assert.deepEqual(read(['14 maart 2031'], dateNotation(sheetLocales(['not a tag', 'nl_NL']), 2030)), ['2031-03-14']);
  });
});

describe('a round trip through the locale of a catalog', () => {
  const CURRENCIES = {
    en: 'USD',
    es: 'EUR',
    'zh-CN': 'CNY',
    de: 'EUR',
    fr: 'EUR',
    'pt-BR': 'BRL',
    ja: 'JPY',
    ru: 'RUB',
    ar: 'SAR',
    'ar-EG': 'EGP',
  };
  for (const [locale, currency] of Object.entries(CURRENCIES)) {
    it(`gives each number and date of ${locale} back, or offers it`, () => {
      let doubts = 0;
      for (let seed = 1; seed <= 150; seed++) {
        const { below, pick } = seeded(seed);
        const column = (make) => Array.from({ length: 1 + below(4) }, make);
        const places = below(4);
        const numbers = column(() =>
          (((1 + below(10 ** (1 + below(8)))) * pick([1, 1, -1])) / 10 ** places).toFixed(places),
        );
        const { format } = new Intl.NumberFormat(locale, {
          minimumFractionDigits: places,
          maximumFractionDigits: places,
          useGrouping: !!below(4),
          ...pick([{}, { style: 'currency', currency, currencySign: pick(['standard', 'accounting']) }]),
        });
        doubts += assertReadable(numbers.map(format), numbers, NUMBERS);

        const days = column(() => new Date(Date.UTC(1975 + below(70), 0, 1 + below(365))));
        const numeric = { year: 'numeric', month: '2-digit', day: '2-digit' };
        const style = pick([numeric, ...['short', 'medium', 'long', 'full'].map((dateStyle) => ({ dateStyle }))]);
        const written = days.map((day) => day.toLocaleDateString(locale, { ...style, timeZone: 'UTC' }));
        doubts += assertReadable(
          written,
          days.map((day) => day.toISOString().slice(0, 10)),
          DATES,
        );
      }
      assert.ok(doubts < 100, `${doubts} of 300 columns were in doubt`);
    });
  }
});

describe('what LibreOffice 7.4 shows in its own formats', () => {
  const SHOWN = {
    'en-US': {
      numbers: [
        '1,250.50|-2,400.00|0.15',
        '$1,250.50|-$2,400.00|$0.15',
        '1,250.50 |(2,400.00)|0.15 ',
        '1,250.50 USD|-2,400.00 USD|0.15 USD',
      ],
      dates: [
        '03/14/31|04/03/31',
        '03/14/2031|04/03/2031',
        'Friday, March 14, 2031|Thursday, April 3, 2031',
        'Mar 14, 31|Apr 3, 31',
      ],
    },
    'de-DE': {
      numbers: ['1250,50|-2400,00|0,15', '1.250,50|-2.400,00|0,15', '1.250,50 €|-2.400,00 €|0,15 €'],
      dates: [
        '14.03.31|03.04.31',
        '14.03.2031|03.04.2031',
        'Fr, 14. März 2031|Do, 3. April 2031',
        '14. Mär 31|3. Apr 31',
      ],
    },
    'fr-FR': {
      numbers: ['1\u00a0250,50|-2\u00a0400,00|0,15', '1\u00a0250,50 €|-2\u00a0400,00 €|0,15 €'],
      dates: ['14/03/2031|03/04/2031', 'vendredi 14 mars 2031|jeudi 3 avril 2031', '14 mars 31|3 avr. 31'],
    },
    'ja-JP': {
      numbers: ['￥1,250.50|-￥2,400.00|￥0.15'],
      dates: ['31/03/14|31/04/03', '2031/03/14|2031/04/03', '2031年3月14日（金）|2031年4月3日（木）'],
    },
  };
  for (const [locale, { numbers, dates }] of Object.entries(SHOWN)) {
    it(`is read exactly, or offered, for ${locale}`, () => {
      for (const cells of numbers)
        assert.ok(!assertReadable(cells.split('|'), ['1250.50', '-2400.00', '0.15'], NUMBERS));
      for (const cells of dates) assertReadable(cells.split('|'), ['2031-03-14', '2031-04-03'], DATES);
    });
  }
});
