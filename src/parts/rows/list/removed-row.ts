import { nameOf } from '../../../page/dom/controls.js';
import { closest, findAll } from '../../../page/dom/traversal.js';
import { controlsOf, isRecordId } from './row-controls.js';
import type { RowList } from './row-list.js';
import type { RowTools } from './row-tools.js';
import type { UndoStep } from './undo-history.js';

/** The hidden inputs, such as `deleted[]`, in which a page may note the records that are to be deleted. */
export const noteInputsIn = (form: Element): HTMLInputElement[] =>
  findAll<HTMLInputElement>(form, 'input[type=hidden]').filter((input) => /delet|remov|destroy/i.test(nameOf(input)));

/** Call it before a row is removed. Gives the step that brings the very row back, with its files and its widgets. */
export function undoingRemoval({ host, steps, say }: RowTools, list: RowList, row: HTMLElement): UndoStep {
  const index = list.rows.indexOf(row);
  const parts = list.partsOf(row);
  const numbers = list.numbersOf(row);
  const ids = controlsOf(parts).flatMap((control) => (isRecordId(control) && control.value) || []);
  return () => {
    const present = steps.list();
    if (!present || !host.isConnected || row.isConnected) return true;
    if (present.rows.length >= (host.max ?? Infinity)) {
      say('rows_max');
      return false;
    }
    // With its note still there, the record would be deleted though it is on show.
    const form = closest(host, 'form');
    for (const note of form ? noteInputsIn(form) : []) {
      const isRows = present.rows.some((other) => other.contains(note));
      if (!isRows && note.name.endsWith('[]') && ids.includes(note.value)) note.remove();
    }
    const place = Math.min(index, present.rows.length);
    steps.insert(present, { parts, numbers, index: place, restored: true });
    say('row_restored', place);
    return true;
  };
}
