import { RowsEvent } from '../dom/events.js';
import { focusedDeep, focusedNear } from '../dom/traversal.js';
import { itemsToMove } from './fewest-moves.js';
import { RowList } from './row-list.js';

export type RowAction = RowsEvent['detail']['action'];

let heldEvents: (() => void)[] | undefined;

/** Lets the page hear of an action's changes, to any list, only once all of it is done. */
export function holdingEvents(action: () => void): void {
  const held: (() => void)[] = (heldEvents = []);
  try {
    action();
  } finally {
    heldEvents = undefined;
    for (const dispatch of held) dispatch();
  }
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
    const order = [...rows, row];
    list.remember(order);
    this.tell('add', row, order);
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
    place(row, index < from ? order[index]! : order[index]!.nextSibling);
    order.splice(index, 0, ...order.splice(from, 1));
    list.renumber(order);
    this.tell('move', row, order);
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
    // The rows that were at the ends may be far from them now, without having moved.
    for (const row of [present[0]!, present.at(-1)!]) this.#onChange(order, row);
    for (const row of moved) this.tell('move', row, order);
  }

  /** Puts a row in the place of another that stood for the same record. The page hears of a move, and of no removal. */
  replace(list: RowList, former: HTMLElement, row: HTMLElement): void {
    const order = list.rows.filter((other) => other !== row).map((other) => (other === former ? row : other));
    place(row, former);
    list.remove(former);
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
    const leaving = this.#order.filter((row) => !present.has(row) && row.closest('validated-rows')?.isConnected);
    for (const row of leaving) list.noteLeaving(row);
    const [departed] = leaving;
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
    const dispatch = (): void => void this.#host.dispatchEvent(new RowsEvent(action, row, index));
    if (heldEvents) heldEvents.push(dispatch);
    else dispatch();
  }
}
