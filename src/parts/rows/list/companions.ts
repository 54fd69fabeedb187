import { groupBy } from '../../../engine/basics/group-by.js';
import { nameOf } from '../../../page/dom/controls.js';

/** What the server drew beside a row and belongs to it, such as a hidden input with its id. */
const rowOf = new WeakMap<Element, HTMLElement>();

/** The rows and the candidates that have been here before. */
const known = new WeakSet<Element>();

/** Notes a row that came with nothing beside it. */
export const noteAlone = (row: HTMLElement): void => void known.add(row);

export interface Candidate {
  element: Element;
  /** The row's key in its name. A name that ends in `[]` has none. */
  key: string | undefined;
  /** Its name begins as the row's own do, so it is the row's whenever it comes. Any other must come with its row. */
  isNamedForRow: boolean;
}

/** Finds each candidate's row: by its key, else the row that it had, else by its place among as many of its name as rows. */
export function pairCompanions(
  candidates: Candidate[],
  rows: HTMLElement[],
  keyOf: (row: HTMLElement) => string | undefined,
): Map<HTMLElement, Candidate[]> {
  const byKey = new Map(rows.map((row) => [keyOf(row), row]));
  const unkeyed = candidates.filter(({ key }) => key === undefined);
  const byPlace = new Map<Element, HTMLElement>();
  for (const namesakes of groupBy(unkeyed, ({ element }) => nameOf(element)).values()) {
    if (namesakes.length === rows.length) namesakes.forEach(({ element }, index) => byPlace.set(element, rows[index]!));
  }
  const paired = candidates.filter(({ element, key, isNamedForRow }) => {
    const former = rowOf.get(element);
    // While a row is dragged, a copy of it may have its key too.
    const keepsRow = former && (key === undefined || keyOf(former) === key);
    const row = keepsRow ? former : key === undefined ? byPlace.get(element) : (byKey.get(key) ?? former);
    // A page may note each removal in a `deleted[]` or a `delete[7]`, which only look like a row's.
    const cameTogether = row && !known.has(element) && !known.has(row);
    if (!row || !(former || isNamedForRow || cameTogether)) return false;
    rowOf.set(element, row);
    return true;
  });
  for (const element of [...rows, ...candidates.map((candidate) => candidate.element)]) known.add(element);
  return groupBy(paired, ({ element }) => rowOf.get(element)!);
}
