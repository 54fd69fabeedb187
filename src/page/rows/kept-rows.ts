import { type Control, isChoice, nameOf, valuesOf } from '../dom/controls.js';
import { findAll } from '../dom/traversal.js';
import { type Content, contentOf, controlsOf, digestOf, mayBeEdited, restoreContent } from './row-content.js';
import { type Identity, identitiesIn, matchRows } from './row-identity.js';
import { addHidden, type RowList } from './row-list.js';
import type { Rows } from './rows.js';
import { mayBeKept } from './secrets.js';

interface KeptRow {
  /** Its index among the rows that the page came with. A row that the person added has none. */
  origin: number | undefined;
  content: Content;
  /** For a row that was dragged here from another list: its controls' names, and whether each is a hidden input's. */
  names?: Record<string, boolean>;
  /** As a row is that was marked for deletion. */
  isHidden: boolean;
  lists: (KeptList | null)[];
}

/** A list as the person left it. */
export interface KeptList {
  /** The identities of the rows that the page came with. */
  original: Identity[];
  rows: KeptRow[];
}

const identities = new WeakMap<HTMLElement, Identity>();
const firstUnkeptMarks = new WeakMap<HTMLElement, string>();
const lists = new WeakMap<Element, { rows: Rows; original: HTMLElement[] }>();

const canMark = (control: Control): boolean => control.type === 'hidden' || isChoice(control);

/** All that could mark a row for deletion and would not come back: an added or disabled control, or an unstored value. */
const unkeptMarksOf = (parts: Element[]): string =>
  JSON.stringify(
    controlsOf(parts)
      .filter(nameOf)
      .map((control) => [control.matches(':disabled'), canMark(control) && !mayBeKept(control) && valuesOf(control)]),
  );

const innerLists = (row: HTMLElement): Element[] => {
  const host = row.closest('validated-rows');
  return findAll(row, 'validated-rows').filter((inner) => inner.parentElement!.closest('validated-rows') === host);
};

/** Notes what tells apart the rows that a page came with. */
export function noteOriginalRows(rows: Rows, list: RowList): void {
  const original = list.rows;
  for (const [index, identity] of identitiesIn(list).entries()) {
    const row = original[index]!;
    if (identities.has(row)) continue;
    identities.set(row, identity);
    firstUnkeptMarks.set(row, unkeptMarksOf(list.partsOf(row)));
  }
  lists.set(list.host, { rows, original });
}

/** Which record has which names. While that is the same, a browser that restores values by name does no harm. */
export const layoutOf = (host: Element): string =>
  digestOf(
    [host, ...findAll(host, 'validated-rows')].map((one) => {
      const list = lists.get(one)?.rows.list();
      // A row that cannot be told from another is never known to be in its place.
      return list?.rows.map((row) => [list.keyOf(row), identities.get(row)?.[0] || Math.random()]);
    }),
  );

const namesOf = (controls: Control[]): Record<string, boolean> =>
  Object.fromEntries(controls.map((control) => [nameOf(control), control.type === 'hidden' && mayBeKept(control)]));

/** A dragged row is made anew from the template, which may lack its id. The names hold only if it has the same number. */
function addHiddenInputs(row: HTMLElement, names: Record<string, boolean>): void {
  const present = controlsOf([row]).map(nameOf);
  if (!present.every((name) => name in names)) return;
  for (const [name, isHidden] of Object.entries(names)) if (isHidden && !present.includes(name)) addHidden(row, name);
}

export function keep(host: Element): KeptList | null {
  const { rows, original = [] } = lists.get(host) ?? {};
  const list = rows?.list();
  if (!list) return null;
  const origins = new Map(original.map((row, index) => [row, index]));
  return {
    original: original.map((row) => identities.get(row)!),
    rows: list.rows.map((row) => {
      const parts = list.partsOf(row);
      const isHidden = getComputedStyle(row).display === 'none';
      // A row's hiding and its marks come back together, or not at all.
      const losesMark =
        isHidden && unkeptMarksOf(parts) !== (firstUnkeptMarks.get(row) ?? unkeptMarksOf([list.template.root]));
      const controls = controlsOf(parts);
      // What the person left alone is the server's, which may have changed it by the time that they return.
      const isWanted = (control: Control): boolean =>
        !(losesMark && canMark(control)) && (!origins.has(row) || mayBeEdited(control));
      return {
        origin: origins.get(row),
        content: contentOf(controls, isWanted),
        names: identities.has(row) && !origins.has(row) ? namesOf(controls) : undefined,
        isHidden: isHidden && !losesMark,
        lists: innerLists(row).map(keep),
      };
    }),
  };
}

/** Makes a list as it was left, by the steps that the person took. Gives a function that puts the values in. */
export function restore(host: Element, kept: KeptList | null | undefined): () => void {
  const rows = lists.get(host)?.rows;
  if (!rows || !kept) return () => {};
  const present = rows.list()!.rows.filter((row) => identities.has(row));
  const matches = matchRows(
    kept.original,
    present.map((row) => identities.get(row)!),
  ).map((index) => present[index!]);
  const restored = new Map<HTMLElement, KeptRow>();
  for (const keptRow of kept.rows) {
    // A record that the server no longer has is not brought back.
    const row = keptRow.origin === undefined ? rows.add(rows.list()!) : matches[keptRow.origin];
    if (row) restored.set(row, keptRow);
  }
  // One that is new on the server, or cannot be told from another, stays, after the others.
  for (const row of matches) if (row && !restored.has(row)) rows.remove(rows.list()!, row);
  let list = rows.list()!;
  for (const [index, row] of [...restored.keys()].entries()) {
    if (list.rows[index] === row) continue;
    rows.move(list, row, index);
    list = rows.list()!;
  }

  for (const [row, { names }] of restored) if (names) addHiddenInputs(row, names);

  const fillers = [...restored].flatMap(([row, keptRow]) =>
    innerLists(row).map((inner, index) => restore(inner, keptRow.lists[index])),
  );
  return () => {
    for (const row of list.rows) {
      if (!restored.has(row)) innerLists(row).forEach(restoreDefaults);
      restoreContent(controlsOf(list.partsOf(row)), restored.get(row)?.content ?? {});
      if (restored.get(row)?.isHidden && getComputedStyle(row).display !== 'none') row.style.display = 'none';
    }
    for (const fill of fillers) fill();
  };
}

/** Gives every control in the rows its default value. */
export function restoreDefaults(host: Element): void {
  const list = lists.get(host)?.rows.list();
  for (const row of list?.rows ?? []) {
    restoreContent(controlsOf([row]), {});
    innerLists(row).forEach(restoreDefaults);
  }
}
