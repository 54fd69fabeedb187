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
const isSlow = (name) => SCRIPTS[name].includes(JQUERY);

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
  const names = Object.keys(SCRIPTS).filter((one) => !one.includes('distinct'));
  const pages = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < 9; round++) {
    for (const name of names.filter((one) => !round || !isSlow(one))) {
      pages[name].push(await inPage(name, ({ repeat }) => repeat(4, 'showAll', name)));
    }
  }
  const medians = (pick) => Object.fromEntries(names.map((name) => [name, median(pages[name].flatMap(pick))]));
  const [warm, cold] = [medians((times) => times.slice(1)), medians((times) => times[0])];
  report('Page: validate 1,000 blank rows and show 2,000 messages, layout included', warm);
  report('Page: the same, the first time after loading', cold);

  const keys = {};
  for (const name of Object.keys(SCRIPTS).filter((one) => one !== 'bare DOM')) {
    const time = (rows) =>
      inPage(name, async ({ repeat }) =>
        median(await repeat(isSlow(name) ? 1 : 5, 'keystroke', name, rows, isSlow(name) ? 20 : 1000)),
      );
    keys[name] = await time(1000);
    if (name.startsWith('ours')) keys[`${name} (10)`] = await time(10);
  }
  report('Page: one keystroke in that form, or in one of (10) rows', keys);

  console.log('\nPage: add a row, and remove the first, layout included');
  for (const judged of [false, true]) {
    for (const rows of [1000, 2000]) {
      const { add, remove } = await inPage('ours', ({ call }) => call('changeRows', rows, judged));
      console.log(
        `  ${rows} rows, ${judged ? 'all with messages' : 'none judged'}: add ${figure(median(add))} ms, remove ${figure(median(remove))} ms`,
      );
    }
  }

  console.log('\nPage: the heap and the DOM nodes after a collection');
  for (const [method, count, what] of [
    ['churnRows', 10_000, 'rows added and removed'],
    ['churnElement', 1000, 'attachments'],
  ]) {
    await inPage('ours', async ({ tab, call }) => {
      const client = await tab.createCDPSession();
      const weigh = async () => {
        for (let pass = 0; pass < 3; pass++) await client.send('HeapProfiler.collectGarbage');
        const { JSHeapUsedSize, Nodes } = await tab.metrics();
        return `${Math.round(JSHeapUsedSize / 1000)} kB, ${Nodes} nodes`;
      };
      await call('prepareChurn');
      const weights = [];
      for (let round = 0; round < 4; round++) {
        await call(method, count / (round ? 1 : 5));
        weights.push(await weigh());
      }
      console.log(`  after a warm-up, and after each ${count} ${what}: ${weights.join('; ')}`);
    });
  }
  await browser.close();
}
