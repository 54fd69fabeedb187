import { nameOf } from '../../../page/dom/controls.js';
import { closest } from '../../../page/dom/traversal.js';
import { controlsOf, innerLists } from '../list/row-controls.js';
import { addHidden, type RowList } from '../list/row-list.js';
import type { Rows } from '../list/rows.js';
import { offerDragged, takeDragged } from './dragged-rows.js';
import { hideAgain } from './hidden-rows.js';
import { keepRow } from './keep-list.js';
import type { PageMemory } from './page-memory.js';
import type { Content, KeptList, KeptRow } from './record.js';
import { restoreNotes } from './removal-notes.js';
import { idDigestOf, matchRows, shownDigestOf } from './row-identity.js';
import { type NamedControl, nameRowControls } from './stored-names.js';

export interface Moment {
  /** Rows that have not come by now are not waited for. */
  isLate: boolean;
  /** The person has pressed a key or a pointer, so a new row may be theirs. */
  hasBegun: boolean;
  /** Values that are back already go in again, if a browser or a script has written over them. */
  insists: boolean;
}

/** Once some of its rows have come, a pause this long means that the page has no more: the others may have been deleted. */
const LAST_ROW_MS = 300;

/** A dragged row that is not found is made from the template, which may lack its id. The names hold only if it has the same number. */
function addHiddenInputs(row: HTMLElement, names: Record<string, boolean>): void {
  const present = controlsOf([row]).map(nameOf);
  if (!present.every((name) => name in names)) return;
  for (const [name, isHidden] of Object.entries(names)) if (isHidden && !present.includes(name)) addHidden(row, name);
}

/** Makes one list as it was left, by the steps that the person took. The page's rows may come late, and one by one. */
export class ListRestorer {
  readonly #page: PageMemory;
  readonly #host: Element;
  readonly #kept: KeptList;
  /** For each of the page's own rows that was kept, the row that it is now. */
  readonly #matches: (HTMLElement | undefined)[] = [];
  readonly #rowOf = new Map<KeptRow, HTMLElement>();
  readonly #inner = new Map<HTMLElement, ListRestorer[]>();
  #isArranged = false;
  /** When a row that came late was last matched. */
  #lastArrival = Infinity;
  #hasNewMatches = false;

  constructor(page: PageMemory, host: Element, kept: KeptList) {
    this.#page = page;
    this.#host = host;
    this.#kept = kept;
  }

  get isComplete(): boolean {
    return this.#isArranged && [...this.#inner.values()].flat().every((inner) => inner.isComplete);
  }

