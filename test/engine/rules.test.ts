import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createValidator, DefinitionError } from '../../src/engine/index.js';
import { assertVerdicts, errorsOf, formData } from '../support/judge.js';

const bytes = (text, name = 'upload', type = '') => new File([Buffer.from(text, 'latin1')], name, { type });
const BMP = bytes(`BM${'\0'.repeat(12)}\x28\0\0\0\x03\0\0\0\xfe\xff\xff\xff`);

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

const VERDICTS = [
  ['password', ['12345678'], ['1234567', 12345678]],
  ['password:min=4,max=6,mixed,numbers,symbols', ['Ab1!', 'Éé٣ x'], ['ab1!', 'Abc!', 'Ab12', 'Ab1!xyz']],
  ['password:3,letters', ['12a'], ['123', '1a']],
  ['numeric|max:0.3', ['0.3', '3e-1'], ['0.30000000000000001', '1e1001', '9'.repeat(2000)]],
  ['integer|max:9223372036854775806', ['9223372036854775806', 5n], ['9223372036854775807']],
  ['multiple_of:0.01', ['19.99', 1.1], ['0.001']],
  [
    'json',
    [nested(511), `["${'['.repeat(600)}\\""]`, '"\\ud83d\\uDE00"', '"\\\\ud800"'],
    [nested(512), '"\\ud800"', '"\\udc00"', '"\\ud800a\\udc00"'],
  ],
  ['max:2', ['😀😀'], ['😀😀😀']],
  ['email:strict', ['a@example.com'], ['a@example', '"a b"@example.com', 'a(note)@example.com']],
  ['email', ['"a b"@example.com', 'a(note)@example.com'], ['😀@example.com', 'a\u200b@example.com']],
  ['url', ['redis://host:6379', 'https://u:p@example.com'], ['javascript://example.com/%0aalert(1)']],
  ['timezone:asia', ['Asia/Kolkata'], ['Asia/Calcutta', 'Europe/Paris']],
  ['timezone:all_with_bc', ['Asia/Calcutta', 'US/Eastern'], ['Mars/Olympus']],
  ['uuid:max', ['ffffffff-ffff-ffff-ffff-ffffffffffff'], ['00000000-0000-0000-0000-000000000000']],
  ['date', ['Mon, 15 Jun 2026', '15 VI 2026', '20260615', new Date(0)], ['today', '2026-02-29', new Date(NaN)]],
  ['date_format:l jS F Y', ['Monday 22nd June 2026'], ['Tuesday 22nd June 2026', 'Monday 22th June 2026']],
  ['required|regex:/^(a|b)$/|max:1', ['a', 'b'], ['c']],
  [['in:a|b'], ['a|b'], ['a']],
  [[['in', 'a,b', 'c']], ['a,b', 'c'], ['a']],
  ['regex:/^.{2}$/', ['ab', 'é', 'ab\n'], ['éé']],
  ['regex:/^\\w{2}$/u', ['éé'], ['é!']],
  ['regex:/^[^\\W_]+$/u', ['é1'], ['a_']],
  ['regex:/^(?<x>a)(b)\\2\\k<x>$/', ['abba'], ['abab']],
  ['regex:/^a++a$|^(?>b+)c$/', ['bbc'], ['aaa']],
  ['regex:~^a b # note~x', ['ab'], ['a b']],
  ['regex:/(?i)^\\Qa.b\\E$/D', ['A.B'], ['axb', 'a.b\n']],
  ['mimes:docx', [bytes('PK\x03\x04 word/document.xml')], [bytes('PK\x03\x04 other', 'a.docx')]],
  ['mimes:csv', [bytes('a,b\n1,2\n'), bytes('\xef\xbb\xbfa,b\r\n1,2\r\n')], [bytes('\0\x01', 'a.csv', 'text/csv')]],
  ['mimes:txt', [bytes('1 < 2')], [bytes('\xef\xbb\xbfHello <script>')]],
  ['mimes:pdf,ics,vcf', [bytes('\n%PDF-1.4'), bytes('BEGIN:VCALENDAR'), bytes('BEGIN:VCARD')], [bytes('PDF')]],
  [['date_format:Y-m-d|after:2030-01-01'], ['2031-01-01'], ['2029-01-01']],
  ['email:dns', ['a@example.com'], [[1], 'a'], { customRules: { 'email:dns': () => true } }],
  ['mimes:dwg', [bytes('AC1032\0\0', 'plan.dwg')], [bytes('%PDF-1.4', 'plan.dwg')]],
  ['image', [BMP], [bytes('\0\0', 'a.png', 'image/png'), bytes('<svg></svg>')]],
  ['dimensions:width=3,height=2', [BMP], [bytes('\x89PNG\r\n'), bytes('\xff\xd8\xff\xe0\0\0'), 'text']],
  ['encoding:UTF-8', [bytes('\xc3\xa9'), 'é'], [bytes('\xe9'), '\ud800']],
];

