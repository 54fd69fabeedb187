import type { Field } from './field.js';
import type { FormModel, Part } from './form-model.js';
import type { Occasion } from './questions.js';
import type { Snapshot } from './snapshot.js';

/** How often one wait may begin again. A value that differs at each reading, such as a time, must not hold it for ever. */
const MAX_ROUNDS = 5;

export interface WholeFormRequest {
  occasion: Occasion;
  part?: Part;
  isWanted(): boolean;
}

type Model = Pick<FormModel, 'read' | 'judgeAll' | 'fieldsIn' | 'waitsFor' | 'revision' | 'resets'>;

/**
 * Judges every field, or those of a part, and gives them once each has a verdict on its present value. It is a promise
 * only if there was something to wait for, and then never resolves within the present task.
 */
export function judgeWholeForm(
  model: Model,
  takeSnapshot: () => Snapshot,
  { occasion, part, isWanted }: WholeFormRequest,
): Field[] | Promise<Field[]> {
  model.judgeAll(takeSnapshot(), occasion, part);
  const fields = model.fieldsIn(part);
  let waits = model.waitsFor(fields);
  if (!waits.length) return fields;

  const { resets } = model;
  let judgedRevision = model.revision;
  const settle = async (): Promise<Field[]> => {
    for (let rounds = 0; waits.length; waits = model.waitsFor(model.fieldsIn(part))) {
      await Promise.all(waits);
      // A form that is still dispatching its submit event ignores a request for another.
      await new Promise((resolve) => setTimeout(resolve));
      if (!isWanted() || resets !== model.resets) break;
      if (rounds >= MAX_ROUNDS) continue;
      model.read(takeSnapshot());
      // A verdict on the whole form has read all of it: a change can bring paths that no field stands for yet.
      if (model.revision === judgedRevision) continue;
      rounds++;
      model.judgeAll(takeSnapshot(), occasion, part);
      judgedRevision = model.revision;
    }
    return model.fieldsIn(part);
  };
  return settle();
}
