import { setAttribute } from '../../../page/dom/own-nodes.js';
import { dropRepeatedClicks } from '../../../page/dom/pointer.js';
import { NOTICE } from './notice-box.js';
import { copyRow } from './row-copy.js';
import { focusInNew, focusInPlaceOf } from './row-focus.js';
import { ownDescendants } from './row-list.js';
import { HISTORY_BUTTONS, ROW_BUTTONS } from './row-template.js';
import type { RowTools } from './row-tools.js';
import type { Direction } from './undo-history.js';

const directionOf = (button: Element): Direction => (button.hasAttribute('data-undo-rows') ? 'undo' : 'redo');

function isIdle(button: HTMLElement, rows: HTMLElement[], { host, history }: RowTools): boolean {
  const direction = button.getAttribute('data-move-row');
  if (direction) return !!rows.at(direction === 'up' ? 0 : -1)?.contains(button);
  if (button.matches(HISTORY_BUTTONS)) return !history().has(directionOf(button));
  return button.matches('[data-remove-row]') ? rows.length <= (host.min ?? 0) : rows.length >= (host.max ?? Infinity);
}

function mark(buttons: HTMLElement[], rows: HTMLElement[], tools: RowTools): void {
  for (const button of buttons) {
    setAttribute(button, 'aria-disabled', isIdle(button, rows, tools) ? 'true' : null);
    // Left as a submit button, it would be the one that Enter presses.
    if (button.localName === 'button' && !button.hasAttribute('type')) button.setAttribute('type', 'button');
  }
}

/** A button that can do nothing stays focusable, and says so. `changed` is the one row that has come or moved. */
export function markButtons(tools: RowTools, rows: HTMLElement[], changed?: HTMLElement): void {
  const { host } = tools;
  // Away from the limits, one change alters only the buttons of that row and of those at the ends.
  const isAwayFromLimits = rows.length > (host.min ?? 0) + 1 && rows.length < (host.max ?? Infinity) - 1;
  const near = changed && isAwayFromLimits && [changed, ...rows.slice(0, 2), ...rows.slice(-2)];
  const buttons = near
    ? [...near.flatMap((row) => ownDescendants(host, ROW_BUTTONS, row)), ...ownDescendants(host, '[data-add-row]')]
    : ownDescendants(host, `${ROW_BUTTONS},${HISTORY_BUTTONS}`);
  mark(buttons, rows, tools);
}

export const markHistoryButtons = (tools: RowTools): void =>
  mark(ownDescendants(tools.host, HISTORY_BUTTONS), [], tools);

/** One of the page's own, as opposed to one in a box of ours. */
export const hasHistoryButton = (host: Element, direction: Direction): boolean =>
  ownDescendants(host, `[data-${direction}-rows]:not(${NOTICE} *)`).length > 0;

/** Does what a clicked button is for, moves focus, and announces it. */
export function pressButton(tools: RowTools, event: MouseEvent): void {
  const { host, say } = tools;
  const button = (event.target as Element).closest<HTMLElement>(`${ROW_BUTTONS},${HISTORY_BUTTONS}`);
  if (button?.closest('validated-rows') !== host || event.defaultPrevented) return;
  event.preventDefault();
  const { rows } = host;
  const index = rows.findIndex((row) => row.contains(button));
  const direction = button.getAttribute('data-move-row');
  if (direction) {
    const to = index + (direction === 'up' ? -1 : 1);
    if (host.moveRow(rows[index]!, to)) say('row_moved', to);
  } else if (button.matches(HISTORY_BUTTONS)) {
    dropRepeatedClicks(event, host);
    tools.history().take(directionOf(button));
  } else if (button.hasAttribute('data-add-row')) {
    const row = host.addRow();
    if (row) void focusInNew(row);
    say(row ? 'row_added' : 'rows_max', rows.length);
  } else if (button.hasAttribute('data-copy-row')) {
    const copy = rows[index] && copyRow(tools, rows[index]);
    if (copy) void focusInNew(copy);
    say(copy ? 'row_copied' : 'rows_max', index + 1);
  } else if (host.removeRow(rows[index]!)) {
    dropRepeatedClicks(event, host);
    focusInPlaceOf(host, index);
    say('row_removed', index);
  } else say('rows_min', index);
}
