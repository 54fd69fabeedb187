import { type Control, controlsWithin } from '../../../page/dom/controls.js';
import { editableOf, focusControl, standInOf } from '../../../page/widgets/stand-ins.js';
import { findWithin, focusedNear } from '../../../page/dom/traversal.js';
import { tryOnChanges } from '../../../page/dom/watching.js';
import { ownDescendants } from './row-list.js';
import { ROW_BUTTONS } from './row-template.js';
import type { RowsHost } from './row-tools.js';

/** How long an editor may take to load. */
const LOADING_MS = 2000;

/** Focuses the first control in a row that takes focus, or its widget, and gives that control. */
export const focusIn = (row: HTMLElement): Control | undefined =>
  [...controlsWithin(row), ...findWithin(row, ROW_BUTTONS)].find((control) => focusControl(control));

/** After a removal. Not the next row's own remove button: a second Enter would take that row as well. */
export function focusInPlaceOf(host: RowsHost, index: number): void {
  const { rows } = host;
  const neighbour = rows[index] ?? rows[index - 1];
  if (!neighbour || !focusIn(neighbour)) ownDescendants(host, '[data-add-row]')[0]?.focus();
}

/** As `focusIn`. If an editor then takes the first control's place, it gets the focus, unless the person has gone on. */
export async function focusInNew(row: HTMLElement): Promise<void> {
  // A new Lit control has nothing that can take focus until its first update.
  await Promise.allSettled(
    findWithin(row, '*').map((element) => (element as { updateComplete?: unknown }).updateComplete),
  );
  const first = controlsWithin(row).find(({ type }) => type !== 'hidden');
  const given = focusIn(row);
  const givenValue = given?.value;
  if (!first) return;
  tryOnChanges(first, LOADING_MS, () => {
    const focused = focusedNear(row) ?? document.body;
    if ((focused !== given && focused !== document.body) || given?.value !== givenValue) return true;
    const standIn = standInOf(first);
    // A frame is there before its editor has filled it.
    const isReady = standIn && (standIn.operated.localName !== 'iframe' || editableOf(standIn));
    return !!isReady && !!focusControl(first);
  });
}
