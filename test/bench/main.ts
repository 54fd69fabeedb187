// Measures the built package beside its peers. Name parts to run only those: npm run bench -- engine page
import { readdirSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { engine } from './engine.js';
import { hostilePosts } from './hostile-posts.js';
import { laravel } from './laravel.js';
import { longValues } from './long-values.js';
import { lookups } from './lookups.js';
import { page } from './page.js';

/** What Vite makes of an entry, with its default settings, in an application that imports nothing else. */
async function viteBuild(entry) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input: `dist/${entry}.js` } },
  });
  return output[0].code;
}

async function size() {
  const JQUERY = 'node_modules/jquery/dist/jquery.min.js';
  const BUNDLES = {
    ours: ['dist/validated-form.min.js'],
    'ours, without rows': ['dist/validated-form.no-rows.min.js'],
    'jQuery + Validation': [JQUERY, 'node_modules/jquery-validation/dist/jquery.validate.min.js'],
    'jQuery + Parsley': [JQUERY, 'node_modules/parsleyjs/dist/parsley.min.js'],
    Pristine: ['node_modules/pristinejs/dist/pristine.min.js'],
  };
  const print = (name, codes) => {
    const bytes = codes.reduce((sum, code) => sum + gzipSync(code).length, 0);
    console.log(`  ${name.padEnd(26)}${(bytes / 1000).toFixed(1).padStart(9)} kB`);
  };
  console.log('\nSize, gzipped');
  for (const [name, files] of Object.entries(BUNDLES))
    print(
      name,
      files.map((file) => readFileSync(file)),
    );
  for (const file of readdirSync('dist/auto').filter((name) => name.endsWith('.js')))
    print(`auto/${file.replace(/-[\w-]{8}\.js$/, '')}`, [readFileSync(`dist/auto/${file}`)]);
  for (const entry of ['index', 'form', 'rows']) print(`Vite build of ${entry}`, [await viteBuild(entry)]);
}

const PARTS = { engine, page, lookups, laravel, size, 'long-values': longValues, 'hostile-posts': hostilePosts };
const chosen = process.argv.slice(2);
console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0].model}`);
for (const name of chosen.length ? chosen : Object.keys(PARTS)) {
  if (!PARTS[name]) throw new Error(`Choose among: ${Object.keys(PARTS).join(', ')}.`);
  await PARTS[name]();
}
