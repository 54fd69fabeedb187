import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { startExample } from '../../scripts/laravel-example.js';
import { figure, median } from './measure.js';

const REQUESTS = ['Plain', 'Prepared', 'Inheriting', 'Objects'];
const ROUNDS = 201;

/** Opcache passes over a file that is newer than two seconds. */
const OPCACHE_DELAY = 3000;

/** A table with a form in each row, under the middleware. The time is the whole request's. */
async function wholePages(url) {
  const pages = new Map([1, 200].map((count) => [count, { times: [], added: 0 }]));
  for (let round = 0; round < ROUNDS; round++)
    for (const [count, page] of pages) {
      const response = await fetch(`${url}/guest-rows?count=${count}`);
      page.times.push(Number(response.headers.get('X-Milliseconds')));
      page.added = /<script type="application\/json".*<\/script>/.exec(await response.text())[0].length;
    }
  console.log('\nA page of row forms under ValidateForms');
  for (const [count, { times, added }] of pages)
    console.log(`  ${`${count}`.padEnd(26)}${figure(median(times)).padStart(9)} ms, and ${added} bytes more`);
}

export async function laravel() {
  const extras = {
    'laravel/tests': 'tests',
    'laravel/tests/routes.php': 'routes/tests.php',
    'demo/laravel/LookupController.php': 'LookupController.php',
  };
  const app = await startExample({ extras });
  const get = async (path) => (await fetch(app.url + path)).json();
  const draw = (request) => get(`/source/timed?case=${request}`);
  try {
    const { version } = await get('/version');
    assert.ok((await draw(REQUESTS[0])).opcache, 'PHP needs opcache for this part.');
    await sleep(OPCACHE_DELAY);
    console.log(`\nDrawing a form on Laravel ${version} with opcache: the median of ${ROUNDS} requests`);
    console.log(`  ${'Form request'.padEnd(26)}${'First form'.padStart(12)}${'Second'.padStart(12)}`);
    // They take turns, so that a noisy moment falls on all of them alike.
    const results = new Map(REQUESTS.map((request) => [request, []]));
    for (let round = 0; round < ROUNDS; round++)
      for (const [request, times] of results) times.push(await draw(request));
    for (const [request, times] of results) {
      const column = (form) => `${figure(median(times.map((time) => time[form]))).padStart(9)} ms`;
      console.log(`  ${request.padEnd(26)}${column('first')}${column('second')}`);
    }
    await wholePages(app.url);
  } finally {
    app.close();
  }
}