describe('rules', () => {
  for (const [rules, accepted, refused, more] of VERDICTS) {
    it(`${rules} takes ${accepted.length} values and refuses ${refused.length}`, () =>
      assertVerdicts(rules, accepted, refused, more));
  }

  it('reads "today" in the server’s time zone, which is UTC unless given', async (test) => {
    test.mock.method(Date, 'now', () => Date.UTC(2026, 5, 15, 23));
    await assertVerdicts('date_equals:today', ['2026-06-15'], ['2026-06-16']);
    await assertVerdicts('date_equals:today', ['2026-06-16'], ['2026-06-15'], { timeZone: 'Asia/Tokyo' });
  });

  it('counts days on the calendar and hours on the clock across a change of daylight saving', async (test) => {
    const inNewYork = { timeZone: 'America/New_York' };
    test.mock.method(Date, 'now', () => Date.parse('2026-03-07T12:00-05:00'));
    await assertVerdicts('date_equals:+1 day', ['2026-03-08 12:00'], ['2026-03-08 13:00'], inNewYork);
    await assertVerdicts('date_equals:+24 hours', ['2026-03-08 13:00'], ['2026-03-08 12:00'], inNewYork);
    await assertVerdicts(
      'date_format:Y-m-d H:i|date_equals:2026-03-08 03:30',
      ['2026-03-08 02:30'],
      ['2026-03-08 01:30'],
      inNewYork,
    );
    await assertVerdicts('date_equals:2026-11-01 01:30', ['2026-11-01T05:30Z'], ['2026-11-01T06:30Z'], inNewYork);
  });

  it('reads relative dates', async (test) => {
    test.mock.method(Date, 'now', () => Date.UTC(2026, 5, 15, 12));
    const MEANINGS = {
      'next monday': '2026-06-22',
      'last friday': '2026-06-12',
      'sunday this week': '2026-06-21',
      'first monday of next month': '2026-07-06',
      'last day of february 2028': '2028-02-29',
      'today +5 weekdays': '2026-06-22',
      '3 days ago': '2026-06-12 12:00',
      '2026-01-31 +1 month': '2026-03-03',
      '2026-W25-3': '2026-06-17',
    };
    for (const [text, date] of Object.entries(MEANINGS))
      await assertVerdicts(`date_equals:${text}`, [date], ['2000-01-01']);
  });

  it('lists a rule that only the application can judge as unchecked, unless the application supplies it', async () => {
    const rules = {
      a: 'current_password:api',
      b: 'email:rfc,dns,spoof',
      c: 'timezone:per_country,NZ',
      d: 'active_url',
    };
    const data = { a: 'x', b: 'b@example.com', c: 'Pacific/Auckland', d: 'https://example.com' };
    assert.deepEqual(await createValidator({ rules }).validate(data), {
      valid: false,
      errors: {},
      unchecked: ['a', 'b', 'c', 'd'],
    });
    const customRules = {
      current_password: () => true,
      'email:dns': () => false,
      'timezone:per_country': (_, { parameters }) => parameters[0] === 'NZ',
    };
    const { errors, unchecked } = await createValidator({ rules, customRules }).validate(data);
    assert.deepEqual([errors, unchecked], [{ b: ['B must be an e-mail address, such as name@example.com.'] }, ['d']]);
  });

  it('skips the rules of a blank form field, but not of a null in plain data or under strictBlanks', async () => {
    const rules = { a: 'email' };
    assert.deepEqual(await errorsOf({ rules }, formData([['a', ' ']])), {});
    assert.ok((await errorsOf({ rules, strictBlanks: true }, formData([['a', ' ']]))).a);
    assert.ok((await errorsOf({ rules }, { a: null })).a);
  });

  it('hands on as a list what the list rule accepts', async () => {
    const rules = { a: 'required|list', 'a.*': 'required' };
    assert.deepEqual((await createValidator({ rules }).validate({ a: { 0: 'x', 1: 'y' } })).data, { a: ['x', 'y'] });
  });

  it('adds a later * path to a plain one, and lets a later plain path replace it, as Laravel does', async () => {
    assert.ok((await errorsOf({ rules: { 'a.0': 'string', 'a.*': 'integer' } }, { a: ['x'] }))['a.0']);
    assert.deepEqual(await errorsOf({ rules: { 'a.*': 'integer', 'a.0': 'string' } }, { a: ['x'] }), {});
    assert.deepEqual(await errorsOf({ rules: { 'a.0': 'string', 'a.*': 'required' } }, { a: [] }), {});
  });
});

