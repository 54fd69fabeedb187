// The words by which a page names its controls.

export const GROUP = 'fieldset,[role$=group]';

const NOT_THE_NAME =
  'input,select,textarea,button,script,style,[aria-hidden=true],[hidden],[data-error-for],[data-printed],.invalid-feedback,[role=combobox],[role=listbox],[role=application],[contenteditable]';

/** A label's words, less those of the controls and messages in it. */
export function ownText(node: Node, control?: Element): string {
  let text = '';
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (child === control) continue;
    if (child instanceof Text) text += child.data;
    else if (child instanceof Element && !child.matches(NOT_THE_NAME)) text += ownText(child, control);
  }
  return text;
}

/** Without the marks that belong to a label and not to a sentence: `Name *:` is `Name`. */
export const tidy = (text: string): string => text.replace(/\s+/g, ' ').replace(/^[ *]+|(?<![ *:：])[ *:：]+$/g, '');

export function ariaName(element: Element): string {
  const root = element.getRootNode() as Document;
  const ids = element.getAttribute('aria-labelledby')?.split(/\s+/);
  return (
    ids?.map((id) => root.getElementById?.(id)?.textContent ?? '').join(' ') ?? element.getAttribute('aria-label') ?? ''
  );
}

/** For each column of a table's row, its cell. */
const spread = ({ cells }: HTMLTableRowElement): HTMLTableCellElement[] =>
  [...cells].flatMap((cell) => Array(cell.colSpan).fill(cell));

/** The heading of the table's column that an element is in. A heading over several columns names none of them. */
export function columnHeadingOf(element: Element): string {
  const cell = element.closest<HTMLTableCellElement>('td,th');
  const table = cell?.closest('table');
  if (!table) return '';
  const own = spread(cell!.parentElement as HTMLTableRowElement);
  const rows = table.tHead?.rows ?? [table.querySelector('tr')!].filter((row) => !row.querySelector('td'));
  const [top = [], ...lower] = [...rows].map(spread);
  const header = lower.reduce((above, row) => above.map((one) => (one.rowSpan > 1 ? one : (row.shift() ?? one))), top);
  // A row that is short of cells has one from the row above, and there is no telling where.
  const heading = header.length === own.length ? header[own.indexOf(cell!)] : undefined;
  return heading?.colSpan === cell!.colSpan ? tidy(ownText(heading)) : '';
}

/** A text as a page shows it, whatever spaces its markup has. */
export const asShown = (text: string | null): string => (text ?? '').replace(/\s+/g, ' ').trim();
