import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

export const PAGES = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];

export const readDoc = (path) => readFileSync(path, 'utf8');

/** A page's code blocks in one language. */
export const examples = (path, language) =>
  [...readDoc(path).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

/** Runs a page's blocks as one module, in which `console.log(x); // → y` asserts that x is y. Gives its exports. */
export function runExamples(path) {
  const written = examples(path, 'js').join('\n');
  const code = written.replace(/^console\.log\(([^;]*)\);\s*\/\/ → (.*)$/gm, 'assert.deepEqual($1, $2);');
  assert.doesNotMatch(code, /console\.log/);
  mkdirSync('test/docs/examples', { recursive: true });
  writeFileSync(`test/docs/examples/${basename(path)}.mjs`, `import assert from 'node:assert/strict';\n${code}`);
  return import(`../docs/examples/${basename(path)}.mjs`);
}
