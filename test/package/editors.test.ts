import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { ReactiveElement } from 'lit';
import { ValidatedForm, ValidatedRows, ValidatedSummary } from '../../src/index.js';
import { ROW_BUTTONS } from '../../src/parts/rows/list/row-template.js';

const ELEMENTS = {
  'validated-form': ValidatedForm,
  'validated-rows': ValidatedRows,
  'validated-summary': ValidatedSummary,
};
const read = (file) => JSON.parse(readFileSync(`dist/${file}`, 'utf8'));
const declarations = read('custom-elements.json').modules.flatMap((module) => module.declarations);
const { tags, globalAttributes } = read('html-custom-data.json');
const all = [...tags.flatMap(({ attributes }) => attributes), ...globalAttributes];
const namesOf = (list = []) => list.map(({ name }) => name).sort();
const named = (wanted) => all.find(({ name }) => name === wanted);

for (const [tag, element] of Object.entries(ELEMENTS)) {
  it(`tells editors of just the attributes that <${tag}> observes`, () => {
    const observed = element.observedAttributes.toSorted();
    assert.deepEqual(namesOf(declarations.find(({ tagName }) => tagName === tag).attributes), observed);
    assert.deepEqual(namesOf(tags.find(({ name }) => name === tag).attributes), observed);
  });

  it(`has <${tag}> extend the class that lit exports`, () => assert.ok(element.prototype instanceof ReactiveElement));
}

it('describes every tag and attribute', () => {
  assert.deepEqual(namesOf([...tags, ...all].filter(({ description }) => !description.value)), []);
});

it('lists the values of a choice, and none for a flag or a text', () => {
  assert.deepEqual(namesOf(named('validate-on').values), ['blur', 'change', 'input', 'submit']);
  assert.deepEqual(namesOf(named('data-move-row').values), ['down', 'up']);
  assert.deepEqual([named('skip-blank').valueSet, named('data-add-row').valueSet], ['v', 'v']);
  assert.deepEqual(Object.keys(named('keep-for')), ['name', 'description']);
});

it('has the attributes of buttons and controls', () => {
  const wanted = [
    ...ROW_BUTTONS.match(/data-[\w-]+/g),
    'data-undo-rows',
    'data-redo-rows',
    'data-rules',
    'data-error-for',
    'data-stand-in',
  ];
  assert.deepEqual(
    wanted.filter((name) => !named(name)),
    [],
  );
});
