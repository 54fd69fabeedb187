// A page marks a row for deletion and hides it. The hiding and the mark come back together, or not at all.
import { type Control, isChoice, nameOf, valuesOf } from '../../../page/dom/controls.js';
import { controlsOf } from '../list/row-controls.js';
import type { Hiding } from './record.js';
import type { Secrets } from './secrets.js';

export const canMark = (control: Control): boolean => control.type === 'hidden' || isChoice(control);

/** All that could mark a row for deletion and would not come back: an added or disabled control, or an unstored value. */
export const unkeptMarksOf = (parts: Element[], secrets: Secrets): string =>
  JSON.stringify(
    controlsOf(parts)
      .filter(nameOf)
      .map((control) => [
        control.matches(':disabled'),
        canMark(control) && !secrets.mayBeKept(control) && valuesOf(control),
      ]),
  );

export function hidingOf(row: HTMLElement): Hiding | undefined {
  if (getComputedStyle(row).display !== 'none') return undefined;
  return { hidden: !!row.hidden, classes: [...row.classList], display: row.style.display };
}

export function hideAgain(row: HTMLElement, { hidden, classes, display }: Hiding): void {
  if (hidden) row.hidden = true;
  if (classes.length) row.classList.add(...classes);
  if (display) row.style.display = display;
}
