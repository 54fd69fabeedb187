import { controlsIn, type Field } from '../../model/field.js';
import type { Verdict } from '../../model/verdict.js';
import type { Control } from '../dom/controls.js';
import { visibleControlsIn } from '../dom/field-controls.js';
import { editableOf, standInOf } from '../widgets/stand-ins.js';

const isInReach = (element: HTMLElement): boolean =>
  !element.closest('[inert]') &&
  element.getClientRects().length > 0 &&
  getComputedStyle(element).visibility === 'visible';

/** Whether a person can fill in a control that we read as blank. A widget may hold a value that it has yet to write. */
function awaitsPerson(control: Control): boolean {
  if (control.matches(':disabled')) return false;
  const standIn = standInOf(control);
  if (!standIn) return isInReach(control) && !control.matches('[readonly],[aria-hidden=true]');
  const shown = (editableOf(standIn) ?? standIn.box).textContent.trim() || (standIn.operated as Control).value;
  return isInReach(standIn.box) && (control instanceof HTMLSelectElement || !shown);
}

function controlsLeftBlank(field: Field, { problems }: Verdict): Control[] {
  if (!problems.some(({ isMissing }) => isMissing)) return [];
  const hasText = controlsIn(field).some(({ text, hidden }) => !hidden && text?.trim());
  return hasText ? [] : visibleControlsIn(field).filter(awaitsPerson);
}

/**
 * At which refusal of the same values Send anyway is offered. A blank that the person can fill in is most often just
 * forgotten, so it takes one more. If the browser would stop that blank, it could not be posted without the kit either.
 */
export function refusalsBeforeOffer(
  fields: Field[],
  verdictOf: (field: Field) => Verdict,
  { meetsConstraints }: { meetsConstraints: boolean },
): number {
  const blanks = fields.flatMap((field) => controlsLeftBlank(field, verdictOf(field)));
  if (meetsConstraints && blanks.some(({ validity, willValidate }) => willValidate && validity?.valueMissing))
    return Infinity;
  return blanks.length ? 3 : 2;
}
