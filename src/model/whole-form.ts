import type { Field } from './field.js';
import type { FormModel, Part } from './form-model.js';
import type { Occasion } from './questions.js';
import type { Snapshot } from './snapshot.js';

/**
 * How often one wait may begin again. A value that differs at each reading, such as a time, must not hold it for ever.
 * An edit that the wait outlasts starts the count anew.
 */
const MAX_ROUNDS = 5;

const pause = (time: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, time));

export interface WholeFormRequest {
  occasion: Occasion;
  part?: Part;
  /** The wait goes on for as long as the person types. A save does not: their edit calls it off. */
  outlastsEdits?: boolean;
  isWanted(): boolean;
}

type Model = Pick<
  FormModel,
  'read' | 'judgeAll' | 'fieldsIn' | 'waitsFor' | 'verdictOf' | 'revision' | 'edits' | 'resets' | 'typingPause'
>;

/**
 * Judges every field, or those of a part, and gives them once each has a verdict on its present value. It is a promise
 * only if there was something to wait for, and then never resolves within the present task.
 */
export function judgeWholeForm(
  model: Model,
  takeSnapshot: () => Snapshot,
  { occasion, part, outlastsEdits, isWanted }: WholeFormRequest,
): Field[] | Promise<Field[]> {
  model.judgeAll(takeSnapshot(), { occasion, part });
  const fields = model.fieldsIn(part);
  let waits = model.waitsFor(fields);
  if (!waits.length) return fields;

  const { resets } = model;
  let { revision: judgedRevision, edits } = model;
  const settle = async (): Promise<Field[]> => {
    for (let rounds = 0; waits.length;) {
      await Promise.all(waits);
      // A form that is still dispatching its submit event ignores a request for another.
      await pause(0);
      if (!isWanted() || resets !== model.resets) break;
      const isTyping = outlastsEdits && edits !== model.edits;
      edits = model.edits;
      if (isTyping) rounds = 0;
      if (rounds < MAX_ROUNDS) model.read(takeSnapshot());
      // A verdict on the whole form has read all of it: a change can bring paths that no field stands for yet.
      if (rounds < MAX_ROUNDS && model.revision !== judgedRevision) {
        rounds++;
        model.judgeAll(takeSnapshot(), { occasion, part, isRepeat: true });
        judgedRevision = model.revision;
      }
      const present = model.fieldsIn(part);
      waits = model.waitsFor(present);
      // A half-typed value is not to be passed, however long the person goes on.
      if (isTyping && !present.some((field) => model.verdictOf(field).state === 'invalid'))
        waits.push(pause(model.typingPause));
    }
    return model.fieldsIn(part);
  };
  return settle();
}
