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
  const unkeyed = new Map<string | null, Element[]>();
  for (const { element, key } of candidates) {
    const name = element.getAttribute('name');
    if (key === undefined) unkeyed.set(name, [...(unkeyed.get(name) ?? []), element]);
  }
  const companions = new Map<HTMLElement, Candidate[]>();
  for (const candidate of candidates) {
    const { element, key } = candidate;
    const namesakes = unkeyed.get(element.getAttribute('name'));
    const byPlace = namesakes?.length === rows.length ? rows[namesakes.indexOf(element)] : undefined;
    const former = rowOf.get(element);
    // While a row is dragged, a copy of it may have its key too.
    const keepsRow = former && (key === undefined || keyOf(former) === key);
    const row = keepsRow ? former : key === undefined ? byPlace : (byKey.get(key) ?? former);
    if (!row) continue;
    rowOf.set(element, row);
    companions.set(row, [...(companions.get(row) ?? []), candidate]);
  }
  return companions;
}
