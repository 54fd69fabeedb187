import { setValues } from '../../page/dom/control-values.js';
import { type Control, controlsWithin } from '../../page/dom/controls.js';
import { shownBy, showValues } from '../widgets/widget-values.js';
import { keepsAllOf, valuesFor } from './cell-values.js';
import { tellOfValue } from '../rows/list/filling.js';
import type { Misfit } from './paste-report.js';
import { isBlankText } from './pasted-table.js';
import { type Column, columnsOf, isUnlocked } from '../rows/list/row-columns.js';
import type { RowList } from '../rows/list/row-list.js';
import type { Rows } from '../rows/list/rows.js';

/** The column that one cell of each line is for. */
export interface Target {
  key: string;
  label: string;
}

/** One paste's changes to a list, and how to take them back. */
export class Pasting {
  readonly misfits: Misfit[] = [];
  /** The rows that have been given a line, in page order. */
  readonly rows: HTMLElement[] = [];
  readonly #steps: Rows;
  readonly #targets: Target[];
  /** What the controls of rows that were there before held. */
  readonly #overwritten = new Map<Control, string[]>();
  /** What the controls of new rows came with from the template. */
  readonly #fromTemplate = new Map<Control, string[]>();
  #added: HTMLElement[] = [];

  constructor(steps: Rows, targets: Target[]) {
    this.#steps = steps;
    this.#targets = targets;
  }

  /** Gives the first lines to the `present` rows, and a new row to each of the rest. Gives the controls that were set. */
  fill(present: HTMLElement[], lines: string[][]): Control[] {
    const list = this.#steps.list()!;
    const controls = present.flatMap((row, index) => this.#fillRow(list, row, lines[index]!, { isNew: false }));
    const rest = lines.slice(present.length);
    if (!rest.length) return controls;
    // Filled before the page hears of them, for a widget that reads its control only when it is set up.
    this.#added = this.#steps.add(list, rest.length, (row, turn) => {
      for (const [column, text] of this.#cellsOf(list, row, rest[turn]!)) {
        for (const control of column) this.#fromTemplate.set(control, shownBy(control));
        valuesFor(column, text)?.forEach((values, at) => isUnlocked(column[at]!) && setValues(column[at]!, values));
      }
    });
    return controls.concat(this.#added.flatMap((row, turn) => this.#fillRow(list, row, rest[turn]!, { isNew: true })));
  }

  /**
   * A new row stays, less its pasted cells, if the person has filled in another of its controls. Gives the controls that
   * have their earlier values again.
   */
  undo(edited: WeakSet<Control>): Control[] {
    const list = this.#steps.list()!;
    const present = new Set(list.rows);
    const holdsOwnEntry = (control: Control): boolean =>
      edited.has(control) && !this.#fromTemplate.has(control) && !shownBy(control).every(isBlankText);
    const added = this.#added.filter((row) => present.has(row) && !controlsWithin(row).some(holdsOwnEntry));
    if (added.length) this.#steps.remove(list, added);
    const earlier = new Map([...this.#overwritten, ...this.#fromTemplate]);
    const controls = [...earlier.keys()].filter(({ isConnected }) => isConnected);
    for (const control of controls) {
      if (showValues(control, earlier.get(control))) tellOfValue(control);
    }
    return controls;
  }

  #cellsOf(list: RowList, row: HTMLElement, line: string[]): [Column, string][] {
    const columns = columnsOf(list, row);
    return this.#targets.flatMap(({ key }, index) => (columns.has(key) ? [[columns.get(key)!, line[index]!]] : []));
  }

  /** From left to right, since one control's value may enable the next, or bring its options. */
  #fillRow(list: RowList, row: HTMLElement, line: string[], { isNew }: { isNew: boolean }): Control[] {
    const columns = columnsOf(list, row);
    this.rows.push(row);
    return this.#targets.flatMap(({ key, label }, index) => {
      const text = line[index]!;
      const column = columns.get(key);
      const isSet = !!column?.some(isUnlocked) && this.#fillCell(column, text, { isNew });
      if (!isSet && !isBlankText(text)) this.misfits.push({ row, label, text });
      return column ?? [];
    });
  }

  #fillCell(column: Column, text: string, { isNew }: { isNew: boolean }): boolean {
    const before = column.map((control) => this.#fromTemplate.get(control) ?? shownBy(control));
    const values = valuesFor(column, text);
    const give = (all: string[][]): void =>
      column.forEach((control, at) => isUnlocked(control) && showValues(control, all[at]));
    if (values) give(values);
    const fits = !!values && column.every((control, at) => keepsAllOf(shownBy(control), values[at]!));
    if (!fits) {
      // A new row's widget may have made something of the text that it was set up with.
      if (isNew || values) give(before);
      return false;
    }
    for (const [at, control] of column.entries()) {
      if (!isNew) this.#overwritten.set(control, before[at]!);
      if (isUnlocked(control)) tellOfValue(control);
    }
    return true;
  }
}
