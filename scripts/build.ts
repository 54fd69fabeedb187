import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, normalizePath } from 'vite';
import { classicScript, LOCALES } from '../vite.config.js';
import { buildAutoScript } from './auto-script.js';
import { htmlCustomData } from './html-custom-data.js';
import { isBuilt, noteBuilt } from './build-stamp.js';
import { buildByFolder } from './by-folder.js';

/** Each limit is in gzipped bytes, and keeps its script from growing unnoticed. */
const SCRIPTS = [
  { entry: 'src/index.ts', file: 'validated-form.min.js', limit: 121_000 },
  { entry: 'src/form.ts', file: 'validated-form.no-rows.min.js', limit: 91_000 },
];

/** What every page with `dist/auto/validated-form.js` loads. */
const CORE_LIMIT = 62_000;

function run(program: string, ...parameters: string[]): void {
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve(program), ...parameters], {
    stdio: 'inherit',
  });
}

const toAscii = (code: string): string =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

if (isBuilt()) process.exit();

await build();
for (const { entry, file } of SCRIPTS) await buildByFolder(classicScript(entry, file), normalizePath(resolve(entry)));
await buildAutoScript();

for (const tag of LOCALES) {
  const { default: catalog } = await import(`../src/locales/${tag}.js`);
  writeFileSync(
    `dist/locales/${tag}.min.js`,
    toAscii(`ValidatedForm.defineLocale("${tag}",${JSON.stringify(catalog)});\n`),
  );
}

run('typescript/bin/tsc', '--project', 'scripts/tsconfig.types.json');
run('@custom-elements-manifest/analyzer/cem.js', 'analyze', '--config', 'scripts/manifest.config.js', '--quiet');
const manifest = JSON.parse(readFileSync('dist/custom-elements.json', 'utf8'));
writeFileSync('dist/html-custom-data.json', `${JSON.stringify(htmlCustomData(manifest), null, 2)}\n`);

function checkSize(files: string[], limit: number): void {
  const size = files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length, 0);
  console.error(`dist/${files.join(' and ')}: ${size} bytes gzipped; the limit is ${limit}.`);
  if (size > limit) process.exitCode = 1;
}

for (const { file, limit } of SCRIPTS) checkSize([file], limit);
const core = readdirSync('dist/auto').find((file) => /^core-.*\.js$/.test(file));
checkSize(['auto/validated-form.js', `auto/${core}`], CORE_LIMIT);
if (!process.exitCode) noteBuilt();
