import { type Control, controlsWithin, isChoice } from '../../page/dom/controls.js';
import { columnHeadingOf } from '../../page/dom/label-text.js';
import { comesBefore, holds, isOutOfSight } from '../../page/dom/traversal.js';
import { standInOf } from '../../page/widgets/stand-ins.js';
import { type Column, columnsOf, isOperable, namesOf } from '../rows/list/row-columns.js';
import { ownDescendants, type RowList } from '../rows/list/row-list.js';
import { isWidgetsOwn } from '../widgets/calls.js';
import { isAccepted } from '../widgets/widget-values.js';

/** A column as the person sees it in the row of a paste. */
export interface ShownColumn {
  /** As in `columnsOf`. It is empty for a column that only shows a value. */
  key: string;
  elements: Column;
  type: string;
  /** What a header may call it. */
  names: string[];
  label: string;
  isLocked: boolean;
  /** It holds something other than what the template gives every row. */
  isFilled: boolean;
}

const boxOf = (control: Control): Element => standInOf(control)?.box ?? control;

function holdsOwnText([control]: Column, { template }: RowList): boolean {
  if (isChoice(control) || control.localName === 'select' || !control.value?.trim()) return false;
  return !controlsWithin(template.root).some((written) => written.getAttribute('value') === control.value);
}

/** A picker makes a text of its input, and still takes nothing but a date. */
const typeOf = (control: Control): string =>
  isAccepted(control, '2031-03-14') && !isAccepted(control, '14.03.2031') ? 'date' : (control.type ?? '');

/** What shows a value and sends none, such as a price. A table's cell before the first control is the row's number. */
function displaysIn({ host }: RowList, row: HTMLElement, named: Control[]): HTMLElement[] {
  const isWidgets = (one: HTMLElement): boolean => isWidgetsOwn(one) || named.some((own) => holds(boxOf(own), one));
  const controls = ownDescendants(host, 'output,:is(input,select):not([name]):is([readonly],:disabled)', row);
  const cells = ownDescendants(host, 'td', row).filter(
    (cell) =>
      !cell.querySelector('input:not([type=hidden]),select,textarea,output,button,[name]:not(input)') &&
      columnHeadingOf(cell) &&
      named.some((control) => comesBefore(control, cell)),
  );
  return [...controls, ...cells].filter((one) => !isWidgets(one) && !isOutOfSight(one));
}

/** In page order, whether or not they can be edited. */
export function shownColumnsOf(list: RowList, row: HTMLElement): ShownColumn[] {
  const position = list.rows.indexOf(row) + 1;
  const named = [...columnsOf(list, row)].filter(
    ([, column]) => column[0].type !== 'file' && column.some((control) => !isOutOfSight(boxOf(control))),
  );
  const controls = named.flatMap(([, column]) => column);
  const displays = displaysIn(list, row, controls).map((element): [string, Column] => ['', [element]]);
  const showsPosition = ([control]: Column): boolean => !isOperable(control) && control.value?.trim() === `${position}`;
  const all = [...named, ...displays].sort(([, [one]], [, [other]]) => (comesBefore(one, other) ? -1 : 1));
  if (all[0] && showsPosition(all[0][1])) all.shift();
  return all.map(([key, elements], index) => {
    const names = namesOf(elements, position);
    const isLocked = !key || !elements.some(isOperable);
    const label = names.find(Boolean) ?? `${index + 1}`;
    const isFilled = !isLocked && holdsOwnText(elements, list);
    return { key, elements, type: typeOf(elements[0]), names, label, isLocked, isFilled };
  });
}
