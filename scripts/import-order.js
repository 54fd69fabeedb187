import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const SOURCE = resolve(import.meta.dirname, '../src');

/** The folders of `src`. Each may import only from earlier lines, and so not from a folder on its own line. */
const LAYERS = [
  ['engine/basics'],
  ['engine/php', 'loading'],
  ['engine/formats'],
  ['engine/definition'],
  ['engine/rules', 'engine/messages'],
  ['engine/plan'],
  ['engine/run'],
  ['engine'],
  ['lookup', 'locales'],
  ['model', 'server/body', 'server/sql'],
  ['page/dom', 'server'],
  ['page/network', 'page/widgets'],
  ['page/read', 'page/show', 'page/submit'],
  ['page/printed'],
  ['elements'],
];

/** These are no part of the core, and may import parts: the package's entries, and what has every rule at once. */
const WITH_PARTS = /^(?:[^/]+|engine\/validator\.ts|locales\/en\.ts|server\/allow-list\.ts)$/;

/** @param {string} file */
const folderOf = (file) => relative(SOURCE, dirname(file)).replaceAll(sep, '/');

/** @param {string} folder */
const layerOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder));

/** @param {string} file */
export const layerOfFile = (file) => layerOf(folderOf(file));

/** @param {string} folder */
const isPart = (folder) => folder.split('/')[0] === 'parts';

/** @param {string} file @param {string} specifier */
const target = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, '.ts'));

/** The project's files that a file imports, for their types too. @param {string} file @returns {string[]} */
function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '');
  return importedFiles.filter(({ fileName }) => fileName.startsWith('.')).map(({ fileName }) => target(file, fileName));
}

/** Whether imports within one folder, or among parts, lead from `start` to `goal`. @param {string} start @param {string} goal */
function leadsTo(start, goal) {
  const reached = new Set([start]);
  for (const file of reached)
    for (const next of importsOf(file))
      if (dirname(next) === dirname(goal) || isPart(folderOf(next))) reached.add(next);
  return reached.has(goal);
}

/**
 * Allows no import cycle among files or folders, type imports included, and no import of a part by the core.
 * @type {import('eslint').Rule.RuleModule}
 */
export const importOrder = {
  meta: { type: 'problem' },
  create({ filename, report }) {
    const folder = folderOf(filename);
    /** @param {import('estree').Node & { source?: { value?: unknown } }} node */
    const check = (node) => {
      const specifier = node.source?.value;
      if (typeof specifier !== 'string' || !specifier.startsWith('.')) return;
      const imported = target(filename, specifier);
      const other = folderOf(imported);
      if (other === folder || (isPart(folder) && isPart(other))) {
        if (leadsTo(imported, filename)) report({ node, message: `${specifier} leads back to this file.` });
      } else if (isPart(other)) {
        if (!WITH_PARTS.test(relative(SOURCE, filename).replaceAll(sep, '/')))
          report({ node, message: 'The core may not import a part: give it a hook in src/elements/form-part.ts.' });
      } else if (layerOf(other) < 0 || (folder && !isPart(folder) && layerOf(other) >= layerOf(folder))) {
        report({ node, message: `src/${folder} may not import from src/${other}: see scripts/import-order.js.` });
      }
    };
    const kinds = [
      'ImportDeclaration',
      'ImportExpression',
      'ExportNamedDeclaration',
      'ExportAllDeclaration',
      'TSImportType',
    ];
    return Object.fromEntries(kinds.map((kind) => [kind, check]));
  },
};
