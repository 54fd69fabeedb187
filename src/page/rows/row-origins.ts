import type { Control } from '../dom/controls.js';
import { findAll, findWithin } from '../dom/traversal.js';
import { noteGiven } from './given-values.js';
import { unkeptMarksOf } from './hidden-rows.js';
import { controlsOf } from './row-content.js';
import type { RowList } from './row-list.js';
import type { Rows } from './rows.js';

/** A row as it was when it came. */
export interface Origin {
  /** The list that it came in. It may have been dragged out since. */
  host: Element;
  /** Grows with each row that comes. */
  turn: number;
  /** Whether it came after the element's first look, from a script or from `values`. */
  isLate: boolean;
  /** Its key, where the keys are not the rows' numbers and so may be their records' ids. */
  ownKey: string | undefined;
  values: Map<Control, string[]>;
  text: string;
  unkeptMarks: string;
}

export const origins = new WeakMap<HTMLElement, Origin>();

/** Each list, with the rows that the page will bring again at its next load. Those stay here when they are removed. */
export const lists = new WeakMap<Element, { rows: Rows; own: Set<HTMLElement> }>();

/** Rows that the person once added, and that were made again after Back. */
export const remade = new WeakSet<HTMLElement>();

let turns = 0;

export function innerLists(row: HTMLElement): Element[] {
  const host = row.closest('validated-rows');
  return findAll(row, 'validated-rows').filter((inner) => inner.parentElement!.closest('validated-rows') === host);
}

/** A list's own rows, in the order in which they came. */
export const ownRowsOf = (host: Element): HTMLElement[] =>
  [...(lists.get(host)?.own ?? [])].sort((a, b) => origins.get(a)!.turn - origins.get(b)!.turn);

/** The lists in an element, its own included. */
export const listsWithin = (element: Element): RowList[] =>
  findWithin(element, 'validated-rows').flatMap((one) => lists.get(one)?.rows.list() ?? []);

/** `parts` are a row and what stands beside it for it. */
export function noteOrigin(host: Element, parts: Element[], how: { isDrawn: boolean; ownKey?: string }): void {
  const row = parts[0] as HTMLElement;
  origins.set(row, {
    host,
    turn: origins.get(row)?.turn ?? turns++,
    isLate: !how.isDrawn,
    ownKey: how.ownKey,
    values: new Map(controlsOf(parts).map((control) => [control, noteGiven(control, how)])),
    text: row.textContent!,
    unkeptMarks: unkeptMarksOf(parts),
  });
}

/** Notes the rows that are new to a list. The page's own are those of the first look, and those `made` from `values`. */
export function noteRows(rows: Rows, list: RowList, made: HTMLElement[]): void {
  const { host } = list;
  const earlier = lists.get(host)?.own;
  const hasOwnKeys = list.rows.some((row, index) => (list.keyOf(row) ?? `${index}`) !== `${index}`);
  for (const row of list.rows.filter((one) => !origins.has(one)))
    noteOrigin(host, list.partsOf(row), { isDrawn: !earlier, ownKey: hasOwnKeys ? list.keyOf(row) : undefined });
  if (earlier && !made.length) return;
  const own = earlier ? [...[...earlier].filter((row) => row.isConnected), ...made] : list.rows;
  lists.set(host, { rows, own: new Set(own) });
}

/** Notes a row once the script that has added it has had its turn to fill it. */
export function noteAddedRow(host: Element, row: HTMLElement): void {
  queueMicrotask(() => origins.has(row) || noteOrigin(host, [row], { isDrawn: false }));
}

/** Takes the rows that are there before the person has done anything for the page's own. */
export function adoptRows(host: Element): void {
  for (const list of listsWithin(host)) {
    const isOwn = (row: HTMLElement): boolean => origins.get(row)?.host === list.host && !remade.has(row);
    for (const row of list.rows.filter(isOwn)) lists.get(list.host)!.own.add(row);
  }
}
