import { groupBy } from '../../engine/basics/group-by.js';
import { nameOf } from '../dom/controls.js';

/** What the server drew beside a row and belongs to it, such as a hidden input with its id. */
const rowOf = new WeakMap<Element, HTMLElement>();

export interface Candidate {
  element: Element;
  /** The row's key in its name. A name that ends in `[]` has none. */
  key: string | undefined;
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
  const paired = candidates.filter(({ element, key }) => {
    const former = rowOf.get(element);
    // While a row is dragged, a copy of it may have its key too.
    const keepsRow = former && (key === undefined || keyOf(former) === key);
    const row = keepsRow ? former : key === undefined ? byPlace.get(element) : (byKey.get(key) ?? former);
    if (row) rowOf.set(element, row);
    return row;
  });
  return groupBy(paired, ({ element }) => rowOf.get(element)!);
}
