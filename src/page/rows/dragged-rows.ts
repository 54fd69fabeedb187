// A row that was dragged into another list is taken there again. A copy would lack what is not stored, such as its id.
import { identitiesOf, type Identity, matchRows } from './row-identity.js';
import { innerLists, lists, origins, ownRowsOf } from './row-origins.js';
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

/** One of the own rows of a list that went with a removed row. */
export interface LeftRow {
  identity: Identity;
  ticket?: string;
  lists?: LeftRow[][];
}

/** The lists within a removed row, if any row was dragged out of them first. */
export function leftListsOf(removed: HTMLElement): LeftRow[][] | undefined {
  const left = innerLists(removed).map((host) => {
    const own = ownRowsOf(host);
    const identities = identitiesOf(own.map((row) => origins.get(row)!));
    return own.map((row, index): LeftRow => {
      const ticket = ticketOf(row);
      return { identity: identities[index]!, ticket, lists: ticket ? undefined : leftListsOf(row) };
    });
  });
  return left.flat().some(({ ticket, lists: inner }) => ticket ?? inner) ? left : undefined;
}

export function offerWithin(removed: HTMLElement, left: LeftRow[][] = []): void {
  for (const [turn, host] of innerLists(removed).entries()) {
    const earlier = left[turn] ?? [];
    const own = ownRowsOf(host);
    const identities = identitiesOf(own.map((row) => origins.get(row)!));
    const matches = matchRows(
      earlier.map(({ identity }) => identity),
      identities,
      false,
    );
    for (const [index, { ticket, lists: inner }] of earlier.entries()) {
      const row = own[matches[index]!];
      if (row && ticket) offerDragged(ticket, row);
      else if (row && inner) offerWithin(row, inner);
    }
  }
}

/** Takes the row with a ticket to the end of a list, if it has been found. Both lists tell of it as of a drag. */
export function takeDragged(ticket: string | undefined, rows: Rows): HTMLElement | undefined {
  const row = offered.get(ticket);
  offered.delete(ticket);
  const home = row && lists.get(origins.get(row)!.host)?.rows;
  if (!row || !home?.list()?.rows.includes(row)) return undefined;
  const catchUp = (some: Rows): void => some.catchUp(some.list()!, []);
  catchUp(home);
  const list = rows.list()!;
  list.place(row, list.rows.at(-1));
  catchUp(rows);
  catchUp(home);
  return row;
}
