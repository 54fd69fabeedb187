// A row that was dragged into another list is taken there again. A copy would lack what is not stored, such as its id.
import { innerLists } from '../list/row-controls.js';
import type { Rows } from '../list/rows.js';
import type { PageMemory } from './page-memory.js';
import type { OwnRow } from './record.js';
import { matchRows } from './row-identity.js';

/** Names one of the page's own rows that is in another list than it came in. */
export function ticketOf(page: PageMemory, row: HTMLElement): string | undefined {
  const { host, turn } = page.rows.of(row);
  const present = row.closest('validated-rows');
  const isDragged = row.isConnected && present && present !== host && page.listOf(host)?.own.has(row);
  return isDragged ? `${performance.timeOrigin} ${turn}` : undefined;
}

/** Makes a row that has been found again, or those within it, available to the lists that hold their tickets. */
export function offerDragged(page: PageMemory, row: HTMLElement, { ticket, lists }: OwnRow): void {
  if (ticket) page.draggedRows.set(ticket, row);
  if (!lists) return;
  for (const [turn, host] of innerLists(row).entries()) {
    const earlier = lists[turn] ?? [];
    const own = page.ownRowsOf(host);
    const identities = earlier.map(({ identity }) => identity);
    for (const [index, match] of matchRows(identities, page.identitiesOf(own), { byIdAlone: false }).entries()) {
      if (match !== undefined) offerDragged(page, own[match]!, earlier[index]!);
    }
  }
}

/** Takes the row with a ticket to the end of a list, if it has been found. Both lists tell of it as of a drag. */
export function takeDragged(page: PageMemory, ticket: string, steps: Rows): HTMLElement | undefined {
  const row = page.draggedRows.get(ticket);
  page.draggedRows.delete(ticket);
  const home = row && page.listOf(page.rows.of(row).host)?.steps;
  if (!row || !home?.list()?.rows.includes(row)) return undefined;
  const catchUp = (some: Rows): void => some.catchUp(some.list()!, []);
  catchUp(home);
  const list = steps.list()!;
  list.place(row, list.rows.at(-1));
  catchUp(steps);
  catchUp(home);
  return row;
}
