import { setValues } from '../../page/dom/control-values.js';
import { type Control, controlsWithin } from '../../page/dom/controls.js';
import { tellOfValue } from '../rows/list/filling.js';
import { type Column, columnsOf, isUnlocked } from '../rows/list/row-columns.js';
import type { RowList } from '../rows/list/row-list.js';
import type { Departure, Rows } from '../rows/list/rows.js';
import { shownBy, showValues } from '../widgets/widget-values.js';
import { keepsAllOf, valuesFor } from './cell-values.js';
import { isBlankText } from './pasted-table.js';
import type { SheetValues } from './sheet-values.js';
import type { ShownColumn } from './shown-columns.js';

/** One cell of the clipboard, and what came of it. */
export interface PastedCell {
  row: HTMLElement;
  target: ShownColumn;
  text: string;
  /** A row may lack the column. */
  column: Column | undefined;
  /** A `misfit` is a text that its control could not hold. One that is `waiting` needs the person's answer first. */
  outcome: 'set' | 'misfit' | 'waiting' | 'passedOver';
}

/** What an undo took from a row that stayed, and what it left there. */
interface Emptied {
  row: HTMLElement;
  values: Map<Control, string[]>;
  left: string;
}

/** All that an undo took, the person's corrections included. */
export interface Undone {
  departures: Departure[];
  emptied: Emptied[];
}

const contentOf = (controls: Control[]): string => JSON.stringify(controls.map(shownBy));

/** One paste's changes to a list, and how to take them back and make them again. */
export class Pasting {
  readonly cells: PastedCell[] = [];
  /** The rows that have been given a line, in page order. */
  readonly rows: HTMLElement[] = [];
  readonly #steps: Rows;
  readonly #targets: ShownColumn[];
  readonly #sheet: SheetValues;
  /** What the controls of rows that were there before held. */
  readonly #overwritten = new Map<Control, string[]>();
  /** What the controls of new rows came with from the template. */
  readonly #fromTemplate = new Map<Control, string[]>();
  /** The cells that await the person's answer, with what each has left in its control. */
  readonly #inDoubt = new Map<PastedCell, string>();
  #added: HTMLElement[] = [];

  /** `targets` has a column for each cell of a line. */
  constructor(steps: Rows, targets: ShownColumn[], sheet: SheetValues) {
    this.#steps = steps;
    this.#targets = targets;
    this.#sheet = sheet;
  }

