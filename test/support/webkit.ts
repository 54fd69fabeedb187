import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { until } from './endpoint.js';
import { serve } from './http.js';

const KEYS = {
  Backspace: '\ue003',
  Tab: '\ue004',
  Enter: '\ue006',
  Shift: '\ue008',
  Escape: '\ue00c',
  ArrowDown: '\ue015',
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

/** A browser for @web/test-runner that drives WebKitGTK over WebDriver, and a plugin that gives it real keys and clicks. */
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

  const launcher = {
    name: 'WebKit',
    type: 'webkit-driver',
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

  const plugin = {
    name: 'webkit-input',
    async executeCommand({ command, payload }) {
      if (command === 'send-keys') {
        if (payload.down ?? payload.up) await act('key', [strike(payload.down ?? payload.up)[payload.down ? 0 : 1]]);
        else await act('key', payload.press ? strike(payload.press) : [...payload.type].flatMap(strike));
      } else if (command === 'send-mouse') {
        const [x, y] = payload.position ?? [];
        const move = { type: 'pointerMove', x, y };
        const [down, up] = [button('pointerDown'), button('pointerUp')];
        await act('pointer', { move: [move], click: [move, down, up], down: [down], up: [up] }[payload.type]);
      } else return undefined;
      return true;
    },
  };
  return { launcher, plugin };
}
