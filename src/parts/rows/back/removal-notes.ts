// A page may note each removal in a hidden `deleted[]`. Without it, a row would look deleted and not be.
import { controlsWithin } from '../../../page/dom/controls.js';
import { noteInputsIn } from '../list/removed-row.js';
import type { PageMemory } from './page-memory.js';
import type { RemovalNote } from './record.js';

/** The hidden inputs of a form that speak of removal and are no row's. */
export function notesIn(page: PageMemory, form: Element): RemovalNote[] {
  const inputs = noteInputsIn(form).filter((input) => page.secrets.mayBeKept(input));
  if (!inputs.length) return [];
  const parts = page.listsWithin(form).flatMap((list) => list.rows.flatMap((row) => list.partsOf(row)));
  const inRows = new Set<Element>(parts.flatMap(controlsWithin));
  return inputs.filter((input) => !inRows.has(input)).map(({ name, value }) => [name, value]);
}

export const notesAbout = (notes: RemovalNote[], ids: string[]): RemovalNote[] =>
  notes.filter((note) => `${note}`.split(/[^\w-]/).some((word) => ids.includes(word)));

/** Adds the notes that the page has not written again by itself. */
export function restoreNotes(form: Element, notes: RemovalNote[]): void {
  for (const [name, value] of notes) {
    const namesakes = noteInputsIn(form).filter((input) => input.name === name);
    if (namesakes.some((input) => input.value === value)) continue;
    if (namesakes[0] && !name.endsWith('[]')) namesakes[0].value = value;
    else
      Element.prototype.append.call(
        form,
        Object.assign(document.createElement('input'), { type: 'hidden', name, value }),
      );
  }
}
