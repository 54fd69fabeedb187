// Rules that an action validates with itself. The real server is the judge. Most cases are in laravel/tests/Unit.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { launch } from '../support/e2e.js';
import { startLaravel } from '../support/laravel.js';
import { EXPECTED, LEFT, outcomeOf, PASSES, STOPPED } from '../support/laravel-table.js';

const open = await launch();
const app = await startLaravel();

/** By action: an input that is accepted, and changes to it with what comes of each. Undefined takes a field out. */
const TABLE = {
  built: [
    { size: 's', password: 'abc1' },
    [{ size: 'm' }, STOPPED],
    [{ size: 'l' }, STOPPED],
    [{ password: 'abcd' }, STOPPED],
    [{ word: '1' }, STOPPED],
    [{ word: 'no' }, LEFT],
    [{ email: 'john' }, STOPPED],
    [{ email: 'john@example.com' }, LEFT],
    [{ age: '5', adult: '1' }, PASSES],
  ],
  exitsEarly: [{ title: '', draft: '1' }, [{ draft: '' }, LEFT]],
};

for (const [action, [accepted, ...changes]] of Object.entries(TABLE)) {
  it(action, async (test) => {
    // A reader that throws would leave all to the server too.
    assert.equal((await fetch(`${app.url}/action-reading?case=${action}`)).status, 200, app.log().slice(-2000));
    const page = await open(test, `${app.url}/view/action?case=${action}`);
    for (const [change, outcome] of [[{}, PASSES], ...changes]) {
      const entries = Object.entries({ ...accepted, ...change }).filter(([, value]) => value !== undefined);
      assert.deepEqual(await page.evaluate(outcomeOf, entries), EXPECTED[outcome], JSON.stringify(change));
    }
  });
}

describe('reading an action', () => {
  it('stops a field that is not sent only where validated() does', async (test) => {
    const page = await open(test, `${app.url}/view/action?case=validated`);
    await page.$eval('form', (form) => form.insertAdjacentHTML('afterbegin', '<input type="checkbox" name="title">'));
    const { status, isSent } = await page.evaluate(outcomeOf, []);
    assert.equal(isSent, status === 200);
  });
});
