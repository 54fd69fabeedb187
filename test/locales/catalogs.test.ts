import assert from 'node:assert/strict';
import { it } from 'node:test';
import { flatten } from '../../src/engine/messages/text-table.js';
import en from '../../src/locales/en.js';

const placeholdersOf = (catalog) =>
  Object.fromEntries(
    [...flatten(catalog)].map(([key, text]) => [
      key,
      [...new Set(text.toLowerCase().match(/(?<![\da-z:]):[a-z][\w-]*/g))].sort(),
    ]),
  );

for (const tag of ['es', 'zh-CN', 'de', 'fr', 'pt-BR', 'ja', 'ru', 'ar']) {
  it(`${tag} has the keys and placeholders of English, in words of its own`, async () => {
    const { default: catalog } = await import(`../../src/locales/${tag}.js`);
    assert.deepEqual(placeholdersOf(catalog), placeholdersOf(en));
    const english = flatten(en);
    assert.deepEqual(
      [...flatten(catalog)].filter(([key, text]) => text === english.get(key)),
      [],
    );
  });
}
