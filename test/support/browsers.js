import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'chrome'];
const INSTALLED = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].map((name) =>
    join(process.env[name] ?? '', 'Google/Chrome/Application/chrome.exe'),
  ),
];

const onPath = (names) =>
  names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));

/** Puppeteer's options for CHROME_PATH, an installed Chrome, or on Linux the one in @sparticuz/chromium. */
export async function chromeOptions() {
  const args = ['--disable-gpu', '--disable-quic', '--disable-component-update', '--js-flags=--expose-gc'];
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH))
    throw new Error(`CHROME_PATH is ${CHROME_PATH}, where there is no file.`);
  const installed = CHROME_PATH || [...onPath(NAMES), ...INSTALLED].find(existsSync);
  if (installed) return { executablePath: installed, headless: true, args };
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need a browser: install Google Chrome or Chromium, or set CHROME_PATH to one.');
  }
  // With this set, the package also unpacks the system libraries that its browser needs.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  // This build comes without the sandbox's helper.
  return { executablePath: await chromium.executablePath(), headless: 'shell', args: [...args, '--no-sandbox'] };
}

export function firefoxOptions() {
  const executablePath = process.env.FIREFOX_PATH || onPath(['firefox', 'firefox-esr']).find(existsSync);
  if (!executablePath) throw new Error('These tests need Firefox: install it, or set FIREFOX_PATH to it.');
  return { browser: 'firefox', executablePath, headless: true };
}
