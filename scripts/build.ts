import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { classicScript, LOCALES } from '../vite.config.js';
import { htmlCustomData } from './html-custom-data.js';

/** Each limit is in gzipped bytes, and keeps its script from growing unnoticed. */
const SCRIPTS = [
  { entry: 'src/index.ts', file: 'validated-form.min.js', limit: 108_000 },
  { entry: 'src/form.ts', file: 'validated-form.no-rows.min.js', limit: 86_000 },
];

function run(program: string, ...parameters: string[]): void {
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve(program), ...parameters], {
    stdio: 'inherit',
  });
}

const toAscii = (code: string): string =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

await build();
for (const { entry, file } of SCRIPTS) await build({ ...classicScript(entry, file), configFile: false });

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

for (const { file, limit } of SCRIPTS) {
  const size = gzipSync(readFileSync(`dist/${file}`)).length;
  console.error(`dist/${file} is ${size} bytes gzipped; the limit is ${limit}.`);
  if (size > limit) process.exitCode = 1;
}
