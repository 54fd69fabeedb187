import { closest } from '../dom/traversal.js';
import { clearDisplaced, noteDisplaced } from './displaced-rows.js';
import type { Stored } from './history-store.js';
import { restoreFields } from './kept-fields.js';
import { ListReturn } from './list-return.js';
import { holdingEvents } from './rows.js';

/** How long a page's script may take to bring its rows, or to answer the `change` of a value that is put back. */
const PATIENCE_MS = 3000;
const LOOK_EVERY_MS = 100;

const whenLoaded = (action: () => void): void => {
  if (document.readyState === 'complete') setTimeout(action);
  else window.addEventListener('pageshow', () => setTimeout(action), { once: true });
};

/** Decides when what was stored goes back into a page that has been loaded again. */
export class PageReturn {
  readonly #host: Element;
  readonly #stored: Partial<Stored>;
  readonly #hasBegun: () => boolean;
  readonly #list: ListReturn | undefined;
  #isLate = false;
  /** Whether the person has pressed a key or a pointer in the form, or sent it. */
  #isAtWork = false;
  /** Whether a script has told of an edit, as one does that acts for the person. */
  #hasScriptEdited = false;
  #isRestoring = false;

  constructor(host: Element, stored: Partial<Stored>, hasBegun: () => boolean) {
    this.#host = host;
    this.#stored = stored;
    this.#hasBegun = hasBegun;
    this.#list = stored.list ? new ListReturn(host, stored.list) : undefined;
  }

  /** The kept list, while some of its rows are still waited for. */
  get pendingList(): Stored['list'] {
    return this.#list?.isComplete ? undefined : this.#stored.list;
  }

  get #form(): HTMLFormElement | null {
    return closest(this.#host, 'form') as HTMLFormElement | null;
  }

  start(signal: AbortSignal): void {
    const listen = (type: string, listener: (event: Event) => unknown): void =>
      EventTarget.prototype.addEventListener.call(this.#form ?? this.#host, type, listener, { capture: true, signal });
    for (const type of ['keydown', 'pointerdown', 'click', 'beforeinput', 'submit', 'reset'])
      listen(type, () => (this.#isAtWork ||= !this.#isRestoring));
    listen('input', ({ isTrusted }) => (this.#hasScriptEdited ||= !isTrusted && !this.#isRestoring));
    const unlessStopped = (action: () => void) => (): unknown => signal.aborted || action();

    // Browsers restore values while they parse or after they load, so theirs are undone at both times.
    const undoBrowser = unlessStopped(() => this.#restore({ undoesBrowser: !this.#isAtWork }));
    setTimeout(undoBrowser);
    whenLoaded(undoBrowser);
    if (!this.#list && !Object.keys(this.#stored.fields ?? {}).length) return;

    const look = unlessStopped(() => this.#restore({ undoesBrowser: false }));
    listen('validated-rows-change', () => this.#isRestoring || setTimeout(look));
    const timer = setInterval(look, LOOK_EVERY_MS);
    setTimeout(() => {
      clearInterval(timer);
      if (!signal.aborted) this.end();
    }, PATIENCE_MS);
  }

  /** Stops waiting for the page's rows, and puts back the person's own without them. */
  end(): void {
    this.#isLate = true;
    this.#restore({ undoesBrowser: false });
  }

  #restore({ undoesBrowser }: { undoesBrowser: boolean }): void {
    const host = this.#host;
    const { places = [], scripted = [], fields = {} } = this.#stored;
    const insists = undoesBrowser || !(this.#isAtWork || this.#hasScriptEdited || this.#isLate);
    this.#isRestoring = true;
    try {
      // A page sets up a row's editors when it hears of the row, so the values must be in by then.
      holdingEvents(() => {
        if (undoesBrowser) noteDisplaced(host, places);
        this.#list?.advance({ isLate: this.#isLate, hasBegun: this.#hasBegun(), insists });
        if (undoesBrowser) {
          noteDisplaced(host, places);
          clearDisplaced(host, scripted);
        }
        if (insists && this.#form) restoreFields(this.#form, fields, { always: undoesBrowser });
      });
    } finally {
      this.#isRestoring = false;
    }
  }
}
