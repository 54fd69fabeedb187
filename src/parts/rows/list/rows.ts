import { discardedRows } from '../../../page/dom/controls.js';
import { type RowsChange, RowsEvent } from '../../../page/dom/events.js';
import { focusedDeep, focusedNear } from '../../../page/dom/traversal.js';
import { itemsToMove } from './fewest-moves.js';
import { Places } from './places.js';
import { RowList } from './row-list.js';
import type { FormerNumbers } from './row-template.js';

/** A row that is not on the page. */
export interface Departure {
  /** The row, and what stands beside it for it. */
  parts: Element[];
  numbers: FormerNumbers;
}

export interface RowsDelegate {
  /** The rows have a new order. The page has yet to hear of it. */
  onChange(order: HTMLElement[], changed: HTMLElement[]): void;
  dispatch(event: RowsEvent): void;
}

/** Moves a row and touches no other. Without `moveBefore()`, its frames load again, and its focus has to be given back. */
function place(row: HTMLElement, before: Node | null): void {
  const parent = row.parentNode as ParentNode & { moveBefore?(node: Node, before: Node | null): void };
  const focused = row.contains(focusedNear(row)) ? focusedDeep(row) : null;
  if (parent.moveBefore && row.isConnected) parent.moveBefore(row, before);
  else parent.insertBefore(row, before);
  (focused as HTMLElement | null)?.focus();
}

/** Adds, removes and moves the rows of one element, and keeps them numbered from 0. It knows nothing of `min` and `max`. */
export class Rows {
  readonly #host: HTMLElement;
  readonly #delegate: RowsDelegate;
  readonly #places = new Places();
  /** The rows as they stood after our last look, to tell a drag by. */
  #order: HTMLElement[] = [];

  constructor(host: HTMLElement, delegate: RowsDelegate) {
    this.#host = host;
    this.#delegate = delegate;
  }

  list(): RowList | undefined {
    return RowList.of(this.#host);
  }

  /** Adds rows at the end, and gives them. `fill` gets each before it is on the page. */
  add(list: RowList, count = 1, fill?: (row: HTMLElement, turn: number) => void): HTMLElement[] {
    const order = list.rows;
    // Numbered first, so that a new row's radios cannot join another row's group.
    list.renumber(order);
    const start = order.length;
    for (let index = start; index < start + count; index++) {
      const row = list.template.create(`${index}`, index);
      fill?.(row, index - start);
      list.insert(row, order.at(-1));
      order.push(row);
    }
    list.remember(order);
    const added = order.slice(start);
    this.tell('add', added, order);
    return added;
  }

  /** Puts a new row at an index. */
  insert(list: RowList, newcomer: Departure, index: number): void {
    const { rows } = list;
    list.renumber(rows);
    const row = this.#admit(list, newcomer, rows.length);
    list.insert(row, rows[index - 1]);
    this.#tell([{ action: 'add', row, index }], this.#renumberAll([...rows, row]));
  }

  /** Puts removed rows back where they stood. */
  restore(list: RowList, departures: Departure[]): void {
    const earlier = list.rows;
    const order = list.rows;
    list.renumber(order);
    const changes = departures.map((departure): RowsChange => {
      const row = this.#admit(list, departure, order.length);
      const index = this.#places.indexFor(row, order) ?? Math.min(departure.numbers.position, order.length);
      list.place(row, order[index - 1]);
      row.after(...departure.parts.slice(1));
      order.splice(index, 0, row);
      earlier.push(row);
      return { action: 'add', row, index, restored: true };
    });
    this.#tell(changes, this.#renumberAll(earlier));
  }

  /** A row comes in under the next free number, and so takes no radio's tick. */
  #admit(list: RowList, { parts, numbers }: Departure, freeNumber: number): HTMLElement {
    for (const part of parts) {
      list.template.renumber(part, numbers, freeNumber);
      discardedRows.delete(part);
    }
    return parts[0] as HTMLElement;
  }