describe('a number in a date comparison', () => {
  it('is a timestamp, unless it is a text of digits alone', () =>
    assertVerdicts('before:2020-01-01', ['9.30', '-5', 20300101, '20191231'], ['20300101', '1900000000.5']));
});

describe('a mistake in a definition', () => {
  const MISTAKES = [
    ['emial', /Field "a.\*", rule "emial": there is no such rule. Did you mean "email"\?/],
    ['phone', /there is no such rule\.$/],
    ['email:anything', /Use one of: rfc, strict/],
    ['between:1', /rule "between": it needs 2 parameters/],
    ['max:ten', /"ten" is not a number/],
    ['email:dsn', /Did you mean "dns"/],
    ['password:number', /Did you mean "numbers"/],
    ['dimensions:min_with=1', /Did you mean "min_width"/],
    ['regex:^a$', /needs delimiters/],
    ['regex:/(a/', /never closed/],
    ['regex:/a/g', /unknown flag "g"/],
    ['regex:/(a(?R))/', /JavaScript cannot express/],
    ['regex:/a\\Kb/', /JavaScript cannot express/],
    ['regex:/a(?i)b/', /JavaScript cannot express/],
    ['regex:/(?(1)a|b)/', /JavaScript cannot express/],
    ['unique:users', /needs a column/],
    ['exists:users,id,team', /"team" has no value/],
    ['matches_record:users,id,name', /column=field/],
    [[null], /is no rule/],
    [{ when: () => true, rule: 'required' }, /is no rule/],
    ['dimensions:max_width=abc', /needs a number/],
    [{ when: () => false, rules: 'requird' }, /Did you mean "required"/],
  ];
  for (const [rules, message] of MISTAKES) {
    it(`is named for ${JSON.stringify(rules)}`, () => {
      assert.throws(
        () => createValidator({ rules: { 'a.*': rules } }),
        (error) => error instanceof DefinitionError && message.test(error.message),
      );
    });
  }

  it('is named for a time zone, a partial *, and options of the wrong shape or name', () => {
    assert.throws(() => createValidator({ include: { billing: 'address' } }), /"include" must be a list/);
    assert.throws(() => createValidator({ rules: {}, attributes: { a: 'A' } }), /under "labels"/);
    assert.throws(() => createValidator({ rules: {}, timeZone: 'Mars/Olympus' }), /not a time zone/);
    assert.throws(() => createValidator({ rules: { 'item_*': 'string' } }), /whole key/);
    assert.throws(() => createValidator({ email: 'required' }), /under "rules"/);
    assert.throws(() => createValidator({ rules: ['required'] }), /must be an object/);
  });
});
