import type { Control } from '../../page/dom/controls.js';
import { reportProblem } from '../../page/dom/events.js';
import { languageOf } from '../../page/dom/language.js';
import { focusedNear, holds, isOutOfSight } from '../../page/dom/traversal.js';
import { focusControl } from '../../page/widgets/stand-ins.js';
import { fillTogether } from '../rows/list/filling.js';
import type { RowList } from '../rows/list/row-list.js';
import type { RowTools } from '../rows/list/row-tools.js';
import type { Step } from '../rows/list/undo-history.js';
import { isWritable } from '../widgets/widget-values.js';
import { valuesFor } from './cell-values.js';
import { sheetLocales } from './notation/locales.js';
import { cellsAfterListeners } from './paste-event.js';
import { type Choice, PasteReport, type PasteResult } from './paste-report.js';
import { describeExamples, sentencesOn } from './paste-sentences.js';
import { cellsFor, isBlankLine, layOut, type PastedTable } from './pasted-table.js';
import { Pasting, type Undone } from './pasting.js';
import { isConverted, SheetValues } from './sheet-values.js';
import { type ShownColumn, shownColumnsOf } from './shown-columns.js';

const MOST_ROWS = 10_000;
const MOST_CHARACTERS = 5_000_000;

/** Where the person has pasted. */
interface Place {
  list: RowList;
  row: HTMLElement;
  columns: ShownColumn[];
  start: number;
}

/** One cell is the browser's to paste, unless its control would drop some of it: `1.250,50` or `1 1/2`, as a number. */
function isForBrowser([first = [], ...rest]: string[][], { type, elements, isLocked }: ShownColumn): boolean {
  if (first.length > 1 || !rest.every(isBlankLine)) return false;
  return isLocked || !isConverted(type) || elements[0].type === 'text' || !!valuesFor(elements, first[0] ?? '');
}

/** Fills rows from the cells that are pasted into one of them. */
export class RowPaste {
  readonly report: PasteReport;
  readonly #tools: RowTools;
  /** The control that was last pasted into. */
  #start: Control | undefined;
  /** The controls that the person has set, by hand or through a widget. */
  readonly #edited = new WeakSet<Control>();

