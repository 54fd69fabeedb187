import type { Field } from './field.js';
import type { FormModel } from './form-model.js';
import type { Section } from './terms.js';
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
  section?: Section;
  /** If given, the wait goes on until the person has not typed for so many milliseconds. An edit calls off a save. */
  typingPause?: number;
  isWanted(): boolean;
}

type Model = Pick<FormModel, 'read' | 'judgeAll' | 'fieldsIn' | 'waitsFor' | 'verdictOf' | 'mark'>;

/**
 * Judges every field, or those of a section, and gives them once each has a verdict on its present value. It is a promise
 * only if there was something to wait for, and then never resolves within the present task.
 */
export function judgeWholeForm(
  model: Model,
  takeSnapshot: () => Snapshot,
  { occasion, section, typingPause, isWanted }: WholeFormRequest,
): Field[] | Promise<Field[]> {
  model.judgeAll(takeSnapshot(), { occasion, section });
  const fields = model.fieldsIn(section);
  let waits = model.waitsFor(fields);
  if (!waits.length) return fields;

  let sinceJudging = model.mark();
  let sinceLooking = sinceJudging;
  const settle = async (): Promise<Field[]> => {
    for (let rounds = 0; waits.length;) {
      await Promise.all(waits);
      // A form that is still dispatching its submit event ignores a request for another.
      await pause(0);
      if (!isWanted() || sinceLooking().isReset) break;
      const isTyping = typingPause !== undefined && sinceLooking().isEdited;
      sinceLooking = model.mark();
      if (isTyping) rounds = 0;
      if (rounds < MAX_ROUNDS) model.read(takeSnapshot());
      // A verdict on the whole form has read all of it: a change can bring paths that no field stands for yet.
      if (rounds < MAX_ROUNDS && sinceJudging().isChanged) {
        rounds++;
        model.judgeAll(takeSnapshot(), { occasion, section, isRepeat: true });
        sinceJudging = model.mark();
      }
      const present = model.fieldsIn(section);
      waits = model.waitsFor(present);
      // A half-typed value is not to be passed, however long the person goes on.
      if (isTyping && !present.some((field) => model.verdictOf(field).state === 'invalid'))
        waits.push(pause(typingPause));
    }
    return model.fieldsIn(section);
  };
  return settle();
}
