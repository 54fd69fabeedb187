import type { Control } from '../../../page/dom/controls.js';
import { focusedDeep } from '../../../page/dom/traversal.js';
import { clearDisplaced, noteDisplaced } from './displaced-rows.js';
import { formOf, listenForPresses, listenInForm } from './form-events.js';
import { ListRestorer } from './list-restorer.js';
import { outsideControlsOf, restoreFields } from './outside-fields.js';
import type { PageMemory } from './page-memory.js';
import type { KeptList, KeptRecord } from './record.js';

/** No event tells that a browser has restored values, or that a script has written over ours. */
const LOOK_EVERY_MS = 100;
/** How many looks a page's script has to bring its rows, or to answer the `change` of a value that is put back. */
const LOOKS = 30;

export interface Arrival {
  record: KeptRecord;
  /** The page was last shown to another person, so nothing that the browser restores may stay. */
  followsAnother: boolean;
  hasBegun(): boolean;
}

/** Decides when a record goes back into a page that has been loaded again. */
export class ReturnVisit {
  readonly #page: PageMemory;
  readonly #host: Element;
  readonly #arrival: Arrival;
  readonly #restorer: ListRestorer | undefined;
  #isLate = false;
  /** Whether the person has pressed a key or a pointer, or gone into a frame. */
  #isAtWork = false;
  /** Whether a script has acted for the person, or the form has been sent or reset. */
  #hasScriptActed = false;

  constructor(page: PageMemory, host: Element, arrival: Arrival) {
    const { list } = arrival.record;
    this.#page = page;
    this.#host = host;
    this.#arrival = arrival;
    this.#restorer = list && new ListRestorer(page, host, list);
  }

  /** The kept list, while some of its rows are still waited for. */
  get pendingList(): KeptList | undefined {
    return this.#restorer?.isComplete ? undefined : this.#arrival.record.list;
  }

  start(signal: AbortSignal): void {
    const soon = (action: () => void): void => void setTimeout(() => signal.aborted || action());
    this.#watchWork(signal);
    // Browsers restore values while they parse, just after that, or when they have loaded.
    this.#look({ undoesBrowser: true });
    this.#keepLooking(signal);
    const afterLoad = (): void => soon(() => this.#checkWork() || this.#look({ undoesBrowser: true }));
    window.addEventListener('pageshow', afterLoad, { once: true, signal });
    if (this.#restorer) this.#watchRows(soon, signal);
  }

  /** Stops waiting for the page's rows, and puts back the person's own without them. */
  end(): void {
    this.#isLate = true;
    this.#look({ undoesBrowser: false });
  }

  #keepLooking(signal: AbortSignal, count = 1): void {
    setTimeout(() => {
      if (signal.aborted) return;
      if (count === LOOKS) return this.end();
      this.#look({ undoesBrowser: count === 1 });
      this.#keepLooking(signal, count + 1);
    }, LOOK_EVERY_MS);
  }

  /** A script fills its rows in the task that adds them, so one look follows them all. */
  #watchRows(soon: (action: () => void) => void, signal: AbortSignal): void {
    let isDue = false;
    const onChange = (): void => {
      if (isDue) return;
      isDue = true;
      soon(() => {
        isDue = false;
        this.#look({ undoesBrowser: false });
      });
    };
    listenInForm(this.#host, ['validated-rows-change'], onChange, signal);
  }

  #watchWork(signal: AbortSignal): void {
    const onEdit = ({ type, target, isTrusted }: Event): void => {
      if (!isTrusted) this.#hasScriptActed ||= !this.#page.isRestoring;
      else if (type === 'input' && this.#isAtWork) this.#page.controls.settle(target as Control);
    };
    listenForPresses(({ isTrusted }) => (this.#isAtWork ||= isTrusted), signal);
    listenInForm(this.#host, ['click', 'input'], onEdit, signal);
    listenInForm(this.#host, ['submit', 'reset'], () => (this.#hasScriptActed = true), signal);
  }

  /** What the person does in a frame, such as an editor's, sends no event here. */
  #checkWork(): boolean {
    this.#isAtWork ||= focusedDeep(this.#host)?.localName === 'iframe';
    return this.#isAtWork;
  }

  #look({ undoesBrowser }: { undoesBrowser: boolean }): void {
    const page = this.#page;
    const host = this.#host;
    const form = formOf(host);
    const { record, followsAnother, hasBegun } = this.#arrival;
    const insists = undoesBrowser || !(this.#checkWork() || this.#hasScriptActed || this.#isLate);
    page.restore(() => {
      // Both before and after the rows are arranged: a browser may restore values under either set of names.
      if (undoesBrowser) noteDisplaced(page, host, record.places);
      this.#restorer?.advance({ isLate: this.#isLate, hasBegun: hasBegun(), insists });
      if (undoesBrowser) {
        noteDisplaced(page, host, record.places);
        clearDisplaced(page, host, record.scripted);
        if (form && followsAnother) for (const control of outsideControlsOf(form)) page.controls.undoBrowser(control);
      }
      if (insists && form) restoreFields(page, form, record.fields ?? {});
    });
  }
}
