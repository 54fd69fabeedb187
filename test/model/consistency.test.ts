import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createValidator } from '../../src/engine/index.js';
import { Reads } from '../../src/model/reads.js';
import { pause } from '../support/endpoint.js';
import { control, modelOf } from '../support/model.js';
import { seeded } from '../support/random.js';

const definition = {
  rules: {
    kind: 'required',
    permit: 'required_unless:kind,a',
    lead: 'in_array:rows.*.name',
    rows: 'array|max:3',
    'rows.*': 'exclude_if:rows.*.name,x',
    'rows.*.name': [{ when: ({ get }) => get('kind') === 'b', rules: 'required' }, 'distinct:ignore_case'],
    'rows.*.number': 'required_with:rows.*.name|distinct|exists:users,id',
    'rows.*.id': 'required_if:kind,1',
  },
};
const VALUES = ['', 'a', 'A', 'b', 'x', '1', '1.0', '2'];
const verdictOf = ({ value }) => value !== '2';
const engine = createValidator({ ...definition, lookup: async (checks) => checks.map(verdictOf) });

/** Works a model at random, and gives the first path at which it differs from a fresh run of the engine. */
async function firstDifference(seed) {
  const { below, pick } = seeded(seed);
  const newRow = (index) => ['name', 'number'].map((key) => control(`rows[${index}][${key}]`, pick(VALUES), { key }));
  const top = [control('kind'), control('lead')];
  const rows = [newRow(0), newRow(1)];
  const form = modelOf(definition, [...top, ...rows.flat()]);
  const renumber = () => {
    rows.forEach((row, index) => row.forEach((one) => (one.name = `rows[${index}][${one.key}]`)));
    form.controls.splice(0, Infinity, ...top, ...rows.flat());
    form.sync();
  };
  const answerOne = () => {
    const [request] = form.held.splice(below(form.held.length), 1);
    request?.resolve(request.checks.map(verdictOf));
  };
  const edit = () => {
    const one = pick(form.controls);
    if (!one.enabled) return;
    form.type(one, pick(VALUES));
    // A field that has been wrong has its verdict from the keystroke alone.
    if (!form.state(one)) form.leave(one);
  };
  const actions = [
    edit,
    edit,
    edit,
    answerOne,
    () => {
      rows.push(newRow(rows.length));
      form.add(...rows.at(-1));
      void form.submit();
    },
    () => (rows.splice(below(rows.length), 1), renumber()),
    () => (rows.reverse(), renumber()),
    () => {
      const one = pick(form.controls);
      one.enabled = !one.enabled;
      form.sync();
      if (one.enabled) void form.submit();
    },
  ];

  void form.submit();
  for (let round = 0; round < 10; round++) {
    for (let step = 0; step < 3; step++) pick(actions)();
    while (form.model.waitsFor([...form.model.fields]).length) {
      answerOne();
      await pause(0);
    }
    const { errors } = await engine.validate(new URLSearchParams(form.snapshot().entries));
    const shown = form.messages();
    const isDisabled = (path) => [...form.model.fields].some((field) => field.disabled && field.path === path);
    const paths = [...Object.keys(errors), ...Object.keys(shown)].filter((path) => !isDisabled(path));
    const path = paths.find((one) => shown[one] !== errors[one]?.join('\n'));
    if (path) return `seed ${seed}, round ${round}, ${path}: ${shown[path]}, not ${errors[path]}`;
  }
}

async function searchSeeds() {
  for (let seed = 1; seed <= 120; seed++) {
    const difference = await firstDifference(seed);
    if (difference) return difference;
  }
}

describe('after any run of edits, row changes, disabled controls and late answers', () => {
  it('the model says what a fresh run of the engine says', async () => assert.equal(await searchSeeds(), undefined));

  const DROPPED = {
    'another field': ({ keys }, field) => keys.join('.') !== field.path && keys[0] === 'kind',
    'the rows that hold a value': ({ aspect }) => /^[=~]/.test(aspect),
  };
  for (const [what, isDropped] of Object.entries(DROPPED)) {
    it(`it is found out if it forgets having read ${what}`, async (test) => {
      const { record } = Reads.prototype;
      test.mock.method(Reads.prototype, 'record', function (field, reads) {
        record.call(
          this,
          field,
          reads.filter((read) => !isDropped(read, field)),
        );
      });
      assert.ok(await searchSeeds());
    });
  }
});
