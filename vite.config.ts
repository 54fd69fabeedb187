import { readdirSync } from 'node:fs';
import { defineConfig, type UserConfig } from 'vite';

export const LOCALES = readdirSync(new URL('src/locales', import.meta.url)).map((file) => file.replace('.ts', ''));

export const shared: UserConfig = { logLevel: 'warn', publicDir: false };

/** The package's entries, as one ES module for each source file, so that a bundler takes only what it needs. */
const modules: UserConfig = {
  build: {
    target: 'es2022',
    minify: false,
    sourcemap: true,
    lib: {
      entry: [
        'src/index.ts',
        'src/form.ts',
        'src/rows.ts',
        'src/engine.ts',
        'src/react.ts',
        'src/server/index.ts',
        'src/server/sql/index.ts',
        ...LOCALES.map((tag) => `src/locales/${tag}.ts`),
      ],
      formats: ['es'],
    },
    rolldownOptions: {
      external: ['@lit/reactive-element', 'kysely'],
      // An inlined constant leaves a bare import behind, which esbuild warns its users of.
      optimization: { inlineConst: false },
      output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: '[name].js' },
    },
  },
};

export const MINIFIED = {
  // ASCII only, so that it works on a page in any encoding.
  minify: { compress: true, mangle: true, codegen: { asciiOnly: true } },
  // Lit's licence asks that its notice goes with each copy.
  postBanner: '/*! validated-form-kit: MIT. Includes Lit: Copyright 2017 Google LLC, BSD-3-Clause. */',
};

/** A classic script, with an entry's exports on the global `ValidatedForm`. */
export const classicScript = (entry: string, fileName: string): UserConfig => ({
  ...shared,
  build: {
    target: 'es2022',
    emptyOutDir: false,
    sourcemap: true,
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: MINIFIED,
    },
    lib: { entry, name: 'ValidatedForm', formats: ['iife'], fileName: () => fileName },
  },
});

/** The demo's server mounts Vite to serve the pages' scripts and the kit's source, with nothing of its own added. */
const demo: UserConfig = {
  appType: 'custom',
  resolve: { tsconfigPaths: true, conditions: ['browser', 'module'] },
  optimizeDeps: { noDiscovery: true, include: ['@lit/reactive-element'] },
  server: { middlewareMode: true, hmr: false, ws: false },
};

export default defineConfig(({ command }) => ({ ...shared, ...(command === 'serve' ? demo : modules) }));
