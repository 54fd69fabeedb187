import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { chromeOptions } from './browsers.js';
import { until } from './endpoint.js';
import { nameSteps, step } from './steps.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

const WAITING = [
  'goto',
  'reload',
  'goBack',
  'click',
  'evaluate',
  '$eval',
  '$$eval',
  'waitForNavigation',
  'waitForSelector',
  'waitForFunction',
];

/** Starts a browser for a test file, and gives a function that opens pages in it. */
export async function launch() {
  const browser = await puppeteer.launch(await chromeOptions());
  after(() => step('close the browser', browser.close()));

  return async function open(test, url, { hasKit = true } = {}) {
    const page = nameSteps(await step('open a tab', browser.newPage()), WAITING);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    test.after(async () => {
      // Puppeteer waits without limit for a tab to close. One that stays goes with the browser.
      await Promise.race([page.close(), sleep(5000, undefined, { ref: false })]);
      assert.deepEqual(faults, []);
    });
    await page.goto(url);
    if (hasKit) await page.waitForSelector('validated-form [role=status]');
    const texts = (selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.textContent.trim()));
    const messages = () =>
      page.$$eval('[data-error-for]', (nodes) =>
        Object.fromEntries(nodes.map((node) => [node.dataset.errorFor, node.textContent])),
      );
    Object.assign(page, {
      texts,
      messages,
      async fill(name, text) {
        await page.$eval(`[name="${name}"]`, (input) => (input.focus(), input.select()));
        await (text ? page.keyboard.type(text) : page.keyboard.press('Backspace'));
        await page.$eval(`[name="${name}"]`, (input) => input.blur());
      },
      async press(label) {
        await page.locator(`button::-p-text(${label})`).click();
      },
      /** Waits until the messages on the page are those for just these paths, and gives them. */
      async shows(...paths) {
        const settled = async () =>
          !(await page.$('[data-validity=pending]')) &&
          JSON.stringify(Object.keys(await messages())) === JSON.stringify(paths);
        await until(settled).catch(async () => assert.deepEqual(Object.keys(await messages()), paths));
        return messages();
      },
      says: (text) => until(async () => (await texts('[role=status]')).includes(text), text),
      async violations() {
        await page.evaluate(AXE);
        const { violations } = await page.evaluate('axe.run()');
        return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      },
    });
    return nameSteps(page, ['fill', 'press']);
  };
}
