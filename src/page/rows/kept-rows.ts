import { findAll } from '../dom/traversal.js';
import { type Content, contentOf, controlsOf, digestOf, restoreContent } from './row-content.js';
import type { RowList } from './row-list.js';
import type { Rows } from './rows.js';

interface KeptRow {
  /** Tells the row among those that the page came with. A row that the person added has none. */
  identity: string | undefined;
  content: Content;
  /** As a row is that was marked for deletion. */
  isHidden: boolean;
  lists: (KeptList | null)[];
}

/** A list as the person left it. */
export interface KeptList {
  /** The identities of the rows that the page came with. */
  original: string[];
  rows: KeptRow[];
}

const identities = new WeakMap<HTMLElement, string>();
const lists = new WeakMap<Element, { rows: Rows; original: string[] }>();

const innerLists = (row: HTMLElement): Element[] => {
  const host = row.closest('validated-rows');
  return findAll(row, 'validated-rows').filter((inner) => inner.parentElement!.closest('validated-rows') === host);
};

/** Notes what tells apart the rows that a page came with: their hidden inputs, such as ids, or else all that they hold. */
export function noteOriginalRows(rows: Rows, list: RowList): void {
  for (const row of list.rows) {
    const controls = controlsOf(list.partsOf(row));
    const hidden = controls.filter((control) => control.type === 'hidden' && control.value);
    // A browser may have restored values already, so it is the markup's that count.
    const telling = Object.keys(contentOf(hidden)).length
      ? Object.values(contentOf(hidden))
      : controls.map((control) =>
          control.type === 'hidden' || control.type === 'password' ? '' : (control as HTMLInputElement).defaultValue,
        );
    if (!identities.has(row)) identities.set(row, digestOf(telling));
  }
  lists.set(list.host, { rows, original: list.rows.map((row) => identities.get(row)!) });
}

/** Which record has which names. While that is the same, a browser that restores values by name does no harm. */
export const layoutOf = (host: Element): string =>
  digestOf(
    [host, ...findAll(host, 'validated-rows')].map((one) => {
      const list = lists.get(one)?.rows.list();
      return list?.rows.map((row) => [list.keyOf(row), identities.get(row)]);
    }),
  );

export function keep(host: Element): KeptList | null {
  const { rows, original = [] } = lists.get(host) ?? {};
  const list = rows?.list();
  if (!list) return null;
  return {
    original,
    rows: list.rows.map((row) => ({
      identity: identities.get(row),
      content: contentOf(controlsOf(list.partsOf(row))),
      isHidden: getComputedStyle(row).display === 'none',
      lists: innerLists(row).map(keep),
    })),
  };
}

/** Makes a list as it was left, by the steps that the person took. Gives a function that puts the values in. */
export function restore(host: Element, kept: KeptList | null | undefined): () => void {
  const rows = lists.get(host)?.rows;
  if (!rows || !kept) return () => {};
  const unclaimed = rows.list()!.rows;
  const restored = new Map<HTMLElement, KeptRow>();
  for (const keptRow of kept.rows) {
    const index = unclaimed.findIndex((row) => identities.get(row) === keptRow.identity);
    // A record that the server no longer has is not brought back.
    if (keptRow.identity === undefined) restored.set(rows.add(rows.list()!), keptRow);
    else if (index >= 0) restored.set(unclaimed.splice(index, 1)[0]!, keptRow);
  }
  // One that is new on the server stays, after the others.
  for (const row of unclaimed) if (kept.original.includes(identities.get(row)!)) rows.remove(rows.list()!, row);
  let list = rows.list()!;
  for (const [index, row] of [...restored.keys()].entries()) {
    if (list.rows[index] === row) continue;
    rows.move(list, row, index);
    list = rows.list()!;
  }

  const fillers = [...restored].flatMap(([row, keptRow]) =>
    innerLists(row).map((inner, index) => restore(inner, keptRow.lists[index])),
  );
  return () => {
    for (const row of list.rows) {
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
