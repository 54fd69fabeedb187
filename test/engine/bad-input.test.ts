import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readEntries } from '../../src/engine/form-tree.js';
import { createValidator, LimitError } from '../../src/engine/index.js';
import { errorsOf, formData } from '../support/judge.js';

const read = (query) => JSON.stringify(readEntries(new URLSearchParams(query)));

describe('form entries', () => {
  const READINGS = {
    'a[]=1&a[]=2&b=1&b=2': '{"a":["1","2"],"b":"2"}',
    'a[5]=1&a[]=2': '{"a":{"5":"1","6":"2"}}',
    'a=1&a[x]=2&b[x]=1&b=2': '{"a":{"x":"2"},"b":"2"}',
    'a.b=1&c d=2&e[f.g]=3': '{"a_b":"1","c_d":"2","e":{"f.g":"3"}}',
    'a[b=1&c]=2&d[e]f=3&[g]=4&h[i][j=5': '{"a_b":"1","c]":"2","d":{"e":"3"},"h":{"i":"5"}}',
    'a[4000000000]=1': '{"a":{"4000000000":"1"}}',
    'a[length]=9&b[0]=1&b[length]=0': '{"a":{"length":"9"},"b":{"0":"1","length":"0"}}',
    'a=%E2%80%8B x%C2%A0&b= &password= x ': '{"a":"x","b":null,"password":" x "}',
  };
  for (const [query, data] of Object.entries(READINGS))
    it(`reads ${query} as PHP does`, () => assert.equal(read(query), data));

  it('reads dotted names: the first of a repeated one, unless its rules make it a list', async () => {
    const rules = { 'Lines.*.Title': 'string', Ok: 'string', Tags: 'array', 'Ids.*': 'integer', 'Map.a\\.b': 'string' };
    const query = "Lines.Index=0&Lines[0].Title=a&Lines[1].Title=b&Ok=true&Ok=false&Tags=x&Ids=1&Ids=2&Map['a.b']=c";
    const { data } = await createValidator({ rules, nameStyle: 'dots' }).validate(new URLSearchParams(query));
    assert.deepEqual(data, {
      Lines: [{ Title: 'a' }, { Title: 'b' }],
      Ok: 'true',
      Tags: ['x'],
      Ids: ['1', '2'],
      Map: { 'a.b': 'c' },
    });
  });

  it('takes the folders off a file’s name, and a file with no name for none', () => {
    const { a, b } = readEntries(
      formData([
        ['a', new File(['x'], '../..\\x.csv')],
        ['b', new File(['x'], '')],
      ]),
    );
    assert.deepEqual([a.name, a.size, b], ['x.csv', 1, undefined]);
  });

  it('reads an untouched file input as missing, and a row that has nothing else', () => {
    const none = new File([], '');
    assert.deepEqual(
      readEntries(
        formData([
          ['a', none],
          ['b[]', none],
          ['c[0][file]', none],
          ['c[1][file]', none],
          ['c[1][name]', 'x'],
        ]),
      ),
      { c: { 1: { name: 'x' } } },
    );
  });
});

describe('bad input', () => {
  it('treats __proto__ and constructor as ordinary keys', async () => {
    const input = new URLSearchParams(
      '__proto__[polluted]=1&a[__proto__][polluted]=1&constructor[prototype][polluted]=1',
    );
    const { data } = await createValidator({ rules: { '*': 'array', 'a.*.polluted': 'integer' } }).validate(input);
    assert.equal(
      JSON.stringify(data),
      '{"__proto__":{"polluted":"1"},"a":{"__proto__":{"polluted":"1"}},"constructor":{"prototype":{"polluted":"1"}}}',
    );
    assert.deepEqual([{}.polluted, data.polluted], [undefined, undefined]);
    assert.deepEqual(Object.keys(await errorsOf({ rules: { '*': 'integer' } }, input)), [
      '__proto__',
      'a',
      'constructor',
    ]);
  });

  it('finds nothing on a prototype, a list or a file', async () => {
    const rules = { toString: 'required', 'a.length': 'required', 'f.name': 'required', 'text.0': 'required' };
    assert.deepEqual(
      Object.keys(await errorsOf({ rules }, { a: [1], f: new File([], 'x'), text: 'x' })),
      Object.keys(rules),
    );
  });

  it('judges 10,000 rows of 10 fields', async () => {
    const entries = Array.from({ length: 100_000 }, (_, index) => [
      `r[${Math.floor(index / 10)}][f${index % 10}]`,
      `${index}`,
    ]);
    const { data } = await createValidator({ rules: { 'r.*.*': 'required|integer|distinct' } }).validate(
      new URLSearchParams(entries),
    );
    assert.equal(data.r[9999].f9, '99999');
  });

  it('refuses too many entries, too deep a name, a huge sparse list and a cycle', async () => {
    const loop = { a: {}, b: {} };
    loop.a.self = loop.a;
    loop.b.self = loop.b;
    const inputs = [
      new URLSearchParams('a[]=1&'.repeat(250_001)),
      new URLSearchParams(`a${'[x]'.repeat(40)}=1`),
      { a: new Array(4e9) },
      loop,
    ];
    for (const input of inputs)
      await assert.rejects(errorsOf({ rules: { 'a.*': 'nullable', b: 'same:a' } }, input), LimitError);
  });

  it('refuses a huge key, and a huge value that every row would read again', async () => {
    const rules = { 'r.*': 'required_with:other' };
    const r = Array(3000).fill(0);
    for (const data of [{ r: { ['k'.repeat(256)]: 1 } }, { r, other: '1'.repeat(100_000) }, { r, other: { ...r } }]) {
      await assert.rejects(errorsOf({ rules }, data), LimitError);
    }
  });

  it('does not overflow the stack on megabytes of text', async () => {
    assert.ok((await errorsOf({ rules: { a: 'url' } }, { a: `http://${'漢'.repeat(9e6)}.com` })).a);
    const errors = await errorsOf({ rules: { a: 'regex:/^(?:[a-z]|-)+$/u' } }, { a: 'a'.repeat(9e6) }).catch(
      (error) => error,
    );
    assert.ok(errors instanceof LimitError || (!Object.keys(errors).length && !(errors instanceof Error)));
  });

  it('refuses input that is no data', async () => {
    for (const input of [null, 'text', 5]) await assert.rejects(errorsOf({}, input), TypeError);
  });
});
