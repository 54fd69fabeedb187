// The real server is the judge: the page never stops what it accepts, and does stop what plain rules refuse.
// These cases need the page's own engine. Those that are only about reading PHP are in laravel/tests/Unit.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { launch } from '../support/e2e.js';
import { startLaravel } from '../support/laravel.js';
import { EXPECTED, LEFT, outcomeOf, PASSES, STOPPED } from '../support/laravel-table.js';

const open = await launch();
const app = await startLaravel();

const untilVersion = (major) => (app.major < major ? PASSES : STOPPED);
const file = (name, text) => ({ name, text });
const NO_FILE = file('', '');
const SVG = file('a.svg', '<svg xmlns="http://www.w3.org/2000/svg"></svg>');
const GIF = file('a.gif', 'GIF89a\x01\0\x01\0\0\0\0;');

const each = (requests: string, ...cases) => Object.fromEntries(requests.split(' ').map((name) => [name, cases]));

/** By form request: an input that is accepted, and changes to it with what comes of each. Undefined takes a field out. */
const TABLE = {
  Plain: [
    { name: 'Ann', email: 'a@example.com' },
    [{ name: '' }, STOPPED],
    [{ name: 'Annabel' }, STOPPED],
    [{ name: '  Ann   ' }, PASSES],
    [{ age: '17' }, STOPPED],
    [{ age: '20' }, PASSES],
    [{ email: '' }, STOPPED],
    [{ email: undefined }, PASSES],
    [{ kind: 'a|b' }, PASSES],
    [{ kind: 'c,"d"' }, PASSES],
    [{ kind: 'a' }, STOPPED],
    [{ level: '2' }, PASSES],
    [{ level: '3' }, STOPPED],
    [{ level: '01' }, untilVersion(13)],
    [{ code: 'b1' }, PASSES],
    [{ code: 'c1' }, STOPPED],
    [{ passphrase: ' ab ' }, PASSES],
    [{ day: '2019-01-01' }, STOPPED],
  ],
  Files: [
    { title: 'x', avatar: NO_FILE, 'photos[0]': NO_FILE },
    [{ avatar: GIF, 'photos[1]': GIF }, PASSES],
    [{ 'photos[0]': file('a.gif', GIF.text + ' '.repeat(2000)) }, STOPPED],
  ],
  Objects: [
    {},
    [{ password: 'abc1', password_confirmation: 'abc1' }, PASSES],
    [{ password: 'abcd', password_confirmation: 'abcd' }, STOPPED],
    [{ password: 'abc1' }, STOPPED],
    [{ size: 'l,"x"' }, PASSES],
    [{ size: 'm' }, STOPPED],
    [{ level: '01' }, PASSES],
    [{ even: '3' }, LEFT],
    [{ even: '2.5' }, STOPPED],
    [{ word: 'no' }, LEFT],
    [{ word: '1' }, STOPPED],
    [{ zip: '0000' }, LEFT],
    [{ zip: '123' }, STOPPED],
    [{ email: 'jane@example.com' }, PASSES],
    [{ email: 'john@example.com' }, LEFT],
    [{ email: 'john' }, STOPPED],
    [{ owner: '111' }, PASSES],
    [{ owner: '5' }, LEFT],
    [{ age: '20', adult: '1' }, PASSES],
    [{ fixed: 'x' }, STOPPED],
  ],
  ...(app.major >= 12 && {
    LaterObjects: [
      { collect: '1', 'post[zip]': '', doc: NO_FILE, 'tags[0]': '' },
      [{ collect: '' }, LEFT],
      [{ doc: file('a.pdf', '%PDF-1.4') }, PASSES],
      [{ doc: GIF }, STOPPED],
      [{ email: 'a@localhost' }, STOPPED],
      [{ 'tags[0]': 'x' }, LEFT],
    ],
  }),
  Versioned: [
    {},
    [{ logo: SVG }, untilVersion(12)],
    [{ name: 'José' }, app.knowsAscii ? STOPPED : PASSES],
    [{ name: '1' }, STOPPED],
    [{ site: 'http://example.com' }, untilVersion(10)],
    [{ pin: '1', pin_confirmation: '1' }, untilVersion(11)],
  ],
  Fresh: [
    { name: 'John' },
    [{ name: 'Later' }, LEFT],
    [{ name: '' }, STOPPED],
    [{ at: '2999-01-01' }, LEFT],
    [{ at: 'x' }, STOPPED],
  ],
  ...each(
    'Unconverted UnconvertedByInput UnconvertedByHeader',
    { title: 'x', raw: '1', note: '' },
    [{ note: 'ab' }, STOPPED],
    [{ title: '' }, STOPPED],
  ),
  ...each(
    'Untrimmed UntrimmedByInput',
    { title: 'x', raw: '1', note: ' a ' },
    [{ note: '  ' }, PASSES],
    [{ note: 'ab' }, LEFT],
    [{ title: '' }, STOPPED],
  ),
  ...each(
    'BesideLivewire SkippedElsewhere',
    { title: 'x', note: 'abc' },
    [{ note: '' }, STOPPED],
    [{ note: ' a ' }, STOPPED],
  ),
};

for (const [request, [accepted, ...changes]] of Object.entries(TABLE)) {
  it(request, async (test) => {
    const page = await open(test, `${app.url}/view/case?case=${request}`);
    const problems = [];
    page.on('console', (message) => message.text().includes('<validated-form>') && problems.push(message.text()));
    for (const [change, outcome] of [[{}, PASSES], ...changes]) {
      await test.test(`${JSON.stringify(change).slice(0, 70)} ${outcome}`, async () => {
        const entries = Object.entries({ ...accepted, ...change }).filter(([, value]) => value !== undefined);
        assert.deepEqual(await page.evaluate(outcomeOf, entries), EXPECTED[outcome]);
      });
    }
    assert.deepEqual(problems, []);
  });
}

describe('what the author vouches for', () => {
  it('is judged in the page though the request changes it', async (test) => {
    const page = await open(test, `${app.url}/view/case?case=PreparedWholly&instant=kind`);
    assert.deepEqual(await page.evaluate(outcomeOf, [['kind', 'b']]), EXPECTED[STOPPED]);
  });
});
