import { type Control, nameOf } from '../dom/controls.js';
import { displaced } from './displaced-rows.js';
import { canMark, innerLists, lists, originals, remade, unkeptMarksOf } from './original-rows.js';
import { type Content, contentOf, controlsOf, lastingNameOf, mayBeEdited, restoreContent } from './row-content.js';
import { type Identity, matchRows } from './row-identity.js';
import { addHidden } from './row-list.js';
import { mayBeKept } from './secrets.js';

interface KeptRow {
  /** Its index among the rows that the page came with. A row that the person added has none. */
  origin: number | undefined;
  /** It stands for no record, so it can be made again. */
  isNew: boolean;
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

/** How each row that is back was left. */
const leftAs = new WeakMap<HTMLElement, KeptRow>();

const identityOf = (row: HTMLElement): Identity => originals.get(row)!.identity;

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
    original: original.map(identityOf),
    rows: list.rows.map((row) => {
      const parts = list.partsOf(row);
      const isHidden = getComputedStyle(row).display === 'none';
      // A row's hiding and its marks come back together, or not at all.
      const losesMark =
        isHidden && unkeptMarksOf(parts) !== (originals.get(row)?.unkeptMarks ?? unkeptMarksOf([list.template.root]));
      const controls = controlsOf(parts);
      // What the person left alone is the server's, which may have changed it by the time that they return.
      const isWanted = (control: Control): boolean =>
        !(losesMark && canMark(control)) && (!origins.has(row) || mayBeEdited(control));
      return {
        origin: origins.get(row),
        isNew: !origins.has(row) || originals.get(row)!.isBlank,
        content: contentOf(controls, isWanted),
        names: originals.has(row) && !origins.has(row) ? namesOf(controls) : undefined,
        isHidden: isHidden && !losesMark,
        lists: innerLists(row).map(keep),
      };
    }),
  };
}

/** Makes a list as it was left, by the steps that the person took. */
export function restoreOrder(host: Element, kept: KeptList | null | undefined): void {
  const rows = lists.get(host)?.rows;
  if (!rows || !kept) return;
  const present = rows.list()!.rows.filter((row) => originals.has(row));
  const matches = matchRows(kept.original, present.map(identityOf)).map((index) => present[index!]);
  const restored = new Map<HTMLElement, KeptRow>();
  for (const keptRow of kept.rows) {
    let row = matches[keptRow.origin!];
    // A record that the server no longer has is not brought back.
    if (!row && keptRow.isNew) {
      row = rows.add(rows.list()!);
      remade.add(row);
    }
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

  for (const [row, keptRow] of restored) {
    leftAs.set(row, keptRow);
    if (keptRow.names) addHiddenInputs(row, keptRow.names);
    for (const [index, inner] of innerLists(row).entries()) restoreOrder(inner, keptRow.lists[index]);
  }
}

/**
 * Gives the rows the values that they were left with. A displaced row's other controls get their defaults, in case the
 * browser has put another row's values there, unless they are among those that the page's script fills.
 */
export function restoreRowValues(host: Element, scripted: string[], isInDisplaced = false): void {
  const list = lists.get(host)?.rows.list();
  for (const row of list?.rows ?? []) {
    const { content = {}, isHidden } = leftAs.get(row) ?? {};
    const isDisplaced = isInDisplaced || displaced.has(row);
    const needsDefault = (control: Control): boolean => isDisplaced && !scripted.includes(lastingNameOf(control));
    restoreContent(controlsOf(list!.partsOf(row)), content, needsDefault);
    if (isHidden && getComputedStyle(row).display !== 'none') row.style.display = 'none';
    for (const inner of innerLists(row)) restoreRowValues(inner, scripted, isDisplaced);
  }
}
