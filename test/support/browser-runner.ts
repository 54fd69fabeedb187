import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher, defaultReporter, startTestRunner } from '@web/test-runner';
import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
import { buildSync } from 'esbuild';
import puppeteer from 'puppeteer-core';
import { chromeOptions, firefoxOptions } from './browsers.js';
import { scriptedServer } from './scripted-server.js';
import { webkit } from './webkit.js';

const testsIn = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsIn)] : []);

const forcedColoursPlugin = {
  name: 'forced-colours',
  async executeCommand({ command, payload, session }) {
    if (command !== 'force-colours') return;
    const client = (session.browser.getPage(session.id).emulation ??= await session.browser
      .getPage(session.id)
      .createCDPSession());
    await client.send('Emulation.setEmulatedMedia', { features: [{ name: 'forced-colors', value: payload }] });
    return true;
  },
};

async function browserNamed(name) {
  if (name === 'webkit') return webkit();
  return chromeLauncher({ puppeteer, launchOptions: name === 'firefox' ? firefoxOptions() : await chromeOptions() });
}

const reactPlugin = {
  name: 'bundled-react',
  serve({ path }) {
    if (path !== '/bundled/react.js') return undefined;
    return buildSync({
      entryPoints: ['test/support/react.js'],
      bundle: true,
      format: 'esm',
      minify: true,
      write: false,
    }).outputFiles[0].text;
  },
};

/** Puts the script that loads its parts in the place of the package's entry, and of the single script. */
const autoScriptPlugin = {
  name: 'auto-script',
  serve({ path }) {
    const body = {
      '/src/index.ts': `export * from '/dist/auto/validated-form.js'; export { createValidator } from '/src/engine.ts';`,
      '/test/support/script.ts': `export const SCRIPT = '<script type="module" src="/dist/auto/validated-form.js"></script>';
        export const loadsParts = true;`,
    }[path];
    return body && { body, type: 'js' };
  },
};

/** Runs test files with @web/test-runner, and counts their tests. */
export async function runInBrowser(name, files, { loadsParts = false } = {}) {
  const scripted = scriptedServer();
  const launcher = await browserNamed(name);
  const runner = await startTestRunner({
    autoExitProcess: false,
    readCliArgs: false,
    readFileConfig: false,
    config: {
      files,
      hostname: '127.0.0.1',
      nodeResolve: { browser: true, exportConditions: ['browser', 'production'] },
      // One page at a time: only one can have the keyboard's focus.
      concurrency: 1,
      browsers: [launcher],
      browserStartTimeout: 120_000,
      testsStartTimeout: 120_000,
      testsFinishTimeout: 600_000,
      testFramework: { config: { timeout: 30_000 } },
      reporters: [defaultReporter({ reportTestProgress: false })],
      filterBrowserLogs: ({ args }) => !/Lit is in dev mode/.test(args[0]),
      plugins: [
        ...(loadsParts ? [autoScriptPlugin] : []),
        esbuildPlugin({ ts: true, target: 'es2022' }),
        reactPlugin,
        sendKeysPlugin(),
        sendMousePlugin(),
        forcedColoursPlugin,
      ],
      middleware: [
        async (context, next) => {
          if (!context.path.startsWith('/scripted/')) return next();
          context.respond = false;
          await scripted(context.req, context.res);
        },
      ],
    },
  });
  const passed = await new Promise((resolve) => runner.on('stopped', resolve));
  const tests = [...runner.sessions.all()]
    .flatMap((session) => testsIn(session.testResults))
    .filter((test) => !test.skipped);
  const failed = tests.filter((test) => !test.passed).length;
  return { passed: tests.length - failed, failed: failed || (passed ? 0 : 1) };
}
