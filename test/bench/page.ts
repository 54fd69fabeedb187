import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import puppeteer from 'puppeteer-core';
import { chromeOptions } from '../support/browsers.js';
import { figure, median, report } from './measure.js';

const KIT = ['dist/validated-form.min.js'];
const JQUERY = 'node_modules/jquery/dist/jquery.min.js';
const SCRIPTS = {
  ours: KIT,
  'ours, with distinct': KIT,
  'bare DOM': [],
  Pristine: ['node_modules/pristinejs/dist/pristine.min.js'],
  Parsley: [JQUERY, 'node_modules/parsleyjs/dist/parsley.min.js'],
  'jQuery Validation': [JQUERY, 'node_modules/jquery-validation/dist/jquery.validate.min.js'],
};
const ROUNDS = 21;
const isSlow = (name) => SCRIPTS[name].includes(JQUERY);

/** The heap in kB and the count of DOM nodes, after a collection. */
async function weigh(tab) {
  const client = await tab.createCDPSession();
  for (let pass = 0; pass < 3; pass++) await client.send('HeapProfiler.collectGarbage');
  const { JSHeapUsedSize, Nodes } = await tab.metrics();
  return { heap: Math.round(JSHeapUsedSize / 1000), nodes: Nodes };
}

export async function page() {
  const browser = await puppeteer.launch({ ...(await chromeOptions()), protocolTimeout: 900_000 });
  console.log(`\nIn ${await browser.version()}`);

  /** Runs `work` in a new page that has only one contender's scripts. */
  async function inPage(name, work) {
    const tab = await browser.newPage();
    await tab.setContent('<!doctype html><body>');
    for (const path of [...SCRIPTS[name], 'test/bench/in-page.js']) await tab.addScriptTag({ path });
    const call = (method, ...given) => tab.evaluate(`bench.${method}(...${JSON.stringify(given)})`);
    const repeat = async (count, ...given) => {
      const times = [];
      while (times.length < count) times.push(await call(...given));
      return times;
    };
    return work({ tab, call, repeat }).finally(() => tab.close());
  }

  // They take turns, a new page each, so that a noisy minute falls on all of them alike.
  async function inTurns(contenders) {
    const results = Object.fromEntries(Object.keys(contenders).map((title) => [title, []]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const [title, { name, work }] of Object.entries(contenders)) {
        if (!round || !isSlow(name)) results[title].push(await inPage(name, work));
      }
    }
    return (pick) =>
      Object.fromEntries(Object.entries(results).map(([title, all]) => [title, median(all.flatMap(pick))]));
  }

  const names = Object.keys(SCRIPTS).filter((one) => !one.includes('distinct'));
  const showing = await inTurns(
    Object.fromEntries(
      names.map((name) => [name, { name, work: ({ repeat }) => repeat(isSlow(name) ? 2 : 4, 'showAll', name) }]),
    ),
  );
  report(
    'Page: validate 1,000 blank rows and show 2,000 messages, layout included',
    showing((times) => times.slice(1)),
  );
  report(
    'Page: the same, the first time after loading',
    showing((times) => times[0]),
  );

  const paintIn = (name) => ({ name, work: ({ repeat }) => repeat(4, 'firstPaint', name) });
  const paints = await inTurns({ ours: paintIn('ours'), Pristine: paintIn('Pristine') });
  report(
    'Page: the same, until the first frame with messages is drawn',
    paints((times) => times.slice(1).map(({ first }) => first)),
  );

  const code = readFileSync(KIT[0], 'utf8');
  const among = (count) => ({
    name: 'bare DOM',
    async work({ call }) {
      await call('drawForms', count);
      return { start: await call('startForms', code), key: await call('keyAmongForms', 2000) };
    },
  });
  const forms = await inTurns({ '200 forms': among(200), '1 form': among(1) });
  for (const [what, title] of Object.entries({
    start: 'the start of the script and its forms',
    key: 'a key in one form',
  })) {
    const times = forms((run) => run[what]);
    report(`Page: ${title}`, times, times['200 forms']);
  }

  const typists = {};
  for (const name of Object.keys(SCRIPTS).filter((one) => one !== 'bare DOM')) {
    const typeIn = (rows) => ({ name, work: ({ call }) => call('keystroke', name, rows, isSlow(name) ? 20 : 2000) });
    typists[name] = typeIn(1000);
    if (name.startsWith('ours')) typists[`${name} (10)`] = typeIn(10);
  }
  const keys = (await inTurns(typists))((time) => time);
  report('Page: one keystroke in that form, or in one of (10) rows', keys);
  console.log(
    `  with distinct, 1,000 rows take ${figure(keys['ours, with distinct'] / keys['ours, with distinct (10)'])}x 10 rows`,
  );

  const leaveIn = (rows) => ({ name: 'ours', work: ({ call }) => call('leave', rows, 300) });
  const leavings = (await inTurns({ '1,000 rows': leaveIn(1000), '10 rows': leaveIn(10) }))((time) => time);
  report('Page: leave a field under distinct', leavings, leavings['1,000 rows']);

  const changeRows = (judged) => ({ name: 'ours', work: ({ call }) => call('changeRows', 1000, judged) });
  const changes = await inTurns({ ours: changeRows(true), 'ours, with nothing judged': changeRows(false) });
  report(
    'Page: add a row to 1,000 that all show messages, layout included',
    changes(({ add }) => add),
  );
  report(
    'Page: remove the first of them',
    changes(({ remove }) => remove),
  );

  console.log('\nPage: paste rows of two cells, the median of five new pages');
  for (const [count, isTyped] of [
    [1000, true],
    [3000, false],
    [10_000, true],
  ]) {
    const runs = [];
    while (runs.length < 5) {
      const run = await inPage('ours', async ({ tab, call }) => ({
        time: await call('paste', count, isTyped),
        ...(await weigh(tab)),
      }));
      runs.push(run);
    }
    const [time, heap] = ['time', 'heap'].map((name) => figure(median(runs.map((run) => run[name]))));
    console.log(`  ${count} rows${isTyped ? '' : ', buttons with no type'}: ${time} ms, and a heap of ${heap} kB`);
  }

  console.log('\nPage: the heap and the DOM nodes after a collection');
  for (const [method, count, what] of [
    ['churnRows', 10_000, 'rows added and removed'],
    ['churnElement', 1000, 'attachments'],
  ]) {
    await inPage('ours', async ({ tab, call }) => {
      await call('prepareChurn');
      const weights = [];
      for (let round = 0; round < 4; round++) {
        await call(method, count / (round ? 1 : 5));
        weights.push(await weigh(tab));
      }
      const figures = weights.map(({ heap, nodes }) => `${heap} kB, ${nodes} nodes`);
      console.log(`  after a warm-up, and after each ${count} ${what}: ${figures.join('; ')}`);
      assert.ok(weights.at(-1).nodes <= weights[0].nodes, 'Nodes that have left the page are still held.');
    });
  }
  await browser.close();
}
