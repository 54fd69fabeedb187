import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createValidator, defineRule, defineRuleSet, RuleError } from '../../src/engine/index.js';
import { errorsOf, messageFor } from '../support/judge.js';

// Every way of extending is tried as it is, and again with each function answering later.
for (const [name, maybe] of [
  ['at once', (work) => work],
  [
    'async',
    (work) =>
      async (...given) =>
        work(...given),
  ],
]) {
  describe(`extending, ${name}`, () => {
    it('adds a global rule with a message, which a list item can join with |', async () => {
      defineRule('numericarray', {
        test: maybe((items) => items.every(Number.isInteger)),
        message: ':Attribute takes integers.',
      });
      assert.equal(await messageFor(['array|numericarray'], [1, 'x']), 'Field takes integers.');
      assert.equal(await messageFor('array|numericarray', [1, 2]), undefined);
    });

    it('keeps a rule to one validator', async () => {
      assert.equal(
        await messageFor('odd', 2, { customRules: { odd: maybe((value) => value % 2 === 1) } }),
        'Field is not valid.',
      );
      assert.throws(() => createValidator({ rules: { a: 'odd' } }), /no such rule/);
    });

    it('takes an object and a function in a list, in order, and stops at bail', async () => {
      const rules = [
        { passes: maybe(() => false), message: ({ path }) => `Not ${path}.` },
        maybe(() => 'Nor :attribute.'),
        'integer',
      ];
      assert.equal(await messageFor(rules, 'x'), 'Not field. | Nor field. | Field must be a whole number.');
      assert.equal(await messageFor(['bail', ...rules], 'x'), 'Not field.');
    });

    it('runs only an implicit rule on a missing value', async () => {
      const test = maybe(() => 'Ran.');
      assert.deepEqual(
        await errorsOf(
          { rules: { a: 'one', b: 'two' }, customRules: { one: { test, implicit: true }, two: test } },
          {},
        ),
        { a: ['Ran.'] },
      );
    });

    it('fills a rule’s own placeholder, also in a message that overrides it', async () => {
      const words = {
        test: maybe(() => false),
        message: 'At most :limit.',
        replace: ({ parameters }) => ({ limit: parameters[0] }),
      };
      assert.equal(await messageFor('words:3', 'x', { customRules: { words } }), 'At most 3.');
      assert.equal(await messageFor('words:3', 'x', { customRules: { words }, messages: { words: ':limit!' } }), '3!');
    });

    it('lets after hooks see the data and the errors, and fault any path', async () => {
      const after = [
        maybe(({ data, addError }) => addError('total', `${data.a}`)),
        maybe(({ errors, addError }) => addError('a', Object.keys(errors).join())),
      ];
      assert.deepEqual(await errorsOf({ rules: { a: 'integer' }, after }, { a: 'x' }), {
        a: ['A must be a whole number.', 'a,total'],
        total: ['x'],
      });
    });

    it('chooses and computes rules row by row', async () => {
      const rules = {
        'rows.*.tax': { when: maybe(({ get }) => get('rows.*.firm')), rules: 'required', otherwise: 'prohibited' },
        'rows.*.count': ['integer', { compute: maybe(({ get }) => `max:${get('rows.*.stock')}`) }],
      };
      const rows = [
        { firm: true, count: 5, stock: 9 },
        { tax: 'x', count: 5, stock: 4 },
      ];
      const errors = await errorsOf({ rules }, { rows });
      assert.deepEqual(Object.keys(errors), ['rows.0.tax', 'rows.1.tax', 'rows.1.count']);
      assert.match(errors['rows.1.count'][0], /more than 4/);
    });

    it('drops the parts of a field that a condition excludes', async () => {
      const rules = { gift: { when: maybe(() => true), rules: 'exclude' }, 'gift.note': 'required', name: 'string' };
      assert.deepEqual((await createValidator({ rules }).validate({ gift: { wrap: 1 }, name: 'A' })).data, {
        name: 'A',
      });
    });

    it('filters a field’s parts by the rules that were chosen for it', async () => {
      const dataFor = async (holds) => {
        const rules = { a: { when: maybe(() => holds), rules: 'array' }, 'a.b': 'string' };
        return (await createValidator({ rules }).validate({ a: { b: 'x', c: 1 } })).data.a;
      };
      assert.deepEqual([await dataFor(true), await dataFor(false)], [{ b: 'x' }, { b: 'x', c: 1 }]);
    });

    it('does not take an object for a pass', async () => {
      await assert.rejects(
        messageFor(
          maybe(() => ({ valid: false })),
          1,
        ),
        /must give true, false or a message/,
      );
    });

    it('reads another field, and names it', async () => {
      const range = maybe((end, { get, label }) => end >= get('trips.*.start') || `After ${label('trips.*.start')}.`);
      const definition = { rules: { 'trips.*.end': range }, labels: { 'trips.*.start': 'the start' } };
      assert.deepEqual(
        await errorsOf(definition, {
          trips: [
            { start: 1, end: 2 },
            { start: 3, end: 2 },
          ],
        }),
        { 'trips.1.end': ['After the start.'] },
      );
    });

    it('reports a rule, condition or hook that throws', async () => {
      const cause = new Error('Broken.');
      const fail = maybe(() => {
        throw cause;
      });
      for (const definition of [{ rules: { a: fail } }, { rules: { a: { when: fail, rules: [] } } }, { after: fail }]) {
        await assert.rejects(
          errorsOf(definition, { a: 1 }),
          (error) => error instanceof RuleError && error.cause === cause,
        );
      }
    });

    it('does not take a rule that forgets to answer for a pass', async () => {
      assert.equal(
        await messageFor(
          maybe(() => {}),
          1,
        ),
        'Field is not valid.',
      );
    });
  });
}

