import js from '@eslint/js';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importOrder } from './scripts/import-order.js';

/** What a folder may not reach for, beside what `import-order` rules out. */
const without = (folder, packages, more = {}) => ({
  files: [`src/${folder}/**`],
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ group: packages, allowTypeImports: true }] }],
    ...more,
  },
});

const PLATFORM = ['window', 'document', 'location', 'process', 'Buffer', 'Element', 'HTMLElement', 'Node'];
const noPlatform = { 'no-restricted-globals': ['error', ...PLATFORM] };
const RULE_PARTS = ['parts/{cross-field,dates,files,hints,patterns,rare-rules}'];
const LIBRARIES =
  /livewire|wire:|turbo|htmx|hx-|jquery|alpine|tinymce|ckeditor|codemirror|trix|select2|tomselect|flatpickr|inputmask|autonumeric|filepond/i;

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
  {
    files: ['src/**'],
    plugins: { project: { rules: { 'import-order': importOrder } } },
    rules: { 'project/import-order': 'error', 'no-sequences': ['error', { allowInParentheses: false }] },
  },
  {
    files: ['src/**'],
    // The middleware's script is built apart, and is no piece of the core.
    ignores: ['src/parts/**', 'src/validate-forms.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...['Identifier[name', 'PrivateIdentifier[name', 'Literal[raw', 'TemplateElement[value.raw'].map((node) => ({
          selector: `${node}=${LIBRARIES}]`,
          message: 'The core names no other library: that belongs in a part.',
        })),
      ],
    },
  },
  ...['engine', 'lookup', 'model', 'loading', ...RULE_PARTS].map((folder) =>
    without(folder, ['@lit/*', 'kysely', 'node:*'], noPlatform),
  ),
  without('page', ['@lit/*', 'kysely', 'node:*', '**/server/*']),
  without('elements', ['kysely', 'node:*', '**/server/*']),
  { ...without('parts', ['kysely', 'node:*', '**/server/*']), ignores: RULE_PARTS.map((folder) => `src/${folder}/**`) },
  without('server', ['@lit/*', 'node:*']),
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
