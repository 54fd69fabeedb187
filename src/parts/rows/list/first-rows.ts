import { controlsWithin, valuesOf } from '../../../page/dom/controls.js';
import { digestOf } from '../../../page/dom/digest.js';
import { controlsOf, isRecordId } from './row-controls.js';
import type { RowList } from './row-list.js';
import { rowFrom, rowKeysIn, type Values } from './row-values.js';

/** On the element, so that a copy of it, such as Turbo keeps, does not make again the rows that the person removed. */
const USED = 'data-values-used';

const allValuesIn = (row: HTMLElement): string => digestOf(controlsWithin(row).map(valuesOf));

const valuesBesideId = (row: HTMLElement): string =>
  digestOf(
    controlsWithin(row)
      .filter((control) => !isRecordId(control))
      .map(valuesOf),
  );

const recordByKey = (key: string): string => `key ${key}`;

/** A record with an id is known by that, since its key changes when the data loses an earlier row. */
function recordById(row: HTMLElement): string | undefined {
  const ids = controlsOf([row]).filter((control) => isRecordId(control) && control.value);
  return ids.length ? `id ${ids.map(({ value }) => value)}` : undefined;
}

/** Makes the rows that are there before the person adds any: those of `values`, and blank ones up to `min`. */
export class FirstRows {
  /** What each row that we made held at first. One that still does can make way for new `values`. */
  readonly #made = new WeakMap<HTMLElement, string>();
  /** The record in the data that a row stands for, whatever number it has been given since. */
  readonly #records = new WeakMap<HTMLElement, string | undefined>();

  /** Notes the rows that the server drew. */
  noteDrawn(list: RowList): void {
    for (const [index, row] of list.rows.entries()) {
      if (!this.#records.has(row)) this.#records.set(row, recordByKey(list.keyOf(row) ?? `${index}`));
    }
  }

  /** Notes a row that stands for nothing in the data. */
  noteAdded(row: HTMLElement): void {
    if (!this.#records.has(row)) this.#records.set(row, undefined);
  }

  /** Makes a row for each in the data that has none, unless that was done for equal data. Gives the new rows. */
  fill(list: RowList, values: Values): HTMLElement[] {
    const digest = digestOf(values.data);
    if (list.host.getAttribute(USED) === digest) return [];
    list.host.setAttribute(USED, digest);
    const keys = rowKeysIn(values, list.template);
    const fresh = keys.map((key, position) => rowFrom(values, list.template, key, position));
    const records = fresh.map((row, index) => recordById(row) ?? recordByKey(keys[index]!));
    const replaced = this.#replaceable(list, fresh, records);
    const kept = list.rows.filter((row) => !replaced.has(row));
    const byRecord = new Map(kept.map((row) => [this.#records.get(row), row]));
    const takenKeys = new Set(kept.map((row) => list.keyOf(row)));
    let freeKey = Math.max(list.freeKey, ...keys.map((key) => +key + 1 || 0));

    const made: HTMLElement[] = [];
    let last: HTMLElement | undefined;
    for (const [position, key] of keys.entries()) {
      let row = byRecord.get(records[position]) ?? byRecord.get(recordByKey(key));
      if (!row) {
        row = fresh[position]!;
        if (takenKeys.has(key)) list.template.renumber(row, { key, position, depth: 0 }, freeKey++);
        this.#records.set(row, records[position]);
        list.insert(row, last);
        made.push(row);
      }
      last = row;
    }
    for (const row of replaced) list.remove(row);
    for (const row of made) this.#made.set(row, allValuesIn(row));
    return made;
  }

  /** The rows that can go with nothing lost: those that nobody has changed, and added ones that the data now has. */
  #replaceable(list: RowList, fresh: HTMLElement[], records: string[]): Set<HTMLElement> {
    const known = new Set(list.rows.map((row) => this.#records.get(row)));
    const newContents = new Set(fresh.filter((_, index) => !known.has(records[index])).map(valuesBesideId));
    const isSaved = (row: HTMLElement): boolean => !this.#records.get(row) && newContents.delete(valuesBesideId(row));
    return new Set(list.rows.filter((row) => this.#made.get(row) === allValuesIn(row) || isSaved(row)));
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