describe('rule sets', () => {
  defineRuleSet('attachments', {
    rules: { 'attachment.*.file': 'required', 'attachment.*.name': 'required_with:attachment.*.file' },
    messages: { 'attachment.*.file.required': 'No file.', required_with: 'Name :attribute.' },
    labels: { 'attachment.*.name': 'it' },
  });
  const attachment = [{ file: 'f' }, { name: 'n' }];

  it('brings its rules, messages and labels, and adds up with the form’s own', async () => {
    const definition = {
      include: ['attachments'],
      rules: { 'attachment.*.file': 'min:2', other: 'required_with:attachment' },
    };
    assert.deepEqual(await errorsOf(definition, { attachment }), {
      other: ['Other is required along with attachment.'],
      'attachment.0.file': ['Attachment.0.file needs at least 2 characters.'],
      'attachment.1.file': ['No file.'],
      'attachment.0.name': ['Name it.'],
    });
  });

  it('moves under a prefix, with the fields that its rules name', async () => {
    const definition = {
      include: [{ name: 'attachments', prefix: 'lines.*' }],
      messages: { 'lines.*.attachment.*.file.required': 'Mine.' },
    };
    assert.deepEqual(await errorsOf(definition, { lines: [{}, { attachment }] }), {
      'lines.1.attachment.1.file': ['Mine.'],
      'lines.1.attachment.0.name': ['Name it.'],
    });
  });

  it('looks within its own row under a prefix, and rewords the sets that it includes', async () => {
    defineRuleSet('inner', { rules: { pick: 'in_array:ok.*' } });
    defineRuleSet('outer', { include: 'inner', messages: { 'pick.in_array': 'Not offered.' } });
    const rows = [
      { ok: [1], pick: 1 },
      { ok: [2], pick: 1 },
    ];
    assert.deepEqual(await errorsOf({ include: 'outer:rows.*' }, { rows }), { 'rows.1.pick': ['Not offered.'] });
    assert.throws(() => defineRuleSet('hooked', { after() {} }), /not "after"/);
  });

  it('is an error when it is unknown or includes itself', () => {
    defineRuleSet('loop', { include: 'loop' });
    assert.throws(() => createValidator({ include: 'attachment' }), /Did you mean "attachments"/);
    assert.throws(() => createValidator({ include: 'loop' }), /includes itself/);
  });
});

describe('a validator', () => {
  it('works without waiting where nothing waits, and says so where something does', () => {
    assert.deepEqual(createValidator({ rules: { a: () => true } }).validateSync({ a: 1, b: 2 }).data, { a: 1 });
    for (const definition of [
      { rules: { a: async () => true } },
      { rules: { a: 'unique:t' } },
      { after: async () => {} },
    ]) {
      assert.throws(() => createValidator(definition).validateSync({ a: 1 }), /Use validate\(\)/);
    }
  });

  it('hands its signal to rules, and rejects once it is aborted', async () => {
    const controller = new AbortController();
    const rule = async (_, { signal }) => (controller.abort(), signal.aborted);
    await assert.rejects(createValidator({ rules: { a: rule } }).validate({ a: 1 }, { signal: controller.signal }), {
      name: 'AbortError',
    });
  });

  it('rejects on abort even if a rule never answers', async () => {
    const validating = createValidator({ rules: { a: () => new Promise(() => {}) } });
    const controller = new AbortController();
    const result = validating.validate({ a: 1 }, { signal: controller.signal });
    controller.abort();
    await assert.rejects(result, { name: 'AbortError' });
  });

  it('lets one field’s rules see what a condition chose for another', async () => {
    const rules = { end: 'date_format:Y-m-d|after:start', start: { when: () => true, rules: 'date_format:d/m/Y' } };
    assert.deepEqual(Object.keys(await errorsOf({ rules }, { start: '01/12/2030', end: '2030-06-01' })), ['end']);
  });

  it('is a Standard Schema', async () => {
    const { version, validate } = createValidator({ rules: { 'a.*': 'integer', b: 'unique:t' } })['~standard'];
    assert.deepEqual([version, validate({ a: [1], c: 1 })], [1, { value: { a: [1] } }]);
    assert.deepEqual(validate({ a: ['x'] }), { issues: [{ message: 'A.0 must be a whole number.', path: ['a', 0] }] });
    assert.deepEqual((await validate({ b: 1 })).issues[0].path, ['b']);
    assert.equal(validate('text').issues.length, 1);
  });
});
