import { nameOf } from '../../../page/dom/controls.js';
import { closest, findAll, focusedNear, parentOf } from '../../../page/dom/traversal.js';
import { controlsOf, isRecordId } from './row-controls.js';
import { focusInPlaceOf } from './row-focus.js';
import type { RowList } from './row-list.js';
import type { RowTools } from './row-tools.js';
import type { Step } from './undo-history.js';

/** The hidden inputs, such as `deleted[]`, in which a page may note the records that are to be deleted. */
export const noteInputsIn = (form: Element): HTMLInputElement[] =>
  findAll<HTMLInputElement>(form, 'input[type=hidden]').filter((input) => /delet|remov|destroy/i.test(nameOf(input)));

/** The page's notes that these records are to be deleted. Each comes with the element that it stands in. */
function notesOn(ids: string[], { host, rows }: RowList): [HTMLInputElement, Element][] {
  const form = closest(host, 'form');
  return (form ? noteInputsIn(form) : [])
    .filter((note) => note.name.endsWith('[]') && ids.includes(note.value) && !rows.some((row) => row.contains(note)))
    .map((note) => [note, parentOf(note)!]);
}

/** Removes a row. Gives the step that brings the very row back, with its files and its widgets. */
export function removeUndoably(tools: RowTools, list: RowList, row: HTMLElement): Step {
  const { host, steps, say, undoNotice } = tools;
  const ids = controlsOf(list.partsOf(row)).flatMap((control) => (isRecordId(control) && control.value) || []);
  const departures = steps.remove(list, [row]);

  /** For a step that a script has made pointless, as by taking the list away. */
  const idle: Step = () => idle;

  const undo: Step = () => {
    const present = steps.list();
    if (!present || !host.isConnected || row.isConnected) return idle;
    if (present.rows.length >= (host.max ?? Infinity)) return void say('rows_max');
    // With its note still there, the record would be deleted though it is on show.
    const notes = notesOn(ids, present);
    for (const [note] of notes) note.remove();
    steps.restore(present, departures);
    const index = host.rows.indexOf(row);
    say('row_restored', index);
    undoNotice.pointTo(row, index);
    return () => redo(notes);
  };

  function redo(notes: [HTMLInputElement, Element][]): Step | undefined {
    const present = steps.list();
    const index = present?.rows.indexOf(row) ?? -1;
    if (!present || index < 0) return idle;
    if (present.rows.length <= (host.min ?? 0)) return void say('rows_min');
    const hadFocus = row.contains(focusedNear(row));
    const undoAgain = removeUndoably(tools, present, row);
    // A page that writes its note at a click on Remove has had no click.
    if (!notesOn(ids, steps.list()!).length)
      for (const [note, parent] of notes) Element.prototype.append.call(parent, note);
    if (hadFocus) focusInPlaceOf(host, index);
    say('row_removed', index);
    return undoAgain;
  }

  return undo;
}
