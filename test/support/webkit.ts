import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { until } from './endpoint.js';
import { serve } from './http.js';

const KEYS = {
  Backspace: '\ue003',
  Tab: '\ue004',
  Enter: '\ue006',
  Control: '\ue009',
  Shift: '\ue008',
  Escape: '\ue00c',
  End: '\ue010',
  ArrowDown: '\ue015',
  F8: '\ue038',
  Space: ' ',
};

function miniBrowser() {
  const folders = readdirSync('/usr/lib').flatMap((name) =>
    ['4.1', '4.0'].map((api) => `/usr/lib/${name}/webkit2gtk-${api}`),
  );
  const path = process.env.WEBKIT_PATH || folders.map((folder) => `${folder}/MiniBrowser`).find(existsSync);
  if (!path)
    throw new Error('These tests need WebKitGTK: install webkit2gtk-driver, or set WEBKIT_PATH to MiniBrowser.');
  return path;
}

/** A browser for @web/test-runner that drives WebKitGTK over WebDriver, with real keys and clicks. */
export function webkit() {
  let driver;
  let base;
  let active;
  const call = async (path, body, method = 'POST') => {
    const { value } = await (await fetch(base + path, { method, body: body && JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  const act = (type, actions) => call('/actions', { actions: [{ type, id: type, actions }] });
  const strike = (key) => ['keyDown', 'keyUp'].map((type) => ({ type, value: KEYS[key] ?? key }));
  const button = (type) => ({ type, button: 0 });

  const moveTo = (x, y) => ({ type: 'pointerMove', x, y });
  const page = {
    keyboard: {
      type: (text) => act('key', [...text].flatMap(strike)),
      press: (key) => act('key', strike(key)),
      down: (key) => act('key', [strike(key)[0]]),
      up: (key) => act('key', [strike(key)[1]]),
    },
    mouse: {
      move: (x, y) => act('pointer', [moveTo(x, y)]),
      click: (x, y) => act('pointer', [moveTo(x, y), button('pointerDown'), button('pointerUp')]),
      down: () => act('pointer', [button('pointerDown')]),
      up: () => act('pointer', [button('pointerUp')]),
    },
  };

  return {
    name: 'WebKit',
    // The runner's commands for keys and clicks call Puppeteer's page, so this has the shape of one.
    type: 'puppeteer',
    getPage: () => page,
    concurrency: 1,
    async initialize() {
      const probe = await serve(() => {});
      probe.close();
      base = probe.url;
      driver = spawn('WebKitWebDriver', [`--port=${new URL(base).port}`], { stdio: 'ignore' });
      await until(() => fetch(`${base}/status`).catch(() => {}), 'WebKitWebDriver answers');
      const options = { binary: miniBrowser(), args: ['--automation'] };
      const { sessionId } = await call('/session', {
        capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': options } },
      });
      base += `/session/${sessionId}`;
    },
    async startSession(id, url) {
      active = { id, url };
      await call('/url', { url });
    },
    isActive: (id) => active?.id === id,
    getBrowserUrl: async () => active.url,
    async stopSession() {
      active = undefined;
      return { errors: [] };
    },
    async stop() {
      await call('', undefined, 'DELETE').catch(() => {});
      driver.kill();
    },
  };
}
