// Loaded before each test file in Node. It ends a file in which a test, or what comes between two, takes too long.
import { afterEach, beforeEach } from 'node:test';
import { nameSteps, openSteps } from './steps.js';

const LIMIT_MS = Number(process.env.TEST_TIME_LIMIT ?? 300) * 1000;
// A test may put a fake clock in their place.
const { setTimeout, clearTimeout } = globalThis;

let timer;

function allow(what) {
  clearTimeout(timer);
  timer = setTimeout(() => {
    const waits = [...new Set(process.getActiveResourcesInfo())].join(', ');
    console.error(`${process.argv[1]}: ${what} took over ${LIMIT_MS / 1000} s. Step: ${openSteps()}. Open: ${waits}.`);
    process.exit(1);
  }, LIMIT_MS).unref();
}

nameSteps(globalThis, ['fetch']);
allow('the set-up');
beforeEach(({ name }) => allow(`the test "${name}"`));
afterEach(({ name }) => allow(`what follows the test "${name}"`));
