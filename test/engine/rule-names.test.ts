import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { describe, it } from 'node:test';
import ts from 'typescript';
import { BUILT_IN_RULES } from '../../src/parts/all-rules.js';

/** The other keys are variants that a rule's parameters choose, such as `email:dns`. */
const NAMES = Object.keys(BUILT_IN_RULES)
  .filter((name) => /^\w+$/.test(name))
  .sort();

const FILE = resolve('test/engine/edited.ts');
let source = '';
const read = (file) => (file === FILE ? source : ts.sys.readFile(file));
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (file) => (file === FILE ? source : ''),
  getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(read(file) ?? ''),
});

function write(code) {
  source = `import { createValidator, type Definition, type RuleName } from '../../src/engine.js';\n${code}`;
}

describe('the names of rules in an editor', () => {
  for (const [where, code] of Object.entries({
    'the type RuleName': `const name: RuleName = '^';`,
    'a list of rules': `createValidator({ rules: { a: ['required', '^'] } });`,
    'a single rule': `createValidator({ rules: { a: '^' } });`,
    'a rule with its parameters': `const definition: Definition = { rules: { a: [['^', 'b']] } };`,
    'conditional rules': `createValidator({ rules: { a: [{ when: () => true, rules: ['^'] }] } });`,
  })) {
    it(`are just the built-in ones, in ${where}`, () => {
      write(code.replace('^', ''));
      const { entries } = service.getCompletionsAtPosition(FILE, source.length - code.split('^')[1].length, {});
      assert.deepEqual(entries.map(({ name }) => name).sort(), NAMES);
    });
  }

  it('leave any text free to compile', () => {
    write(`declare const text: string;
      createValidator({ rules: { a: ['max:3', 'my_own', text, [text, 1]], b: 'required|min:2', c: text } });`);
    assert.deepEqual(service.getSemanticDiagnostics(FILE), []);
  });
});
