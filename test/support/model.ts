import { Plan } from '../../src/engine/plan/plan.js';
import { FormModel } from '../../src/model/form-model.js';
import { textOf } from '../../src/model/verdict.js';
import { judgeWholeForm } from '../../src/model/whole-form.js';
import { addAllRules } from '../../src/parts/all-rules.js';

addAllRules();

/** A verdict's text, less the row that it clashes with, of which the engine says nothing. */
const textWithoutAside = ({ problems }) => textOf({ problems: problems.map((one) => ({ ...one, aside: undefined })) });

export const control = (name, value = '', more = {}) => ({ name, value, enabled: true, ...more });

/** A model over plain objects that stand for text controls. Lookups wait in `held` until a test answers them. */
export function modelOf(definition, controls, { validateOn = 'blur' } = {}) {
  const held = [];
  const changed = [];
  const model = new FormModel({
    compile: () => new Plan(definition),
    newLabeller: () => () => undefined,
    validateOn: () => validateOn,
    server: {
      timeout: () => 5000,
      debounce: () => 0,
      lookUp: (checks) => new Promise((resolve) => held.push({ checks, resolve })),
    },
    onVerdict: (field) => changed.push(field.path),
    onMove() {},
    onError(error) {
      throw error;
    },
  });
  const stateOf = (one) => ({
    handle: one,
    name: one.name,
    kind: 'text',
    hidden: false,
    enabled: one.enabled,
    text: one.value,
  });
  const readingOf = (some) => ({
    controls: some.map(stateOf),
    entries: some.filter(({ enabled }) => enabled).map(({ name, value }) => [name, value]),
  });
  const snapshot = () => readingOf(controls);
  const find = (name) => (typeof name === 'string' ? controls.find((one) => one.name === name) : name);
  const form = {
    model,
    held,
    changed,
    controls,
    find,
    snapshot,
    sync: () => model.read(snapshot()),
    add(...added) {
      controls.push(...added);
      if (!model.add(readingOf(added))) form.sync();
    },
    type(name, value) {
      const handle = Object.assign(find(name), { value });
      model.edit({ handle, kind: 'input' }, model.canReadAlone(handle) ? stateOf(handle) : snapshot());
    },
    leave: (name) => model.leave(find(name), null, snapshot()),
    fill(name, value) {
      form.type(name, value);
      form.leave(name);
    },
    submit: () => judgeWholeForm(model, snapshot, { occasion: 'posting', isWanted: () => true }),
    state: (name) => model.verdictOf(model.fieldOf(find(name))).state,
    messages: () =>
      Object.fromEntries(
        [...model.fields]
          .map((field) => [field.path, textWithoutAside(model.verdictOf(field))])
          .filter(([, text]) => text),
      ),
  };
  return form;
}
