import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BUILT_IN_RULES } from '../../src/parts/all-rules.js';
import de from '../../src/locales/de.js';
import en from '../../src/locales/en.js';
import { errorsOf, messageFor } from '../support/judge.js';

describe('messages', () => {
  it('begins each item of :Values with a capital', async () => {
    const messages = { in: ':values|:Values|:VALUES', required_without_all: ':Values' };
    assert.deepEqual(
      await errorsOf(
        { rules: { a: 'in:red,dark blue', b: 'required_without_all:first_name,city' }, messages },
        { a: 'x' },
      ),
      {
        a: ['red, dark blue|Red, Dark blue|RED, DARK BLUE'],
        b: ['First name / City'],
      },
    );
  });

  it('has English for every rule that can fail', () => {
    const failing = Object.keys(BUILT_IN_RULES).filter(
      (name) => BUILT_IN_RULES[name].compile && !BUILT_IN_RULES[name].excludes,
    );
    const wordless = failing.filter(
      (name) =>
        !name
          .split(':')[0]
          .split('.')
          .reduce((texts, key) => texts?.[key], en),
    );
    assert.deepEqual(wordless, ['can', 'server']);
  });

  it('takes path.rule, then rule, then path, then the catalog’s custom section, then the catalog', async () => {
    const messages = { 'a.*.min': '1', min: '2', 'a.*': '3' };
    const catalog = { custom: { 'a.*': { min: '4' } }, 'min.string': '5' };
    const said = [];
    for (const [source, key] of [
      ...Object.keys(messages).map((key) => [messages, key]),
      [catalog, 'custom'],
      [catalog, 'min.string'],
      [{}, ''],
    ]) {
      said.push((await errorsOf({ rules: { 'a.*': 'min:2' }, messages, catalog }, { a: ['x'] }))['a.0'][0]);
      delete source[key];
    }
    assert.deepEqual(said, ['1', '2', '3', '4', '5', 'A.0 needs at least 2 characters.']);
  });

  it('fills every placeholder of a row, in each case', async () => {
    const messages = {
      in: ':attribute :Attribute :ATTRIBUTE :input :index :position :second-position :second-index :ordinal-position :values :other',
    };
    const definition = { rules: { 'a.*.b.*': 'in:p,q' }, messages, labels: { 'a.*.b.*': 'line :second-position' } };
    assert.deepEqual(await errorsOf(definition, { a: { 1: { b: { 4: 'x' } } } }), {
      'a.1.b.4': ['line 5 Line 5 LINE 5 x 1 2 5 4 2nd p, q :other'],
    });
  });

  it('never reads a value as a placeholder', async () => {
    const more = { messages: { max: ':input / :attribute / :max' }, labels: { field: ':input $&' } };
    assert.equal(await messageFor('max:1', ':max :attribute $1', more), ':max :attribute $1 / :input $& / 1');
  });

  it('uses the attributes and values of a Laravel language file, with [] for an empty section', async () => {
    const catalog = {
      required_if: ':attribute, :other, :value',
      custom: [],
      attributes: { card: 'Karte' },
      values: { kind: { cc: 'Kreditkarte' } },
    };
    assert.deepEqual(await errorsOf({ rules: { card: 'required_if:kind,cc' }, catalog }, { kind: 'cc' }), {
      card: ['Karte, kind, Kreditkarte'],
    });
  });

  it('counts one in the singular', async () => {
    assert.equal(await messageFor('max:1', 'ab'), 'Field can have at most 1 character.');
  });

  it('cuts a long value short', async () => {
    const errors = await errorsOf({ rules: { a: 'required_if:b,1', c: 'lt:b' } }, { b: `${'0'.repeat(9000)}1`, c: 5 });
    assert.deepEqual(
      Object.values(errors).map(([message]) => message.length < 300),
      [true, true],
    );
  });

  it('spells out a relative date in the server’s zone, but for a plain word in English', async (test) => {
    test.mock.method(Date, 'now', () => Date.UTC(2030, 5, 10, 23, 30));
    const said = (rules, more) => messageFor(rules, '2031-01-01', { timeZone: 'Asia/Tokyo', ...more });
    assert.equal(await said('before:-18 years'), 'Field must be earlier than 2012-06-11.');
    assert.equal(await said('before:+2 hours'), 'Field must be earlier than 2030-06-11 10:30.');
    assert.equal(await said('before:today'), 'Field must be earlier than today.');
    assert.equal(await said('before:1 May 2030'), 'Field must be earlier than 1 May 2030.');
    assert.match(await said('before:today', { catalog: de }), /vor 2030-06-11 liegen/);
    assert.match(
      await said('before:today', { catalog: { ...de, values: { field: { today: 'heute' } } } }),
      /vor heute/,
    );
    assert.equal(await said('before:-18 years', { messages: { before: ':date' } }), '-18 years');
    assert.equal(await messageFor('date_format:H:i|after:09:00', '08:00'), 'Field must be later than 09:00.');
  });

  it('takes a catalog whose keys begin with the name of Laravel’s file', async () => {
    for (const catalog of [{ 'validation.integer': 'No.' }, { validation: { integer: 'No.' } }])
      assert.equal(await messageFor('integer', 'x', { catalog }), 'No.');
  });

  it('shows a date format by an example', async () => {
    assert.equal(await messageFor('date_format:d/m/Y', 'soon'), 'Field must be written like 31/12/2030.');
  });
});

