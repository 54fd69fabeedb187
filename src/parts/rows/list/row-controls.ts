import { type Control, controlsWithin, nameOf } from '../../../page/dom/controls.js';
import { findAll } from '../../../page/dom/traversal.js';

/** For names without their digits: `p[][id]`, `id[]`, `p--id`, `p__id`. */
const RECORD_ID = /(?:^|\W|__)_?(?:id|uuid|guid|pk)[\W_]*$/i;

export const withoutDigits = (name: string): string => name.replace(/\d+/g, '');

/** Whether a control's name says that it holds the id of its row's own record. */
export const isRecordId = (control: Control): boolean => RECORD_ID.test(withoutDigits(nameOf(control)));

/** The controls in some elements, less those of the rows within them. */
export const controlsOf = (parts: Element[]): Control[] =>
  parts.flatMap((part) => {
    const host = part.closest('validated-rows');
    return controlsWithin(part).filter((control) => control.closest('validated-rows') === host);
  });

/** The lists that are directly within a row. */
export function innerLists(row: HTMLElement): Element[] {
  const host = row.closest('validated-rows');
  return findAll(row, 'validated-rows').filter((inner) => inner.parentElement!.closest('validated-rows') === host);
}
