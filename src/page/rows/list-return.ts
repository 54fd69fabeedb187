import { type Control, nameOf } from '../dom/controls.js';
import { closest } from '../dom/traversal.js';
import { offerDragged, offerWithin, takeDragged } from './dragged-rows.js';
import { setByPerson } from './given-values.js';
import { hideAgain } from './hidden-rows.js';
import { type KeptList, type KeptRow, keepRow } from './kept-rows.js';
import { putBack } from './put-back.js';
import { restoreNotes } from './removal-notes.js';
import { type Content, controlsOf, namedControlsOf } from './row-content.js';
import { idDigestOf, identitiesOf, matchRows, shownDigestOf } from './row-identity.js';
import { addHidden, type RowList } from './row-list.js';
import { innerLists, lists, noteOrigin, origins, remade } from './row-origins.js';
import type { Rows } from './rows.js';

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

/** The rows whose kept values are back. */
export const returned = new WeakSet<HTMLElement>();

/** A dragged row that is not found is made from the template, which may lack its id. The names hold only if it has the same number. */
function addHiddenInputs(row: HTMLElement, names: Record<string, boolean>): void {
  const present = controlsOf([row]).map(nameOf);
  if (!present.every((name) => name in names)) return;
  for (const [name, isHidden] of Object.entries(names)) if (isHidden && !present.includes(name)) addHidden(row, name);
}

/** Gives the controls that the content speaks of. */
function fill(list: RowList, row: HTMLElement, content: Content): [name: string, control: Control][] {
  const named = Object.keys(content).length ? namedControlsOf(list, row).filter(([name]) => content[name]) : [];
  for (const [name, control] of named) putBack(control, content[name]!);
  return named;
}

/** Makes one list as it was left, by the steps that the person took. The page's rows may come late, and one by one. */
export class ListReturn {
  readonly #host: Element;
  readonly #kept: KeptList;
  /** For each of the page's own rows that was kept, the row that it is now. */
  readonly #matches: (HTMLElement | undefined)[] = [];
  readonly #rowOf = new Map<KeptRow, HTMLElement>();
  readonly #inner = new Map<HTMLElement, ListReturn[]>();
  #isArranged = false;
  /** When a row that came late was last matched. */
  #lastArrival = Infinity;
  #hasNewMatches = false;