  /** Gives the first lines to the `present` rows, and a new row to each of the rest. Gives the controls that were set. */
  fill(present: HTMLElement[], lines: string[][]): Control[] {
    const list = this.#steps.list()!;
    present.forEach((row, index) => this.#fillRow(list, row, lines[index]!));
    const rest = lines.slice(present.length);
    if (rest.length)
      this.#added = this.#steps.add(list, rest.length, (row, turn) => this.#prefill(list, row, rest[turn]!));
    this.#added.forEach((row, turn) => this.#fillRow(list, row, rest[turn]!));
    return this.#controls;
  }

  /** Fills the cells that were in doubt by the person's answer, unless they have corrected one. Gives their controls. */
  refill(): Control[] {
    const untouched = [...this.#inDoubt].filter(([{ column }, left]) => contentOf(column!) === left);
    for (const cell of this.#inDoubt.keys()) if (cell.outcome === 'waiting') cell.outcome = 'set';
    for (const [cell] of untouched) {
      for (const control of cell.column!) showValues(control, this.#earlierValuesOf(control));
      this.#fillCell(cell);
    }
    return untouched.flatMap(([{ column }]) => column!);
  }

  /** A new row stays, less its pasted cells, if the person has filled in another of its controls. */
  undo(edited: WeakSet<Control>): Undone {
    const list = this.#steps.list()!;
    const present = new Set(list.rows);
    const holdsOwnEntry = (control: Control): boolean =>
      edited.has(control) && !this.#fromTemplate.has(control) && !shownBy(control).every(isBlankText);
    const added = this.#added.filter((row) => present.has(row) && !controlsWithin(row).some(holdsOwnEntry));
    const departures = added.length ? this.#steps.remove(list, added) : [];
    return { departures, emptied: this.rows.filter((row) => row.isConnected).map((row) => this.#empty(row)) };
  }

  /** A row that the person has changed since the undo stays as they have it. Gives the controls of the paste. */
  redo({ departures, emptied }: Undone): Control[] {
    const untouched = emptied.filter(({ row, left }) => row.isConnected && contentOf(controlsWithin(row)) === left);
    for (const { values } of untouched) {
      for (const [control, taken] of values) if (showValues(control, taken)) tellOfValue(control);
    }
    if (departures.length) this.#steps.restore(this.#steps.list()!, departures);
    return this.#controls;
  }

  get #controls(): Control[] {
    return this.cells.flatMap(({ column, outcome }) => (outcome === 'passedOver' ? [] : (column ?? [])));
  }

  #earlierValuesOf(control: Control): string[] {
    return this.#fromTemplate.get(control) ?? this.#overwritten.get(control) ?? shownBy(control);
  }

  #empty(row: HTMLElement): Emptied {
    const all = controlsWithin(row);
    const pasted = all.filter((control) => this.#fromTemplate.has(control) || this.#overwritten.has(control));
    const values = new Map(pasted.map((control) => [control, shownBy(control)]));
    for (const control of pasted) if (showValues(control, this.#earlierValuesOf(control))) tellOfValue(control);
    return { row, values, left: contentOf(all) };
  }

  #cellsOf(list: RowList, row: HTMLElement, line: string[]): PastedCell[] {
    const columns = columnsOf(list, row);
    return this.#targets.map((target, index) => {
      return { row, target, text: line[index]!, column: columns.get(target.key), outcome: 'misfit' };
    });
  }

  /** Before the page hears of a new row, for a widget that reads its control only when it is set up. */
  #prefill(list: RowList, row: HTMLElement, line: string[]): void {
    for (const { column, target, text } of this.#cellsOf(list, row, line)) {
      if (!column || (target.isLocked && !column.some(isUnlocked))) continue;
      for (const control of column) this.#fromTemplate.set(control, shownBy(control));
      const values = valuesFor(column, this.#sheet.textFor(target.type, text));
      values?.forEach((own, at) => isUnlocked(column[at]!) && setValues(column[at]!, own));
    }
  }

  /** From left to right, since one control's value may enable the next, or bring its options. */
  #fillRow(list: RowList, row: HTMLElement, line: string[]): void {
    this.rows.push(row);
    for (const cell of this.#cellsOf(list, row, line)) {
      this.cells.push(cell);
      if (cell.column?.some(isUnlocked)) this.#fillCell(cell);
      else if (cell.target.isLocked) cell.outcome = 'passedOver';
    }
  }

  #fillCell(cell: PastedCell): void {
    const { type } = cell.target;
    const isInDoubt = this.#sheet.isInDoubt(type, cell.text);
    if (this.#give(cell.column!, this.#sheet.textFor(type, cell.text))) cell.outcome = 'set';
    else cell.outcome = isInDoubt && !this.#sheet.chosen ? 'waiting' : 'misfit';
    if (isInDoubt) this.#inDoubt.set(cell, contentOf(cell.column!));
  }

  /** Tells whether the column could hold the text. If not, it is as it was. */
  #give(column: Column, text: string): boolean {
    const isNew = this.#fromTemplate.has(column[0]);
    const before = column.map((control) => this.#earlierValuesOf(control));
    const values = valuesFor(column, text);
    const show = (all: string[][]): void =>
      column.forEach((control, at) => isUnlocked(control) && showValues(control, all[at]));
    if (values) show(values);
    const fits = !!values && column.every((control, at) => keepsAllOf(shownBy(control), values[at]!));
    if (!fits) {
      // A new row's widget may have made something of the text that it was set up with.
      if (isNew || values) show(before);
      return false;
    }
    for (const [at, control] of column.entries()) {
      if (!isNew) this.#overwritten.set(control, before[at]!);
      if (isUnlocked(control)) tellOfValue(control);
    }
    return true;
  }
}
