// A row that was dragged into another list is taken there again. A copy would lack what is not stored, such as its id.
import { lists, origins } from './row-origins.js';
import type { Rows } from './rows.js';

/** The rows that their first list has found on this load, by the tickets that were stored with both lists. */
const offered = new Map<string | undefined, HTMLElement>();

/** Names one of the page's own rows that is in another list than it came in. */
export function ticketOf(row: HTMLElement): string | undefined {
  const { host, turn } = origins.get(row)!;
  const present = row.closest('validated-rows');
  const isDragged = row.isConnected && present && present !== host && lists.get(host)?.own.has(row);
  return isDragged ? `${performance.timeOrigin} ${turn}` : undefined;
}

export const offerDragged = (ticket: string, row: HTMLElement): void => void offered.set(ticket, row);

/** Takes the row with a ticket to the end of a list, if it has been found. Both lists tell of it as of a drag. */
export function takeDragged(ticket: string | undefined, rows: Rows): HTMLElement | undefined {
  const row = offered.get(ticket);
  offered.delete(ticket);
  const home = row?.isConnected && lists.get(origins.get(row)!.host)?.rows;
  if (!home) return undefined;
  const catchUp = (some: Rows): void => some.catchUp(some.list()!, []);
  catchUp(home);
  const list = rows.list()!;
  list.place(row, list.rows.at(-1));
  catchUp(rows);
  catchUp(home);
  return row;
}
