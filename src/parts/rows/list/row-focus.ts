import { type Control, controlsWithin } from '../../../page/dom/controls.js';
import { editableOf, focusControl, standInOf } from '../../../page/widgets/stand-ins.js';
import { findWithin, focusedNear } from '../../../page/dom/traversal.js';
import { tryOnChanges } from '../../../page/dom/watching.js';

export const ROW_BUTTONS = '[data-add-row],[data-remove-row],[data-move-row],[data-copy-row]';

/** How long an editor may take to load. */
const LOADING_MS = 2000;

/** Focuses the first control in a row that takes focus, or its widget, and gives that control. */
export const focusIn = (row: HTMLElement): Control | undefined =>
  [...controlsWithin(row), ...findWithin(row, ROW_BUTTONS)].find((control) => focusControl(control));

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
