import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parseWithZod } from '@conform-to/zod/v4';
import vine from '@vinejs/vine';
import { decode } from 'decode-formdata';
import * as v from 'valibot';
import Validatorjs from 'validatorjs';
import { z } from 'zod';
import { createValidator } from '../../dist/engine.js';
import { figure, race, report } from './measure.js';

const FIELDS = {
  name: 'required|string|max:60',
  number: 'required|integer',
  email: 'required|email',
  role: 'required|in:admin,user',
  age: 'required|integer|min:18',
};
const under = (prefix, fields) =>
  Object.fromEntries(Object.entries(fields).map(([name, rules]) => [prefix + name, rules]));
const RULES = under('rows.*.', FIELDS);

const row = (index) => ({
  name: `Person ${index}`,
  number: `${100_000 + index}`,
  email: `person${index}@example.com`,
  role: index % 3 ? 'user' : 'admin',
  age: `${18 + (index % 60)}`,
});
// Through JSON, so that the strings are laid out as those of a real request are.
const rowsOf = (count, change) =>
  JSON.parse(
    JSON.stringify({ rows: Array.from({ length: count }, (_, index) => ({ ...row(index), ...change?.(index) })) }),
  );

/** Each peer's nearest schema for a row. All take strings, and none is asked to convert them. */
const INTEGER = /^-?\d+$/;
const isAdult = (age) => +age >= 18;
const SHAPES = {
  valibot: () => ({
    name: v.pipe(v.string(), v.nonEmpty(), v.maxLength(60)),
    number: v.pipe(v.string(), v.regex(INTEGER)),
    email: v.pipe(v.string(), v.email()),
    role: v.picklist(['admin', 'user']),
    age: v.pipe(v.string(), v.regex(INTEGER), v.check(isAdult)),
  }),
  zod: () => ({
    name: z.string().min(1).max(60),
    number: z.string().regex(INTEGER),
    email: z.email(),
    role: z.enum(['admin', 'user']),
    age: z.string().regex(INTEGER).refine(isAdult),
  }),
  vine: () => ({
    name: vine.string().minLength(1).maxLength(60),
    number: vine.number().withoutDecimals(),
    email: vine.string().email(),
    role: vine.enum(['admin', 'user']),
    age: vine.number().withoutDecimals().min(18),
  }),
};

/** Checks that each contender takes the good input and refuses every bad one, then times them on the good one. */
async function compare(title, contenders, good, bad) {
  for (const [name, judge] of Object.entries(contenders)) {
    assert.equal(await judge(good), true, name);
    for (const input of bad) assert.equal(await judge(input), false, name);
  }
  report(
    title,
    await race(Object.fromEntries(Object.entries(contenders).map(([name, judge]) => [name, () => judge(good)]))),
  );
}

const FAULTS = [
  { name: '' },
  { name: 'x'.repeat(61) },
  { number: '12x' },
  { email: 'nobody' },
  { role: 'guest' },
  { age: '17' },
];

export async function bigForm() {
  const ours = createValidator({ rules: RULES });
  const valibot = v.object({ rows: v.array(v.object(SHAPES.valibot())) });
  const zod = z.object({ rows: z.array(z.object(SHAPES.zod())) });
  const vinejs = vine.compile(vine.object({ rows: vine.array(vine.object(SHAPES.vine())) }));
  const good = rowsOf(1000);
  assert.deepEqual(ours.validateSync(good).data, good);
  const contenders = {
    ours: (data) => ours.validateSync(data).valid,
    Valibot: (data) => v.safeParse(valibot, data).success,
    Zod: (data) => zod.safeParse(data).success,
    VineJS: async (data) => !(await vinejs.tryValidate(data))[0],
    validatorjs: (data) => new Validatorjs(data, RULES).passes(),
  };
  await compare(
    'Engine: 1,000 rows of 5 fields',
    contenders,
    good,
    FAULTS.map((fault) => rowsOf(1000, (index) => index === 500 && fault)),
  );

  await fromFormData(good, { ours, valibot, zod });
  await failingRows({ ours, valibot, zod });
}

