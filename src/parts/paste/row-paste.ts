import { type Control, controlsWithin, isChoice } from '../../page/dom/controls.js';
import { focusedNear, holds, isOutOfSight } from '../../page/dom/traversal.js';
import { focusControl } from '../../page/widgets/stand-ins.js';
import { isWritable } from '../widgets/widget-values.js';
import { readCells } from './clipboard-cells.js';
import { fillTogether } from '../rows/list/filling.js';
import { PasteReport } from './paste-report.js';
import { isBlankLine, layOut, type PastedTable } from './pasted-table.js';
import { Pasting } from './pasting.js';
import { type Column, columnsOf, isOperable, namesOf } from '../rows/list/row-columns.js';
import type { RowList } from '../rows/list/row-list.js';
import type { RowTools } from '../rows/list/row-tools.js';

const MOST_ROWS = 10_000;
const MOST_CHARACTERS = 5_000_000;

/** Fills rows from the cells that are pasted into one of them. */
export class RowPaste {
  readonly report: PasteReport;
  readonly #tools: RowTools;
  /** The control that was last pasted into. */
  #start: Control | undefined;
  /** Until the person types, the keys for undo are about the paste, of which the browser knows nothing. */
  #isLatestEdit = false;
  /** The controls that the person has set, by hand or through a widget. */
  readonly #edited = new WeakSet<Control>();

  constructor(tools: RowTools) {
    const { host } = tools;
    this.#tools = tools;
    this.report = new PasteReport(host, { ...tools, rows: () => host.rows, onClose: () => this.#focusStart() });
    host.addEventListener('paste', (event) => this.#onPaste(event));
    host.addEventListener('beforeinput', () => (this.#isLatestEdit = false));
    host.addEventListener('input', ({ target, isTrusted }) => {
      if (isTrusted || isWritable(target as Control)) this.#edited.add(target as Control);
    });
    host.addEventListener('validated-rows-change', () => (this.#isLatestEdit = false));
    host.addEventListener('keydown', (event) => {
      const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === 'z';
      if (!isUndo || !this.#isLatestEdit) return;
      event.preventDefault();
      tools.history().undo();
    });
  }

  #onPaste(event: ClipboardEvent): void {
    const { host, steps } = this.#tools;
    const control = event.target as Control;
    const isOurs = host.paste && control.closest('validated-rows') === host && control.matches('input,select');
    const list = isOurs && !event.defaultPrevented && steps.list();
    const row = list && list.rows.find((one) => holds(one, control));
    if (!row) return;
    const columns = [...columnsOf(list, row)].filter(
      ([, column]) => column[0].type !== 'file' && column.some(isOperable),
    );
    const start = columns.findIndex(([, column]) => column.includes(control));
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const lines = text.length > MOST_CHARACTERS ? undefined : readCells(text);
    if (start < 0 || (lines && isOneCell(lines))) return;
    event.preventDefault();

    this.#start = control;
    const position = list.rows.indexOf(row) + 1;
    const names = columns.map(([, column]) => namesOf(column, position));
    const filled = [...columns.keys()].filter((index) => holdsOwnText(columns[index]![1], list));
    const table = lines && layOut(lines, names, start, filled);
    if (!table || table.rows.length > MOST_ROWS) {
      const sentences = [this.#tools.wording().text('form.paste_too_large', { count: MOST_ROWS })];
      return void this.report.show({ sentences, misfits: [], rows: [] });
    }
    const targets = table.columns.map((index) => ({ key: columns[index]![0], label: names[index]!.find(Boolean)! }));
    this.#paste(new Pasting(steps, targets), table, list, row);
  }

  #paste(pasting: Pasting, table: PastedTable, list: RowList, first: HTMLElement): void {
    const { host, history } = this.#tools;
    const { rows } = list;
    // A row that the page has hidden, as one that is marked for deletion, is passed over.
    const below = rows.slice(rows.indexOf(first)).filter((row) => !isOutOfSight(row));
    const present = below.slice(0, table.rows.length);
    const further = table.rows.slice(present.length).filter((line) => !isBlankLine(line));
    const room = Math.max((host.max ?? Infinity) - rows.length, 0);
    const lines = table.rows.slice(0, present.length).concat(further.slice(0, room));
    const judged = fillTogether(host, () => pasting.fill(present, lines), { judges: true });
    if (lines.length) history().add(() => this.#undo(pasting));
    this.#isLatestEdit = lines.length > 0;
    const sentences = this.#sentencesOn(table, { pasted: lines.length, leftOut: Math.max(further.length - room, 0) });
    void this.report.show({ sentences, misfits: pasting.misfits, rows: pasting.rows }, judged);
  }

  #sentencesOn(table: PastedTable, { pasted, leftOut }: { pasted: number; leftOut: number }): string[] {
    const wording = this.#tools.wording();
    return [
      wording.text('form.pasted', { count: pasted }),
      ...(leftOut ? [wording.text('form.paste_full', { count: leftOut })] : []),
      ...(table.extraColumns ? [wording.text('form.paste_columns', { count: table.extraColumns })] : []),
      ...table.unknownHeadings.map((heading) => wording.text('form.paste_heading', { text: heading })),
      ...table.titles.map((title) => wording.text('form.paste_title', { text: title })),
    ];
  }

  #undo(pasting: Pasting): boolean {
    const { host, say } = this.#tools;
    const focused = focusedNear(host);
    this.report.remove();
    void fillTogether(host, () => pasting.undo(this.#edited), { judges: false });
    this.#isLatestEdit = false;
    if (!focused?.isConnected) this.#focusStart();
    say('paste_undone');
    return true;
  }

  #focusStart(): void {
    if (this.#start?.isConnected) focusControl(this.#start);
  }
}

/** Whether a text control holds something other than what the template gives every row. */
function holdsOwnText([control]: Column, { template }: RowList): boolean {
  if (isChoice(control) || control.localName === 'select' || !control.value?.trim()) return false;
  return !controlsWithin(template.root).some((written) => written.getAttribute('value') === control.value);
}

const isOneCell = ([first, ...rest]: string[][]): boolean => first!.length === 1 && rest.every(isBlankLine);
