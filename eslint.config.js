import js from '@eslint/js';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports point one way: each layer lists what it may not reach for. */
const layer = (folder, forbidden, more = {}) => ({
  files: [`src/${folder}/**`],
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ group: forbidden, allowTypeImports: true }] }],
    ...more,
  },
});

const noPlatform = { 'no-restricted-globals': ['error', 'window', 'document', 'location', 'process', 'Buffer'] };

export default ts.config(
  { ignores: ['dist', 'test/docs/examples'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node, ...globals.mocha } },
    rules: { 'no-control-regex': 'off', 'no-eval': 'error', 'no-new-func': 'error', 'no-implied-eval': 'error' },
  },
  {
    files: ['src/**', 'demo/**', 'scripts/*.ts'],
    plugins: { regexp },
    rules: {
      'regexp/no-super-linear-backtracking': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property })),
      ],
    },
  },
  layer('engine', ['lit', 'kysely', 'node:*', '**/form/*', '**/elements/*', '**/server/*'], noPlatform),
  layer('lookup', ['lit', 'kysely', 'node:*', '**/form/*', '**/elements/*', '**/server/*'], noPlatform),
  layer('server', ['lit', 'node:*', '**/form/*', '**/elements/*']),
  layer('form', ['lit', 'kysely', 'node:*', '**/elements/*', '**/server/*']),
  layer('elements', ['kysely', 'node:*', '**/server/*']),
  layer('locales', ['*']),
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