  /** `earlier` is the order of their present numbers. Gives that of the page. */
  #renumberAll(earlier: HTMLElement[]): HTMLElement[] {
    const list = this.list()!;
    list.renumber(list.rows, earlier);
    return list.rows;
  }

  /** The page hears of the last row first, so that each index is the one that the row had just before. */
  remove(list: RowList, removed: HTMLElement[]): Departure[] {
    const going = new Set(removed);
    const { rows } = list;
    const order = rows.filter((row) => !going.has(row));
    const changes = rows.flatMap((row, index): RowsChange[] =>
      going.has(row) ? [{ action: 'remove', row, index }] : [],
    );
    const departures = changes.map(({ row, index }) => ({
      parts: list.partsOf(row),
      numbers: list.numbersOf(row, index),
    }));
    for (const { row, index } of changes) this.#places.noteRemoved(row, rows[index - 1]);
    for (const row of removed) list.remove(row);
    list.renumber(order);
    this.#tell(changes.reverse(), order);
    return departures;
  }

  move(list: RowList, row: HTMLElement, index: number): void {
    const order = list.rows;
    const from = order.indexOf(row);
    place(row, index < from ? order[index]! : order[index]!.nextSibling);
    order.splice(index, 0, ...order.splice(from, 1));
    list.renumber(order);
    this.tell('move', [row], order);
  }

  /** Gives all the rows a new order, by the fewest moves. */
  reorder(list: RowList, order: HTMLElement[]): void {
    const present = list.rows;
    const moved = new Set(itemsToMove(present, order));
    if (!moved.size) return;
    let next: Node | null = present.at(-1)!.nextSibling;
    for (const row of [...order].reverse()) {
      if (moved.has(row)) place(row, next);
      next = row;
    }
    list.renumber(order);
    this.tell('move', [...moved], order);
  }

  /** Puts a row in the place of another that stood for the same record. The page hears of a move, and of no removal. */
  replace(list: RowList, former: HTMLElement, row: HTMLElement): void {
    const order = list.rows.filter((other) => other !== row).map((other) => (other === former ? row : other));
    place(row, former);
    list.remove(former);
    list.renumber(order);
    this.tell('move', [row], order);
  }

  /** Takes in what other scripts have done. Rows that they have put in another order, as by dragging, are renumbered. */
  catchUp(list: RowList, inserted: Node[]): void {
    const { rows } = list;
    const present = new Set(rows);
    const earlier = new Set(this.#order);
    const stayed = this.#order.filter((row) => present.has(row));
    const displaced = rows.filter((row) => earlier.has(row)).find((row, index) => row !== stayed[index]);
    const arrived = rows.find((row) => list.hasArrived(row));
    const leaving = this.#order.filter((row) => !present.has(row) && row.closest('validated-rows')?.isConnected);
    for (const row of leaving) list.noteLeaving(row);
    const [departed] = leaving;
    const departedIndex = this.#order.indexOf(departed!);
    if (arrived ?? displaced ?? departed) list.renumber(rows, this.#order);
    this.#order = rows;
    list.remember();
    if (arrived) this.tell('add', [arrived], rows);
    else if (displaced)
      this.tell('move', [rows.find((row) => earlier.has(row) && inserted.includes(row)) ?? displaced], rows);
    else if (departed) this.#tell([{ action: 'remove', row: departed, index: departedIndex }], rows);
  }

  /** Tells of rows that have come or moved, one event for each. */
  tell(action: 'add' | 'move', changed: HTMLElement[], order: HTMLElement[]): void {
    if (!changed.length) return;
    const indexes = new Map(order.map((row, index) => [row, index]));
    const changes = changed.map((row) => ({ action, row, index: indexes.get(row)! }));
    this.#tell(changes, order);
  }

  #tell(changes: RowsChange[], order: HTMLElement[]): void {
    const changed = changes.map(({ row }) => row);
    this.#order = order;
    this.#delegate.onChange(order, changed);
    for (const change of changes) this.#delegate.dispatch(new RowsEvent(change));
  }
}