describe('what people type', () => {
  const TYPED = [
    ['email', 'ann\u200b@example.com', 'hidden'],
    ['in:New York', 'New\u00a0York', 'hidden'],
    ['max:4', 'Jose\u0301', 'accents'],
    ['in:José', 'Jose\u0301', 'accents'],
    ['integer', '１２３', 'width'],
    ['integer', '١٢٣', 'width'],
    ['digits:4', '12 34', 'spaces'],
    ['numeric', '12,50', 'comma'],
    ['decimal:2', '1.234,50', 'comma'],
    ['integer', '1,000', 'comma'],
    ['integer', '007', 'zeros'],
    ['date', '31/12/2030', 'day_first'],
    ['numeric', '１ ０００,5', 'width', 'spaces', 'comma'],
    ['date_format:d/m/Y', '5/6/2030', 'padding'],
    ['date_format:H:i', '9:30', 'padding'],
    ['date_format:Y-m-d', '5/6/2030', 'day_first'],
    ['integer', '12.345.678', 'separators'],
    ['decimal:0,2', '12.345.678', 'separators'],
    ['integer', '19.999', 'separators'],
    ['decimal:0,2', '19.999'],
    ['decimal:0,2', '１９.９９９'],
    ['multiple_of:0.5', '1.250'],
    ['digits:7', '１２３-４５６７', 'width', 'separators'],
    ['integer', '1.5'],
    ['decimal:2', '12.5'],
    ['integer', '12x'],
    ['max:3', 'a b c'],
    ['integer', '1,5'],
  ];
  for (const [rules, value, ...hints] of TYPED) {
    it(`refuses ${JSON.stringify(value)} under ${rules}, with ${hints.join(', ') || 'no hint'}`, async () => {
      const message = await messageFor(rules, value);
      assert.deepEqual(
        Object.keys(en.hints).filter((hint) => message.includes(en.hints[hint])),
        hints,
      );
    });
  }

  it('hints in the catalog’s language, and adds nothing to the application’s own words', async () => {
    assert.ok((await messageFor('numeric', '1,5', { catalog: de })).endsWith(de.hints.comma));
    assert.equal(await messageFor('numeric', '1,5', { catalog: { numeric: 'No.' } }), 'No.');
    assert.equal(await messageFor('numeric', '1,5', { messages: { numeric: 'No.' } }), 'No.');
  });
});
