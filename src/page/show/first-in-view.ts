import type { Field } from '../../model/field.js';
import { elementOf } from '../dom/field-controls.js';

/** Up to this many messages are painted in one go. */
export const MOST_AT_ONCE = 200;

/** Focus is about to go to the first, and to bring those after it into view. */
const LEADING = 30;

/** A frame that is out of view is not drawn, and nor is a tab that is hidden meanwhile. */
const LONGEST_FRAME_MS = 200;

/** Of very many fields, in page order, those whose messages the person could see in the next frame. */
export function firstInView(fields: Field[], focused: Element | null): Set<Field> {
  const isSeen = ({ controls }: Field): boolean =>
    controls.map(elementOf).some((control) => {
      const { top, bottom, height } = control.getBoundingClientRect();
      return control === focused || (height > 0 && bottom > 0 && top < innerHeight);
    });
  return new Set(fields.filter((field, index) => index < LEADING || isSeen(field)));
}

/** Resolves once the browser has drawn the page as it is now. */
export const afterFrame = (): Promise<void> =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_FRAME_MS);
  });