  constructor(host: Element, kept: KeptList) {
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
    const rows = lists.get(this.#host)?.rows;
    if (!rows?.list()) return;
    this.#match(rows, this.#isArranged && moment.hasBegun);
    this.#takeDragged(rows);
    // Once the person has begun, the order may be theirs.
    const isDue = this.#isArranged ? this.#hasNewMatches && !moment.hasBegun : moment.isLate || this.#hasAllRows;
    if (isDue) this.#arrange(rows);
    const list = rows.list()!;
    for (const [kept, row] of this.#rowOf) {
      if (row.isConnected) this.#fillRow(list, row, kept, moment);
    }
  }

  #match(rows: Rows, byIdAlone: boolean): void {
    const present = rows.list()!.rows.filter((row) => origins.get(row)?.host === this.#host && !remade.has(row));
    const free = new Set(present);
    for (const row of [...this.#matches, ...this.#rowOf.values()]) free.delete(row!);
    if (!free.size) return;
    present.sort((a, b) => origins.get(a)!.turn - origins.get(b)!.turn);
    const identities = identitiesOf(present.map((row) => origins.get(row)!));
    for (const [index, match] of matchRows(this.#kept.own, identities, byIdAlone).entries()) {
      // Until it is arranged, a page may still draw its rows anew.
      const isOpen = !this.#matches[index] || (!this.#isArranged && !this.#matches[index].isConnected);
      const row = present[match!]!;
      if (!isOpen || !free.delete(row)) continue;
      this.#matches[index] = row;
      this.#hasNewMatches = true;
      if (origins.get(row)!.isLate) this.#lastArrival = performance.now();
      const ticket = this.#kept.tickets[index];
      if (ticket) offerDragged(ticket, row);
      const emptied = this.#kept.emptied[index];
      if (emptied) offerWithin(row, emptied);
      // Noted now, or its removal would be forgotten at the next return.
      lists.get(this.#host)!.own.add(row);
    }
    for (const kept of this.#kept.rows) {
      const earlier = this.#rowOf.get(kept);
      if (earlier?.isConnected && !remade.has(earlier)) continue;
      const row = this.#matches[kept.origin!] ?? (kept.given && takeTwin(kept, free, byIdAlone));
      if (row && row !== earlier) this.#assign(rows, kept, row);
    }
  }

  #takeDragged(rows: Rows): void {
    for (const kept of this.#kept.rows) {
      const earlier = this.#rowOf.get(kept);
      const row = (!earlier || (earlier.isConnected && remade.has(earlier))) && takeDragged(kept.ticket, rows);
      if (row) this.#assign(rows, kept, row);
    }
  }

  /** A row that was already made again gives way. To tell the page of a removal would have the record deleted. */
  #assign(rows: Rows, kept: KeptRow, row: HTMLElement): void {
    const copy = this.#rowOf.get(kept);
    this.#rowOf.set(kept, row);
    if (!copy?.isConnected) return;
    const list = rows.list()!;
    const { edits, hiding, lists: inner } = keepRow(list, copy);
    Object.assign(kept, { edits, hiding, lists: inner });
    rows.replace(list, copy, row);
  }

  #arrange(rows: Rows): void {
    this.#isArranged = true;
    this.#hasNewMatches = false;
    const list = (): RowList => rows.list()!;
    for (const kept of this.#kept.rows) {
      if (!kept.given || this.#rowOf.get(kept)?.isConnected) continue;
      const row = rows.add(list());
      remade.add(row);
      this.#rowOf.set(kept, row);
    }
    const present = new Set(list().rows);
    const order = this.#kept.rows.flatMap((kept) => this.#rowOf.get(kept) ?? []).filter((row) => present.has(row));
    const staying = new Set(order);
    const form = closest(this.#host, 'form');
    for (const [index, row] of this.#matches.entries()) {
      if (!row || !present.has(row) || staying.has(row) || this.#kept.tickets[index]) continue;
      if (controlsOf([row]).some((one) => setByPerson.has(one))) continue;
      rows.remove(list(), row);
      // The page may write its note itself, when it hears of the removal.
      if (form) queueMicrotask(() => restoreNotes(form, this.#kept.notes[index]!));
    }
    // A row that is new on the server, or cannot be told from another, stays, after the others.
    rows.reorder(list(), [...order, ...list().rows.filter((row) => !staying.has(row))]);
  }

  #fillRow(list: RowList, row: HTMLElement, kept: KeptRow, moment: Moment): void {
    const isFirst = !returned.has(row);
    returned.add(row);
    if (isFirst && remade.has(row)) {
      if (kept.names) addHiddenInputs(row, kept.names);
      fill(list, row, kept.given!);
      noteOrigin(this.#host, [row], { isDrawn: false });
    }
    if (isFirst) {
      const inner = innerLists(row).flatMap((host, index) =>
        kept.lists[index] ? new ListReturn(host, kept.lists[index]) : [],
      );
      this.#inner.set(row, inner);
    }
    if (isFirst || moment.insists) {
      const content = remade.has(row) ? { ...kept.given, ...kept.edits } : kept.edits;
      for (const [name, control] of fill(list, row, content)) if (kept.edits[name]) setByPerson.add(control);
      if (kept.hiding) hideAgain(row, kept.hiding);
    }
    for (const inner of this.#inner.get(row)!) inner.advance(moment);
  }
}

/** Takes the row that a kept one has become: the one with its id, or else one that shows the same. */
function takeTwin(kept: KeptRow, free: Set<HTMLElement>, byIdAlone: boolean): HTMLElement | undefined {
  if (!kept.id && !kept.shown.length) return undefined;
  const twin = [...free].find((row) => {
    const { values } = origins.get(row)!;
    if (kept.id) return kept.id === idDigestOf(values);
    return !byIdAlone && kept.shown.includes(shownDigestOf(values));
  });
  free.delete(twin!);
  return twin;
}
