import { RowsEvent } from '../dom/events.js';
import { RowList } from './row-list.js';

export type RowAction = RowsEvent['detail']['action'];

/** Adds, removes and moves the rows of one element, and keeps them numbered from 0. It knows nothing of `min` and `max`. */
export class Rows {
  readonly #host: HTMLElement;
  readonly #onChange: (order: HTMLElement[], changed: HTMLElement) => void;
  /** The rows as they stood after our last look, to tell a drag by. */
  #order: HTMLElement[] = [];

  /** `onChange` is called before the page hears of a change. */
  constructor(host: HTMLElement, onChange: (order: HTMLElement[], changed: HTMLElement) => void) {
    this.#host = host;
    this.#onChange = onChange;
  }

  list(): RowList | undefined {
    return RowList.of(this.#host);
  }

  add(list: RowList): HTMLElement {
    const { rows } = list;
    // Numbered first, so that the new row's radios cannot join another row's group.
    list.renumber(rows);
    const row = list.template.create(`${rows.length}`, rows.length);
    list.insert(row, rows.at(-1));
    this.tell('add', row, [...rows, row]);
    return row;
  }

  remove(list: RowList, row: HTMLElement): void {
    const index = list.rows.indexOf(row);
    const order = list.rows.filter((other) => other !== row);
    list.remove(row);
    list.renumber(order);
    this.tell('remove', row, order, index);
  }

  move(list: RowList, row: HTMLElement, index: number): void {
    const order = list.rows;
    const from = order.indexOf(row);
    // The other rows are the ones that move, so that this one keeps its focus.
    if (index < from) row.after(...order.slice(index, from));
    else row.before(...order.slice(from + 1, index + 1));
    order.splice(index, 0, ...order.splice(from, 1));
    list.renumber(order);
    this.tell('move', row, order);
  }

  /** Takes in what other scripts have done. Rows that they have put in another order, as by dragging, are renumbered. */
  catchUp(list: RowList, inserted: Node[]): void {
    const { rows } = list;
    const present = new Set(rows);
    const earlier = new Set(this.#order);
    const stayed = this.#order.filter((row) => present.has(row));
    const displaced = rows.filter((row) => earlier.has(row)).find((row, index) => row !== stayed[index]);
    const arrived = rows.find((row) => list.hasArrived(row));
    const departed = this.#order.find((row) => !present.has(row) && row.closest('validated-rows')?.isConnected);
    const departedIndex = this.#order.indexOf(departed!);
    if (arrived ?? displaced ?? departed) list.renumber(rows, this.#order);
    this.#order = rows;
    list.remember();
    if (arrived) this.tell('add', arrived, rows);
    else if (displaced)
      this.tell('move', rows.find((row) => earlier.has(row) && inserted.includes(row)) ?? displaced, rows);
    else if (departed) this.tell('remove', departed, rows, departedIndex);
  }

  tell(action: RowAction, row: HTMLElement, order: HTMLElement[], index = order.indexOf(row)): void {
    this.#order = order;
    this.#onChange(order, row);
    this.#host.dispatchEvent(new RowsEvent(action, row, index));
  }
}
