import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { packLaravel } from './pack-laravel.js';

const ROOT = resolve(import.meta.dirname, '..');

export interface ExampleOptions {
  /** 0 takes any free port. */
  port?: number;
  /** Where Composer takes the package from: this checkout as it stands, what is committed in it, or its archive. */
  source?: 'path' | 'git' | 'artifact';
  /** Further folders to copy into the application: from the checkout's root, to the application's. */
  extras?: Record<string, string>;
}

export interface Example {
  url: string;
  folder: string;
  /** All that PHP has logged. */
  log(): string;
  close(): void;
}

/** `EXAMPLE_INSTALLED` names a folder that this has filled before, so that Composer need not run again. */
export function install(folder: string, { source = 'path', extras = {} }: ExampleOptions = {}): void {
  const copies = {
    'laravel/example': '.',
    'dist/validated-form.min.js': 'public/validated-form.min.js',
    'demo/demo.css': 'public/demo.css',
    ...extras,
  };
  for (const [from, to] of Object.entries(copies)) cpSync(join(ROOT, from), join(folder, to), { recursive: true });
  for (const name of ['bootstrap/cache', 'storage/sessions', 'storage/views'])
    mkdirSync(join(folder, name), { recursive: true });
  writeFileSync(join(folder, 'storage/example.sqlite'), '');
  const installed = source === 'path' && process.env.EXAMPLE_INSTALLED;
  if (installed) return cpSync(join(installed, 'vendor'), join(folder, 'vendor'), { recursive: true });
  const env = { ...process.env, COMPOSER_HOME: join(folder, '.composer'), COMPOSER_ALLOW_SUPERUSER: '1' };
  const composer = (...given: string[]): unknown =>
    execFileSync('composer', [...given, '--no-interaction'], { cwd: folder, env, stdio: 'pipe' });
  const place = source === 'artifact' ? dirname(packLaravel(join(folder, 'packages'))) : ROOT;
  composer('config', 'repositories.kit', source, place);
  composer('install');
}

/** Installs the example application in a temporary folder, and serves it on loopback. */
export async function startExample(options: ExampleOptions = {}): Promise<Example> {
  const folder = mkdtempSync(join(tmpdir(), 'laravel-example-'));
  install(folder, options);
  const env = { ...process.env, APP_KEY: `base64:${randomBytes(32).toString('base64')}` };
  const php = spawn('php', ['-S', `127.0.0.1:${options.port ?? 0}`, '-t', 'public', 'public/index.php'], {
    cwd: folder,
    env,
  });
  let log = '';
  const url = await new Promise<string>((found, reject) => {
    php.on('error', reject).on('exit', () => reject(new Error(log)));
    php.stderr.on('data', (chunk) => {
      log += chunk;
      const started = /\((http:.*)\) started/.exec(log);
      if (started) found(started[1]!);
    });
  });
  const close = (): void => {
    php.kill();
    rmSync(folder, { recursive: true, force: true });
  };
  return { url, folder, log: () => log, close };
}

if (process.argv[1] === import.meta.filename) {
  const example = await startExample({ port: Number(process.env.PORT ?? 8080) });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, example.close);
  console.log(`The Laravel example is at ${example.url}/`);
}