/** Each contender gets the names in the spelling that it reads. */
async function fromFormData(good, { ours, valibot, zod }) {
  const formOf = (nameOf) => {
    const entries = good.rows.flatMap((fields, index) =>
      Object.entries(fields).map(([name, text]) => [nameOf(index, name), text]),
    );
    const form = new FormData();
    for (const entry of JSON.parse(JSON.stringify(entries))) form.append(...entry);
    return form;
  };
  const brackets = formOf((index, name) => `rows[${index}][${name}]`);
  const mixed = formOf((index, name) => `rows[${index}].${name}`);
  const dots = formOf((index, name) => `rows.${index}.${name}`);
  const contenders = {
    ours: () => ours.validateSync(brackets).data,
    'Conform with Zod': () => parseWithZod(mixed, { schema: zod }).value,
    'decode-formdata, Valibot': () => v.parse(valibot, decode(dots, { arrays: ['rows'] })),
  };
  for (const [name, read] of Object.entries(contenders)) assert.deepEqual(read(), good, name);
  report('Engine: the same rows from FormData', await race(contenders));
}

async function failingRows({ ours, valibot, zod }) {
  const bad = rowsOf(1000, () => ({ email: 'nobody', age: '17' }));
  const byPath = (issues) => {
    const errors = {};
    for (const { path, message } of issues) (errors[path.join('.')] ??= []).push(message);
    return errors;
  };
  const contenders = {
    ours: () => ours.validateSync(bad).errors,
    Valibot: () => v.flatten(v.safeParse(valibot, bad).issues).nested,
    Zod: () => byPath(zod.safeParse(bad).error.issues),
  };
  const paths = bad.rows.flatMap((_, index) => [`rows.${index}.email`, `rows.${index}.age`]).sort();
  for (const [name, judge] of Object.entries(contenders)) assert.deepEqual(Object.keys(judge()).sort(), paths, name);
  report('Engine: 1,000 rows with two wrong fields each, to messages by path', await race(contenders));
}

async function smallForm() {
  const twice = (shape) => ({ ...under('a', shape()), ...under('b', shape()) });
  const rules = twice(() => FIELDS);
  const contenders = {
    ours: (data) => createValidator({ rules }).validateSync(data).valid,
    Valibot: (data) => v.safeParse(v.object(twice(SHAPES.valibot)), data).success,
    Zod: (data) => z.object(twice(SHAPES.zod)).safeParse(data).success,
    VineJS: async (data) => !(await vine.compile(vine.object(twice(SHAPES.vine))).tryValidate(data))[0],
    validatorjs: (data) => new Validatorjs(data, rules).passes(),
  };
  const bad = FAULTS.map((fault) => twice(() => ({ ...row(1), ...fault })));
  await compare(
    'Engine: 10 fields, from the definition to the result',
    contenders,
    twice(() => row(1)),
    bad,
  );
}

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

/** The bytes that a run holds at its end, with its judgements and indexes all alive. Twenty are held at once. */
async function weigh(rules, data) {
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  const validator = createValidator({ rules, after: () => gate });
  const heap = () => (collect(), collect(), process.memoryUsage().heapUsed);
  await new Promise(setImmediate);
  const before = heap();
  const runs = Array.from({ length: 20 }, () => validator.validate(data));
  const held = heap() - before;
  release();
  for (const run of runs) await run;
  return held / runs.length;
}

async function scaling() {
  const rules = {
    ...RULES,
    'rows.*.number': 'required|integer|distinct|gt:rows.*.age',
    'rows.*.email': 'required_if:rows.*.role,admin|email|distinct:ignore_case',
  };
  const validator = createValidator({ rules });
  console.log('\nEngine: 10,000 rows against 1,000, with distinct and cross-field rules');
  for (const [kind, change, errorsPerRow] of [
    ['valid', undefined, 0],
    ['invalid', () => ({ number: '5', email: '', role: 'admin' }), 2],
  ]) {
    const [few, many] = [1000, 10_000].map((count) => rowsOf(count, change));
    assert.equal(Object.keys(validator.validateSync(many).errors).length, 10_000 * errorsPerRow);
    const times = await race(
      { few: () => validator.validateSync(few), many: () => validator.validateSync(many) },
      { burst: 150 },
    );
    const [small, large] = [await weigh(rules, few), await weigh(rules, many)];
    console.log(
      `  ${kind}: ${figure(times.few)} to ${figure(times.many)} ms (${figure(times.many / times.few)}x); ${figure(small / 1e6)} to ${figure(large / 1e6)} MB held (${figure(large / small)}x)`,
    );
  }
}

export async function engine() {
  await bigForm();
  await scaling();
  await smallForm();
}
