import { findWithin } from '../../../page/dom/traversal.js';
import { controlsOf } from '../list/row-controls.js';
import type { RowList } from '../list/row-list.js';
import type { Rows } from '../list/rows.js';
import { ControlNotes } from './control-notes.js';
import { unkeptMarksOf } from './hidden-rows.js';
import { ListKeys } from './record-key.js';
import type { Identity } from './record.js';
import { identitiesOf } from './row-identity.js';
import { RowNotes } from './row-notes.js';
import { Secrets } from './secrets.js';

/** A list, as the page's other lists know it. */
export interface KnownList {
  /** Adds, removes and moves its rows. */
  readonly steps: Rows;
  /** The rows that the page will bring again at its next load. They stay here when they are removed. */
  readonly own: Set<HTMLElement>;
}

/** The owner of all that the lists of one page share for Back. */
export class PageMemory {
  readonly controls = new ControlNotes();
  readonly rows = new RowNotes();
  readonly secrets = new Secrets();
  readonly listKeys = new ListKeys();
  /** Dragged rows that their first list has found on this load, by the tickets that were stored with both lists. */
  readonly draggedRows = new Map<string, HTMLElement>();
  /** Whether the storage had its seal when the page's first list started. */
  wasSealed: boolean | undefined;
  readonly #lists = new WeakMap<Element, KnownList>();
  readonly #startedKeys = new Set<string>();
  /** What waits for the restoring that is under way, if one is. */
  #waiting: (() => void)[] | undefined;

  addList(host: Element, list: KnownList): void {
    this.#lists.set(host, list);
  }

  listOf(host: Element): KnownList | undefined {
    return this.#lists.get(host);
  }

  /** The lists in an element, its own included, as they are now. */
  listsWithin(element: Element): RowList[] {
    return findWithin(element, 'validated-rows').flatMap((host) => this.listOf(host)?.steps.list() ?? []);
  }

  ownRowsOf(host: Element): HTMLElement[] {
    return this.rows.inOrderOfArrival(this.listOf(host)?.own ?? []);
  }

  identitiesOf(rows: HTMLElement[]): Identity[] {
    const origins = rows.map((row) => this.rows.of(row));
    return identitiesOf(origins, this.secrets);
  }

  /** Notes what a row holds now as what it came with. `parts` are the row and what stands beside it for it. */
  noteOrigin(host: Element, parts: Element[], { isDrawn, ownKey }: { isDrawn: boolean; ownKey?: string }): void {
    const row = parts[0]!;
    this.rows.setOrigin(row, {
      host,
      isLate: !isDrawn,
      ownKey,
      values: new Map(controlsOf(parts).map((control) => [control, this.controls.noteGiven(control, { isDrawn })])),
      text: row.textContent,
      unkeptMarks: unkeptMarksOf(parts, this.secrets),
    });
  }

  /** Whether no list has started with this key before. One that a script draws anew has nothing to do with Back. */
  claim(listKey: string): boolean {
    const isFirst = !this.#startedKeys.has(listKey);
    this.#startedKeys.add(listKey);
    return isFirst;
  }

  get isRestoring(): boolean {
    return !!this.#waiting;
  }

  restore(action: () => void): void {
    const waiting: (() => void)[] = [];
    this.#waiting = waiting;
    try {
      action();
    } finally {
      // What the page does in answer to these is still a part of the restoring.
      for (const tell of waiting) tell();
      this.#waiting = undefined;
    }
  }

  /** A page sets up a row's editors when it hears of the row, so it must hear only once the values are in. */
  afterRestoring(tell: () => void): void {
    if (this.#waiting) this.#waiting.push(tell);
    else tell();
  }
}