  get #hasAllRows(): boolean {
    const { own, comesLate } = this.#kept;
    if (!comesLate || own.every((_, index) => this.#matches[index])) return true;
    return performance.now() - this.#lastArrival > LAST_ROW_MS;
  }

  /** Does what can be done with the rows that are there now. */
  advance(moment: Moment): void {
    const steps = this.#page.listOf(this.#host)?.steps;
    if (!steps?.list()) return;
    this.#match(steps, { byIdAlone: this.#isArranged && moment.hasBegun });
    this.#takeDragged(steps);
    // Once the person has begun, the order may be theirs.
    const isDue = this.#isArranged ? this.#hasNewMatches && !moment.hasBegun : moment.isLate || this.#hasAllRows;
    if (isDue) this.#arrange(steps);
    const list = steps.list()!;
    for (const [kept, row] of this.#rowOf) {
      if (row.isConnected) this.#fillRow(list, row, kept, moment);
    }
  }

  #match(steps: Rows, { byIdAlone }: { byIdAlone: boolean }): void {
    const page = this.#page;
    const brought = steps.list()!.rows.filter((row) => page.rows.cameIn(row, this.#host));
    const free = new Set(brought);
    for (const row of [...this.#matches, ...this.#rowOf.values()]) free.delete(row!);
    if (!free.size) return;
    const present = page.rows.inOrderOfArrival(brought);
    const earlier = this.#kept.own.map(({ identity }) => identity);
    for (const [index, match] of matchRows(earlier, page.identitiesOf(present), { byIdAlone }).entries()) {
      // Until it is arranged, a page may still draw its rows anew.
      const isOpen = !this.#matches[index] || (!this.#isArranged && !this.#matches[index].isConnected);
      const row = present[match!]!;
      if (!isOpen || !free.delete(row)) continue;
      this.#matches[index] = row;
      this.#hasNewMatches = true;
      if (page.rows.of(row).isLate) this.#lastArrival = performance.now();
      offerDragged(page, row, this.#kept.own[index]!);
      // Noted now, or its removal would be forgotten at the next return.
      page.listOf(this.#host)!.own.add(row);
    }
    for (const kept of this.#kept.rows) {
      const assigned = this.#rowOf.get(kept);
      if (assigned?.isConnected && !page.rows.of(assigned).isRemade) continue;
      const row = this.#matches[kept.origin!] ?? (kept.given && this.#takeTwin(kept, free, { byIdAlone }));
      if (row && row !== assigned) this.#assign(steps, kept, row);
    }
  }

  /** Takes the row that a kept one has become: the one with its id, or else one that shows the same. */
  #takeTwin(kept: KeptRow, free: Set<HTMLElement>, { byIdAlone }: { byIdAlone: boolean }): HTMLElement | undefined {
    if (!kept.id && (byIdAlone || !kept.shown?.length)) return undefined;
    const { rows, secrets } = this.#page;
    const twin = [...free].find((row) => {
      const { values } = rows.of(row);
      return kept.id ? kept.id === idDigestOf(values) : kept.shown!.includes(shownDigestOf(values, secrets));
    });
    free.delete(twin!);
    return twin;
  }

  #takeDragged(steps: Rows): void {
    for (const kept of this.#kept.rows) {
      const assigned = this.#rowOf.get(kept);
      const isOpen = !assigned || (assigned.isConnected && this.#page.rows.of(assigned).isRemade);
      const row = kept.ticket && isOpen && takeDragged(this.#page, kept.ticket, steps);
      if (row) this.#assign(steps, kept, row);
    }
  }

  /** A row that was already made again gives way. To tell the page of a removal would have the record deleted. */
  #assign(steps: Rows, kept: KeptRow, row: HTMLElement): void {
    const copy = this.#rowOf.get(kept);
    this.#rowOf.set(kept, row);
    if (!copy?.isConnected) return;
    const list = steps.list()!;
    const { edits, hiding, lists } = keepRow(this.#page, list, copy);
    Object.assign(kept, { edits, hiding, lists });
    steps.replace(list, copy, row);
  }

  #arrange(steps: Rows): void {
    this.#isArranged = true;
    this.#hasNewMatches = false;
    const list = (): RowList => steps.list()!;
    this.#remakeMissing(steps);
    const present = new Set(list().rows);
    const order = this.#kept.rows.flatMap((kept) => this.#rowOf.get(kept) ?? []).filter((row) => present.has(row));
    const staying = new Set(order);
    const form = closest(this.#host, 'form');
    for (const [index, row] of this.#matches.entries()) {
      const { ticket, notes = [] } = this.#kept.own[index]!;
      if (!row || !present.has(row) || staying.has(row) || ticket) continue;
      if (controlsOf([row]).some((control) => this.#page.controls.isSetByPerson(control))) continue;
      steps.remove(list(), [row]);
      // The page may write its note itself, when it hears of the removal.
      if (form) queueMicrotask(() => restoreNotes(form, notes));
    }
    // A row that is new on the server, or cannot be told from another, stays, after the others.
    steps.reorder(list(), [...order, ...list().rows.filter((row) => !staying.has(row))]);
  }

  #remakeMissing(steps: Rows): void {
    const missing = this.#kept.rows.filter((kept) => kept.given && !this.#rowOf.get(kept)?.isConnected);
    if (!missing.length) return;
    const rows = steps.add(steps.list()!, missing.length);
    for (const [index, kept] of missing.entries()) {
      const row = rows[index]!;
      this.#page.noteOrigin(this.#host, [row], { isDrawn: false });
      this.#page.rows.of(row).isRemade = true;
      this.#rowOf.set(kept, row);
    }
  }

  #fillRow(list: RowList, row: HTMLElement, kept: KeptRow, moment: Moment): void {
    const note = this.#page.rows.of(row);
    if (note.isRemade && !note.isRestored) {
      if (kept.names) addHiddenInputs(row, kept.names);
      this.#fill(list, row, kept.given!);
      this.#page.noteOrigin(this.#host, [row], { isDrawn: false });
    }
    if (!this.#inner.has(row)) {
      const inner = innerLists(row).flatMap((host, index) =>
        kept.lists?.[index] ? new ListRestorer(this.#page, host, kept.lists[index]) : [],
      );
      this.#inner.set(row, inner);
    }
    if (!note.isRestored || moment.insists) {
      const content = { ...(note.isRemade && kept.given), ...kept.edits };
      for (const [name, control] of this.#fill(list, row, content))
        if (kept.edits?.[name]) this.#page.controls.noteSetByPerson(control);
      if (kept.hiding) hideAgain(row, kept.hiding);
    }
    note.isRestored = true;
    for (const inner of this.#inner.get(row)!) inner.advance(moment);
  }

  /** Gives the controls that the content speaks of. */
  #fill(list: RowList, row: HTMLElement, content: Content): NamedControl[] {
    const named = Object.keys(content).length ? nameRowControls(list, row).filter(([name]) => content[name]) : [];
    for (const [name, control] of named) this.#page.controls.putBack(control, content[name]!);
    return named;
  }
}
