// Builds `dist/auto`: the core, and one chunk for each folder of `src/parts`.
import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type InlineConfig, type Plugin, type UserConfig } from 'vite';
import { LOCALES, MINIFIED, shared } from '../vite.config.js';
import { buildByFolder } from './by-folder.js';

const CORE = '\0core';
const ENTRY = '\0entry';

const PUBLIC_NAMES = 'defineLocale, defineRule, defineRuleSet, defineWidget';

const sourceOf = (path: string): string => JSON.stringify(resolve('src', path));

const PART_NAMES = readdirSync('src/parts', { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** A part with no `need.ts` brings rules, and is needed where one of them is named. */
async function expecting(name: string, index: number): Promise<string> {
  const expect = (need: string): string =>
    `expectPart("${name}", ${need}, () => import(${sourceOf(`parts/${name}/index.ts`)}));`;
  if (existsSync(`src/parts/${name}/need.ts`))
    return `import need${index} from ${sourceOf(`parts/${name}/need.ts`)}; ${expect(`need${index}`)}`;
  const { default: part } = await import(`../src/parts/${name}/index.js`);
  return expect(`needOfRules(${JSON.stringify(Object.keys(part.rules))})`);
}

/** The entry only hands on the core. A page may add a query to its address, by which the parts would not find it again. */
const entries: Plugin = {
  name: 'auto-entries',
  resolveId: (id) => ([ENTRY, CORE].includes(id) ? id : undefined),
  async load(id) {
    if (id === ENTRY) return `export { ${PUBLIC_NAMES} } from ${JSON.stringify(CORE)};`;
    if (id !== CORE) return undefined;
    return [
      `import { defineElements, expectPart, needOfRules } from ${sourceOf('auto.ts')};`,
      `export { ${PUBLIC_NAMES} } from ${sourceOf('auto.ts')};`,
      ...(await Promise.all(PART_NAMES.map(expecting))),
      'defineElements();',
    ].join('\n');
  },
};

function chunkName({ facadeModuleId, name }: { facadeModuleId?: string | null; name: string }): string {
  const part = /parts[\\/]([^\\/]+)[\\/]index/.exec(facadeModuleId ?? '')?.[1];
  return `${part ?? (name === 'core' ? name : 'shared')}-[hash].js`;
}

const config: UserConfig = {
  ...shared,
  plugins: [entries],
  build: {
    target: 'es2022',
    outDir: 'dist/auto',
    sourcemap: true,
    lib: { entry: 'src/auto.ts', formats: ['es'] },
    rolldownOptions: {
      input: ENTRY,
      preserveEntrySignatures: 'strict',
      checks: { bundlerTimings: false },
      treeshake: { moduleSideEffects: (id) => id === CORE || id.includes('node_modules') },
      output: {
        ...MINIFIED,
        entryFileNames: 'validated-form.js',
        chunkFileNames: chunkName,
        comments: false,
        minifyInternalExports: true,
        codeSplitting: { groups: [{ name: 'core', test: (id) => id === CORE }] },
      },
    },
  },
};

/** It is built apart, so that it adds nothing to the core. */
const pageScript: InlineConfig = {
  ...shared,
  configFile: false,
  build: {
    target: 'es2022',
    outDir: 'dist/auto',
    emptyOutDir: false,
    lib: { entry: 'src/validate-forms.ts', formats: ['es'] },
    rolldownOptions: {
      output: { ...MINIFIED, entryFileNames: 'validate-forms.js', postBanner: 'import"./validated-form.js";' },
    },
  },
};

/** A script for each catalog. It is named by its language alone, as the Laravel package looks for it. */
async function writeLocales(): Promise<void> {
  const digest = createHash('sha256');
  for (const tag of LOCALES.filter((one) => one !== 'en')) {
    const { default: catalog } = await import(`../src/locales/${tag}.js`);
    const code = `import{defineLocale}from"./validated-form.js";defineLocale("${tag}",${JSON.stringify(catalog)});\n`;
    writeFileSync(`dist/auto/locale-${new Intl.Locale(tag).language}.js`, code);
    digest.update(code);
  }
  // The package makes the folder's address from this file, so a changed catalog is not taken from a browser's cache.
  appendFileSync('dist/auto/validate-forms.js', `\n// Catalogs: ${digest.digest('hex').slice(0, 16)}\n`);
}

export async function buildAutoScript(): Promise<void> {
  await buildByFolder(config, CORE);
  await build(pageScript);
  await writeLocales();
}
