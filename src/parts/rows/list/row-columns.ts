import { type Control, isChoice, nameOf } from '../../../page/dom/controls.js';
import { ariaName, columnHeadingOf, GROUP, ownText, tidy } from '../../../page/dom/label-text.js';
import { isOutOfSight } from '../../../page/dom/traversal.js';
import { standInOf } from '../../../page/widgets/stand-ins.js';
import { isWritable } from '../../widgets/widget-values.js';
import { controlsOf, withoutDigits } from './row-controls.js';
import type { RowList } from './row-list.js';

/** What one cell goes to: a control, or the boxes or radios that share a name. */
export type Column = [Control, ...Control[]];

/** A row's named controls in page order, each column under a key that is the same in every row. */
export function columnsOf(list: RowList, row: Element): Map<string, Column> {
  const columns = new Map<string, Column>();
  const groups = new Map<string, Column>();
  for (const control of controlsOf([row]).filter(nameOf)) {
    const name = nameOf(control);
    const group = isChoice(control) && groups.get(name);
    if (group) {
      group.push(control);
      continue;
    }
    const column: Column = [control];
    if (isChoice(control)) groups.set(name, column);
    const bare = list.template.scheme.withoutKeys(name, list.keyOf(row as HTMLElement));
    let key = `${withoutDigits(bare.replace(/\{[ijkn]\}/g, ''))} ${isChoice(control)}`;
    while (columns.has(key)) key += '+';
    columns.set(key, column);
  }
  return columns;
}

/** Whether a person may change a control. A picker makes its input read-only, and still takes values. */
export const isUnlocked = (control: Control): boolean =>
  !control.matches(':disabled') && (!control.hasAttribute('readonly') || isWritable(control));

/** Whether a person can see and change a control, or its widget. It asks for the page's layout. */
export const isOperable = (control: Control): boolean =>
  isUnlocked(control) && !isOutOfSight(standInOf(control)?.box ?? control);

export function labelOf(control: Control): string {
  const label = (control as HTMLInputElement).labels?.[0] ?? control.closest('label');
  return tidy((label && ownText(label, control)) || ariaName(control));
}

function questionOf([first, second]: Column): string {
  if (!second && first.type !== 'radio') return labelOf(first);
  const group = first.closest(GROUP);
  const legend = group?.querySelector(':scope>legend');
  return tidy(legend ? ownText(legend) : group ? ariaName(group) : '');
}

/** What a spreadsheet's header may call a column, the best first. `position` is its row's, which a label may hold. */
export function namesOf(column: Column, position: number): string[] {
  const [control] = column;
  const label = questionOf(column);
  const keys = nameOf(control).match(/[^[\].]*[^[\].\d][^[\].]*/g) ?? [];
  // In `tool-3-name`, the field's own name follows the row's key.
  const ownKey = keys.at(-1)?.replace(/^.*[-_]\d+[-_]|[-_]\d+$/, '') ?? '';
  const withoutPosition = label.replace(new RegExp(`\\s*\\b${position}\\b`), '').trim();
  return [
    withoutPosition,
    columnHeadingOf(control),
    ownKey,
    keys.join(' '),
    nameOf(control),
    label,
    label.replace(/\s*[(（].*/, ''),
    control.getAttribute('placeholder') ?? '',
  ];
}
