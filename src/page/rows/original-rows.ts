import { type Control, controlsWithin, isChoice, nameOf, valuesOf } from '../dom/controls.js';
import { findAll, findWithin } from '../dom/traversal.js';
import { controlsOf, digestOf } from './row-content.js';
import { type Identity, identitiesIn } from './row-identity.js';
import type { RowList } from './row-list.js';
import type { Rows } from './rows.js';
import { mayBeKept } from './secrets.js';

/** A row that the page came with, as it was at first. */
export interface Original {
  identity: Identity;
  unkeptMarks: string;
  /** A script added it and left it blank, so it stands for no record. */
  isBlank: boolean;
}

export const originals = new WeakMap<HTMLElement, Original>();

/** Each list, with the rows that it came with. Those stay here when they are removed. */
export const lists = new WeakMap<Element, { rows: Rows; original: HTMLElement[] }>();

/** Rows that the person once added, and that were made again after Back. */
export const remade = new WeakSet<HTMLElement>();

export const canMark = (control: Control): boolean => control.type === 'hidden' || isChoice(control);

/** All that could mark a row for deletion and would not come back: an added or disabled control, or an unstored value. */
export const unkeptMarksOf = (parts: Element[]): string =>
  JSON.stringify(
    controlsOf(parts)
      .filter(nameOf)
      .map((control) => [control.matches(':disabled'), canMark(control) && !mayBeKept(control) && valuesOf(control)]),
  );

export function innerLists(row: HTMLElement): Element[] {
  const host = row.closest('validated-rows');
  return findAll(row, 'validated-rows').filter((inner) => inner.parentElement!.closest('validated-rows') === host);
}

/** An element's list, and those within its rows. */
export const listsWithin = (host: Element): RowList[] =>
  findWithin(host, 'validated-rows').flatMap((one) => lists.get(one)?.rows.list() ?? []);

function note(list: RowList, isBlank: (row: HTMLElement, position: number) => boolean): HTMLElement[] {
  const identities = identitiesIn(list);
  return list.rows.filter((row, position) => {
    if (originals.has(row) || remade.has(row)) return false;
    const unkeptMarks = unkeptMarksOf(list.partsOf(row));
    originals.set(row, { identity: identities[position]!, unkeptMarks, isBlank: isBlank(row, position) });
    return true;
  });
}

/** Notes what tells apart the rows that the server drew, or that were made from `values`. */
export function noteOriginalRows(rows: Rows, list: RowList): void {
  note(list, () => false);
  lists.set(list.host, { rows, original: list.rows.filter((row) => originals.has(row)) });
}

/**
 * Takes the rows that are new, while the person has yet to do anything, for the page's own: its script will add them
 * again at the next load. Tells whether the script filled any.
 */
export function adoptScriptRows(host: Element): boolean {
  const valuesIn = (row: HTMLElement): string => digestOf(controlsWithin(row).map(valuesOf));
  const adopted = listsWithin(host).flatMap((list) => {
    if (list.rows.every((row) => originals.has(row))) return [];
    const blank = (position: number): HTMLElement => list.template.create(`${position}`, position);
    const rows = note(list, (row, position) => valuesIn(row) === valuesIn(blank(position)));
    lists.get(list.host)!.original.push(...rows);
    return rows;
  });
  return adopted.some((row) => !originals.get(row)!.isBlank);
}
