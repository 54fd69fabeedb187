// Runs one of the suites below, and closes with a plain count.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import { finished } from 'node:stream/promises';
import { install } from '../scripts/laravel-example.js';
import { runInBrowser } from './support/browser-runner.js';

const inFolders = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(`test/${folder}`)
      .filter((name) => name.endsWith('.test.ts'))
      .map((name) => `test/${folder}/${name}`),
  );

async function runInNode(files) {
  const count = { passed: 0, failed: 0 };
  // Each file's process is started with this one's arguments.
  process.execArgv.push('--import', new URL('support/time-limit.ts', import.meta.url).href);
  const tests = run({ files, concurrency: 2, timeout: 900_000 });
  tests.on('test:pass', ({ details, skip }) => details.type === 'suite' || skip || count.passed++);
  tests.on('test:fail', ({ details }) => details.error?.failureType === 'subtestsFailed' || count.failed++);
  const report = tests.compose(new spec());
  report.pipe(process.stdout, { end: false });
  await finished(report);
  return count;
}

const [suite = 'all', filter = ''] = process.argv.slice(2);
const only = (files) => files.filter((file) => new RegExp(filter).test(file));
const inNode =
  (...folders) =>
  () =>
    runInNode(only(inFolders(...folders)));
const inBrowser = (name) => () => runInBrowser(name, only(inFolders('form', 'elements')));
const withChrome = (part) => () => {
  // Test files run side by side, and one would start the browser that another is still unpacking. Unpacking has a
  // process of its own, since it changes the path of system libraries.
  execFileSync(process.execPath, ['test/support/unpack-chrome.js'], { stdio: 'inherit' });
  return part();
};
const withComposerOnce = (part) => () => {
  const folder = mkdtempSync(join(tmpdir(), 'laravel-installed-'));
  install(folder);
  process.env.EXAMPLE_INSTALLED = folder;
  return part().finally(() => rmSync(folder, { recursive: true }));
};
const node = withChrome(inNode('engine', 'locales', 'lookup', 'model', 'server', 'e2e', 'docs'));

const SUITES = {
  all: [node, inBrowser('chrome')],
  node: [node],
  chrome: [inBrowser('chrome')],
  auto: [() => runInBrowser('chrome', only(inFolders('form', 'elements')), { loadsParts: true })],
  firefox: [inBrowser('firefox')],
  webkit: [inBrowser('webkit')],
  databases: [inNode('databases')],
  php: [inNode('php')],
  python: [inNode('python')],
  laravel: [withComposerOnce(withChrome(inNode('laravel')))],
  package: [withChrome(inNode('package'))],
};

if (!SUITES[suite]) throw new Error(`Choose one of these suites: ${Object.keys(SUITES).join(', ')}.`);
const total = { passed: 0, failed: 0 };
for (const part of SUITES[suite]) {
  const { passed, failed } = await part();
  total.passed += passed;
  total.failed += failed;
}
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exit(total.failed || !total.passed ? 1 : 0);
