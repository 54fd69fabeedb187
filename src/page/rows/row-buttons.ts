import { setAttribute } from '../dom/own-nodes.js';
import { focusIn, focusInNew, ROW_BUTTONS } from './row-focus.js';
import { ownDescendants } from './row-list.js';

/** What the buttons of a `<validated-rows>` need of it. */
export interface ButtonHost extends HTMLElement {
  readonly rows: HTMLElement[];
  min?: number;
  max?: number;
  addRow(): HTMLElement | undefined;
  removeRow(row: HTMLElement): boolean;
  moveRow(row: HTMLElement, index: number): boolean;
}

function isIdle(button: HTMLElement, rows: HTMLElement[], { min, max }: ButtonHost): boolean {
  const direction = button.getAttribute('data-move-row');
  if (direction) return !!rows.at(direction === 'up' ? 0 : -1)?.contains(button);
  return button.hasAttribute('data-add-row') ? rows.length >= (max ?? Infinity) : rows.length <= (min ?? 0);
}

/** A button that can do nothing stays focusable, and says so. `changed` is the one row that has come or moved. */
export function markButtons(host: ButtonHost, rows: HTMLElement[], changed?: HTMLElement): void {
  // Away from the minimum, one change alters only the buttons of that row and of those at the ends.
  const near = changed && rows.length > (host.min ?? 0) + 1 && [changed, ...rows.slice(0, 2), ...rows.slice(-2)];
  const buttons = near
    ? [...near.flatMap((row) => ownDescendants(host, ROW_BUTTONS, row)), ...ownDescendants(host, '[data-add-row]')]
    : ownDescendants(host, ROW_BUTTONS);
  for (const button of buttons) {
    setAttribute(button, 'aria-disabled', isIdle(button, rows, host) ? 'true' : null);
    // Left as a submit button, it would be the one that Enter presses.
    if (button.localName === 'button' && !button.hasAttribute('type')) button.setAttribute('type', 'button');
  }
}

/** Does what a clicked button is for, moves focus, and has `say` announce it by a catalog's key and the row's index. */
export function pressButton(host: ButtonHost, event: Event, say: (key: string, index: number) => void): void {
  const button = (event.target as Element).closest<HTMLElement>(ROW_BUTTONS);
  if (button?.closest('validated-rows') !== host || event.defaultPrevented) return;
  event.preventDefault();
  const { rows } = host;
  const index = rows.findIndex((row) => row.contains(button));
  const direction = button.getAttribute('data-move-row');
  if (direction) {
    const to = index + (direction === 'up' ? -1 : 1);
    if (host.moveRow(rows[index]!, to)) say('row_moved', to);
  } else if (button.hasAttribute('data-add-row')) {
    const row = host.addRow();
    if (row) void focusInNew(row);
    say(row ? 'row_added' : 'rows_max', rows.length);
  } else if (host.removeRow(rows[index]!)) {
    // Not the next row's own remove button: a second Enter would take that row as well.
    const neighbour = rows[index + 1] ?? rows[index - 1];
    if (!neighbour || !focusIn(neighbour)) ownDescendants(host, '[data-add-row]')[0]?.focus();
    say('row_removed', index);
  } else say('rows_min', index);
}
