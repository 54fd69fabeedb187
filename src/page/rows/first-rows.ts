import { valuesOf, isControl } from '../dom/controls.js';
import { findWithin } from '../dom/traversal.js';
import { digestOf } from './row-content.js';
import type { RowList } from './row-list.js';
import { rowFrom, rowKeysIn, type Values } from './row-values.js';

/** On the element, so that a copy of it, such as Turbo keeps, does not make again the rows that the person removed. */
const USED = 'data-values-used';

const allValuesIn = (row: HTMLElement): string => digestOf(findWithin(row, '*').filter(isControl).map(valuesOf));

/** Makes the rows that are there before the person adds any: those of `values`, and blank ones up to `min`. */
export class FirstRows {
  /** What each row that we made held at first. One that still does can make way for new `values`. */
  readonly #made = new WeakMap<HTMLElement, string>();
  /** The key that a row has in the data, whatever number it has been given since. */
  readonly #dataKeys = new WeakMap<HTMLElement, string | undefined>();

  /** Notes the rows that the server drew. */
  noteDrawn(list: RowList): void {
    for (const [index, row] of list.rows.entries()) {
      if (!this.#dataKeys.has(row)) this.#dataKeys.set(row, list.keyOf(row) ?? `${index}`);
    }
  }

  /** Notes a row that stands for nothing in the data. */
  noteAdded(row: HTMLElement): void {
    if (!this.#dataKeys.has(row)) this.#dataKeys.set(row, undefined);
  }

  /** Makes a row for each in the data that has none, unless that was done for equal data. Gives the new rows. */
  fill(list: RowList, values: Values): HTMLElement[] {
    const digest = digestOf(values.data);
    if (list.host.getAttribute(USED) === digest) return [];
    list.host.setAttribute(USED, digest);
    const untouched = list.rows.filter((row) => this.#made.get(row) === allValuesIn(row));
    const kept = list.rows.filter((row) => !untouched.includes(row));
    const byDataKey = new Map(kept.map((row) => [this.#dataKeys.get(row), row]));
    const takenKeys = new Set(kept.map((row) => list.keyOf(row)));
    const keys = rowKeysIn(values, list.template);
    let freeKey = Math.max(list.freeKey, ...keys.map((key) => +key + 1 || 0));

    const made: HTMLElement[] = [];
    let last: HTMLElement | undefined;
    for (const [position, key] of keys.entries()) {
      let row = byDataKey.get(key);
      if (!row) {
        row = rowFrom(values, list.template, key, position);
        if (takenKeys.has(key)) list.template.renumber(row, { key, position, depth: 0 }, freeKey++);
        this.#dataKeys.set(row, key);
        list.insert(row, last);
        made.push(row);
      }
      last = row;
    }
    for (const row of untouched) list.remove(row);
    for (const row of made) this.#made.set(row, allValuesIn(row));
    return made;
  }

  /** Rows that the server drew keep their keys until the first change: its errors speak of those. */
  fillUpTo(list: RowList, count: number): void {
    const { rows } = list;
    for (let key = list.freeKey; rows.length < count; key++) {
      const row = list.template.create(`${key}`, rows.length);
      list.insert(row, rows.at(-1));
      rows.push(row);
      this.#made.set(row, allValuesIn(row));
      this.noteAdded(row);
    }
  }
}