  constructor(tools: RowTools) {
    const { host } = tools;
    this.#tools = tools;
    this.report = new PasteReport(tools, () => this.#focusStart());
    host.addEventListener('paste', (event) => this.#onPaste(event));
    host.addEventListener('input', ({ target, isTrusted }) => {
      if (isTrusted || isWritable(target as Control)) this.#edited.add(target as Control);
    });
  }

  get #locales(): string[] {
    return sheetLocales([languageOf(this.#tools.host) || 'en', ...navigator.languages]);
  }

  #placeOf(control: Control): Place | undefined {
    const { host, steps } = this.#tools;
    const list =
      host.paste && control.closest('validated-rows') === host && control.matches('input,select') && steps.list();
    const row = list && list.rows.find((one) => holds(one, control));
    if (!row) return undefined;
    const columns = shownColumnsOf(list, row);
    const start = columns.findIndex(({ elements }) => elements.includes(control));
    return start < 0 ? undefined : { list, row, columns, start };
  }

  #onPaste(event: ClipboardEvent): void {
    const place = !event.defaultPrevented && this.#placeOf(event.target as Control);
    if (!place) return;
    const { columns, start } = place;
    const names = columns.map((column) => column.names);
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const cells = text.length > MOST_CHARACTERS ? undefined : cellsFor(text, names);
    if (cells && isForBrowser(cells, columns[start]!)) return;
    event.preventDefault();

    this.#start = event.target as Control;
    const lines = cells && cellsAfterListeners(this.#tools.host, cells);
    if (lines instanceof Error) return reportProblem(this.#tools.host, lines);
    const indexesOf = (kind: 'isFilled' | 'isLocked'): number[] =>
      [...columns.keys()].filter((index) => columns[index]![kind]);
    const table =
      lines && layOut(lines, names, start, { filled: indexesOf('isFilled'), locked: indexesOf('isLocked') });
    if (table && table.rows.length <= MOST_ROWS) return this.#paste(table, place);
    const sentences = [this.#tools.wording().text('form.paste_too_large', { count: MOST_ROWS })];
    void this.report.show({ sentences, cells: [], rows: [], unevenRows: [], choices: [] });
  }

  #paste(table: PastedTable, { list, row, columns }: Place): void {
    const { host, steps, history, wording } = this.#tools;
    const { rows } = list;
    // A row that the page has hidden, as one that is marked for deletion, is passed over.
    const below = rows.slice(rows.indexOf(row)).filter((one) => !isOutOfSight(one));
    const present = below.slice(0, table.rows.length);
    const further = table.rows.slice(present.length).filter((line) => !isBlankLine(line));
    const room = Math.max((host.max ?? Infinity) - rows.length, 0);
    const lines = table.rows.slice(0, present.length).concat(further.slice(0, room));
    const targets = table.columns.map((index) => columns[index]!);
    const types = targets.map(({ type }) => type);
    const sheet = new SheetValues(table.rows, types, this.#locales);
    const isOneCell = table.rows.length === 1 && targets.length === 1;
    // One number has no neighbours to prove its way, and a browser would have read it as the person's own language does.
    if (isOneCell && types[0] === 'number') sheet.chosen = sheet.answers[0];
    const pasting = new Pasting(steps, targets, sheet);
    const judged = fillTogether(host, () => pasting.fill(present, lines), { judges: true });

    const leftOut = Math.max(further.length - room, 0);
    const uneven = new Set(table.unevenRows.map((index) => table.rows[index]));
    const result: PasteResult = {
      sentences: sentencesOn({ table, columns, pasting, sheet, leftOut }, wording(), this.#locales[0]!),
      cells: pasting.cells,
      rows: pasting.rows,
      unevenRows: pasting.rows.filter((_, index) => uneven.has(lines[index])),
      choices: this.#choicesFor(sheet, pasting),
    };
    // One correction that has gone well leaves the box of the paste that it corrects.
    const isPlain =
      isOneCell && result.sentences.length === 1 && !sheet.answers.length && pasting.cells[0]!.outcome === 'set';
    if (lines.length) history().add(() => this.#undo(pasting, isPlain ? undefined : result));
    if (!isPlain) void this.report.show(result, judged);
  }

  #choicesFor(sheet: SheetValues, pasting: Pasting): Choice[] {
    const { host, wording } = this.#tools;
    return sheet.answers.map((answer) => ({
      label: describeExamples(answer.examples, wording(), this.#locales[0]!),
      isChosen: () => sheet.chosen === answer,
      choose() {
        sheet.chosen = answer;
        return fillTogether(host, () => pasting.refill(), { judges: true });
      },
    }));
  }

  #undo(pasting: Pasting, result: PasteResult | undefined): Step {
    const { host, say, undoNotice } = this.#tools;
    let undone: Undone;
    const takeBack = (): Control[] => {
      undone = pasting.undo(this.#edited);
      return undone.emptied.flatMap(({ values }) => [...values.keys()]);
    };
    this.#keepingFocus(() => {
      if (result) this.report.remove();
      void fillTogether(host, takeBack, { judges: false });
    });
    say('paste_undone');
    undoNotice.offerRedo('paste_undone', () => this.#focusStart());
    return () => this.#redo(pasting, result, undone);
  }

  #redo(pasting: Pasting, result: PasteResult | undefined, undone: Undone): Step | undefined {
    const { host, say, undoNotice } = this.#tools;
    if (host.rows.length + undone.departures.length > (host.max ?? Infinity)) {
      say('rows_max');
      return undefined;
    }
    this.#keepingFocus(() => undoNotice.remove());
    const judged = fillTogether(host, () => pasting.redo(undone), { judges: true });
    if (result) void this.report.show(result, judged);
    return () => this.#undo(pasting, result);
  }

  /** If the action takes away what has focus, that goes to the place of the paste. */
  #keepingFocus(action: () => void): void {
    const focused = focusedNear(this.#tools.host);
    action();
    if (!focused?.isConnected) this.#focusStart();
  }

  #focusStart(): void {
    if (this.#start?.isConnected) focusControl(this.#start);
  }
}
