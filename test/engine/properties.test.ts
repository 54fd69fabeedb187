import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { readEntries } from '../../src/engine/form-tree.js';
import { createValidator, DefinitionError } from '../../src/engine/index.js';
import { DateFormat } from '../../src/parts/dates/date-format.js';
import { compareNumbers } from '../../src/engine/php/numbers.js';
import { compilePattern } from '../../src/parts/patterns/pcre.js';
import { strtotime } from '../../src/parts/dates/strtotime.js';
import { instantOf, offsetAt } from '../../src/parts/dates/time-zones.js';
import { BUILT_IN_RULES } from '../../src/parts/all-rules.js';
import { valueAt } from '../../src/engine/basics/tree.js';

fc.configureGlobal({ seed: 20_260_615, numRuns: 400 });

const holds = (...parts) => fc.assert(fc.property(...parts));
const textOf = (pieces, maxLength = 8) => fc.string({ unit: fc.constantFrom(...pieces), maxLength });
const key = fc.constantFrom('a', 'b', '0', '1', '7', 'new_1', '__proto__', 'constructor', 'length', '4000000000');
const second = fc.integer({ min: 0, max: 4_000_000_000 }).map((seconds) => seconds * 1000);

describe('names and paths', () => {
  it('finds an entry under the dot path of its name, and reports it there', () =>
    holds(fc.array(key, { minLength: 1, maxLength: 6 }), (keys) => {
      const input = new URLSearchParams([[keys.reduce((name, next) => `${name}[${next}]`), 'x']]);
      assert.equal(valueAt(readEntries(input), keys), 'x');
      const { errors } = createValidator({ rules: { [keys.map(() => '*').join('.')]: 'integer' } }).validateSync(input);
      assert.deepEqual(Object.keys(errors), [keys.join('.')]);
    }));

  it('makes only small, plain data of any names', () =>
    holds(
      fc.array(textOf(['a', '[', ']', '[]', '.', ' ', '__proto__', '[__proto__]', '[999999999]', '[-1]'])),
      (names) => {
        const text = JSON.stringify(readEntries(names.map((name) => [name, 'x'])));
        assert.ok(text.length < 100 + 20 * names.join().length);
        assert.deepEqual([Object.keys(Object.prototype), Object.keys(Array.prototype)], [[], []]);
      },
    ));
});

describe('rule parsing', () => {
  it('hands any quoted parameters to a rule unchanged', () =>
    holds(fc.array(textOf(['a', ',', '"', ':', ' ', 'é', '|']), { minLength: 1 }), (given) => {
      let seen;
      const rule = `spy:${given.map((text) => `"${text.replaceAll('"', '""')}"`)}`;
      createValidator({
        rules: { a: [rule] },
        customRules: { spy: (_, { parameters }) => !!(seen = parameters) },
      }).validateSync({ a: 1 });
      assert.deepEqual(seen, given);
    }));

  it('either refuses a rule as a mistake, or judges any JSON by it without throwing', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.keys(BUILT_IN_RULES)),
        textOf(['1', '-2.5', 'b', 'b.*', ',', '=', '/', '"', 'null', 'today'], 5),
        fc.jsonValue(),
        fc.jsonValue(),
        async (name, parameters, a, b) => {
          let validator;
          try {
            validator = createValidator({ rules: { a: parameters ? `${name}:${parameters}` : name } });
          } catch (error) {
            return assert.ok(error instanceof DefinitionError, error);
          }
          const { valid, errors, unchecked } = await validator.validate({ a, b });
          assert.equal(valid, !errors.a && !unchecked.length);
        },
      ),
      { numRuns: 4000 },
    ));
});

describe('numbers and dates', () => {
  it('orders decimals of any length exactly', () =>
    holds(fc.bigInt(), fc.bigInt({ min: -2n, max: 2n }), fc.nat(40), (base, step, places) => {
      assert.equal(
        Math.sign(compareNumbers(`${base + step}e-${places}`, `${base}0e-${places + 1}`)),
        Math.sign(Number(step)),
      );
    }));

  it('reads back what a format writes, by the format and as free text', () =>
    holds(
      second,
      fc.constantFrom('Y-m-d H:i:s', 'D, d M Y H:i:s O', 'F jS, Y g:i:s a', 'd.m.Y H:i:s', 'n/j/Y G:i:s'),
      (instant, pattern) => {
        const format = new DateFormat(pattern);
        const text = format.write(instant);
        assert.deepEqual([format.fits(text), format.instant(text, 0), strtotime(text, 0, 0)], [true, instant, instant]);
      },
    ));

  it('finds the instant at which any zone’s clocks show a time', () =>
    holds(
      second,
      fc.constantFrom('America/New_York', 'Europe/London', 'Australia/Lord_Howe', 'Asia/Kathmandu', 'Pacific/Apia'),
      (instant, zone) => {
        const wall = instant + offsetAt(zone, instant);
        const found = instantOf(wall, zone);
        assert.deepEqual([found + offsetAt(zone, found), found <= instant], [wall, true]);
      },
    ));
});

describe('pattern translation', () => {
  const { pattern } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'b', '.', '\\d', '\\W', '[ab]', '[^a-c1]', '\\.', '[\\d\\S]'),
      tie('pattern').map((inner) => `(${inner})`),
    ),
    piece: fc.tuple(tie('atom'), fc.constantFrom('', '', '*', '+?', '?', '{1,2}')).map((parts) => parts.join('')),
    pattern: fc
      .array(
        fc.oneof(
          { weight: 5, arbitrary: tie('piece') },
          { weight: 1, arbitrary: fc.constantFrom('|', '\\b', '(?!b)') },
        ),
        { maxLength: 4 },
      )
      .map((parts) => parts.join('')),
  }));

  it('agrees with JavaScript wherever the two languages agree', () =>
    holds(pattern, textOf(['a', 'B', 'b', '1', '.', ' '], 5), fc.constantFrom('', 'i'), (source, text, flags) => {
      assert.equal(compilePattern(`/^(?:${source})$/${flags}`)(text), new RegExp(`^(?:${source})$`, flags).test(text));
    }));

  it('matches any text that is quoted', () =>
    holds(
      fc.string({ unit: 'grapheme' }).filter((text) => !/[\\~]/.test(text)),
      fc.constantFrom('', 'u', 'x'),
      (text, flags) => {
        const matches = compilePattern(`~\\A\\Q${text}\\E\\z~${flags}`);
        assert.deepEqual([matches(text), matches(`${text}!`)], [true, false]);
      },
    ));
});
