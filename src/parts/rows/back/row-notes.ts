import type { Control } from '../../../page/dom/controls.js';

/** What each of a row's controls holds. */
export type RowValues = Map<Control, string[]>;

/** A row as it was when it came. */
export interface Origin {
  /** The list that it came in. It may have been dragged out since. */
  host: Element;
  /** Whether it came after the element's first look, from a script or from `values`. */
  isLate: boolean;
  /** Its key, where the keys are not the rows' numbers and so may be their records' ids. */
  ownKey: string | undefined;
  values: RowValues;
  text: string;
  unkeptMarks: string;
}

/** What is known of a row on this load of the page. */
export interface RowNote extends Origin {
  /** Grows with each row that comes. */
  turn: number;
  /** The person once added it, and it was made again after Back. */
  isRemade?: boolean;
  /** Its kept values are back. */
  isRestored?: boolean;
  /** It has had names which were another row's when the page was left. */
  isDisplaced?: boolean;
  /** Where it stood at the first look. Blank rows are all alike, so only this shows that two have changed places. */
  firstIndex?: number;
}

/** The notes on the rows of all a page's lists, since a row can be dragged from one to another. */
export class RowNotes {
  readonly #notes = new WeakMap<Element, RowNote>();
  #turns = 0;

  has(row: Element): boolean {
    return this.#notes.has(row);
  }

  /** For a row that has been noted. */
  of(row: Element): RowNote {
    return this.#notes.get(row)!;
  }

  /** A row that was noted before keeps its turn, and what has happened to it. */
  setOrigin(row: Element, origin: Origin): void {
    this.#notes.set(row, Object.assign(this.#notes.get(row) ?? { turn: this.#turns++ }, origin));
  }

  /** Whether the page itself has put a row into a list. */
  cameIn(row: Element, host: Element): boolean {
    const note = this.#notes.get(row);
    return note?.host === host && !note.isRemade;
  }

  inOrderOfArrival(rows: Iterable<HTMLElement>): HTMLElement[] {
    return [...rows].sort((a, b) => this.of(a).turn - this.of(b).turn);
  }
}
