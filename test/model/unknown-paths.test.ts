import assert from 'node:assert/strict';
import { it } from 'node:test';
import { ASPECTS } from '../../src/model/reads.js';
import { UnknownPaths } from '../../src/model/unknown-paths.js';

function unknown(...paths) {
  const all = new UnknownPaths();
  for (const keys of paths) all.add(keys);
  return (keys, aspect = ASPECTS.value) => all.areAmong([{ keys, aspect }]);
}

it('counts the read of an unknown path, of a path around it and of one within it', () => {
  const restsOn = unknown(['rows', '1', 'body']);
  for (const keys of [[], ['rows'], ['rows', 1, 'body'], ['rows', '*', 'body'], ['rows', '1', 'body', 'x']])
    assert.equal(restsOn(keys), true, `${keys}`);
  for (const keys of [['other'], ['rows', 0, 'body'], ['rows', '*', 'title']])
    assert.equal(restsOn(keys), false, `${keys}`);
  assert.equal(restsOn(['rows', '1', 'body'], ASPECTS.visit), false);
});

it('leaves nothing to the server for a control that sends nothing', () => {
  assert.equal(unknown([])(['title']), false);
});
