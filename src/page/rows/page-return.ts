import type { Control } from '../dom/controls.js';
import { closest, focusedDeep, holds } from '../dom/traversal.js';
import { clearDisplaced, noteDisplaced } from './displaced-rows.js';
import type { Stored } from './history-store.js';
import { restoreFields } from './kept-fields.js';
import { ListReturn } from './list-return.js';
import { noteSetAnew } from './put-back.js';
import { holdingEvents } from './rows.js';

/** How long a page's script may take to bring its rows, or to answer the `change` of a value that is put back. */
const PATIENCE_MS = 3000;
const LOOK_EVERY_MS = 100;

/** Shared by all lists, since those of one form hear each other's events. */
let isRestoring = false;

const whenLoaded = (action: () => void): void => {
  if (document.readyState === 'complete') setTimeout(action);
  else window.addEventListener('pageshow', () => setTimeout(action), { once: true });
};

/** Whether an event is from a list's form, or from a control that names that form. */
export function isInFormOf(host: Element, { target }: Event): boolean {
  const form = closest(host, 'form');
  return holds(form ?? host, target as Node) || (!!form && (target as HTMLInputElement).form === form);
}

/** Decides when what was stored goes back into a page that has been loaded again. */
export class PageReturn {
  readonly #host: Element;
  readonly #stored: Partial<Stored>;
  readonly #hasBegun: () => boolean;
  readonly #list: ListReturn | undefined;
  #isLate = false;
  /** Whether the person has pressed a key or a pointer, or gone into a frame. */
  #isAtWork = false;
  /** Whether a script has acted for the person, or the form has been sent or reset. */
  #hasScriptEdited = false;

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
    this.#watchWork(signal);
    const unlessStopped = (action: () => void) => (): unknown => signal.aborted || action();

    // Browsers restore values while they parse, just after that, or when they have loaded.
    const undoBrowser = unlessStopped(() => this.#restore({ undoesBrowser: true }));
    setTimeout(() => {
      undoBrowser();
      setTimeout(undoBrowser, LOOK_EVERY_MS);
    });
    whenLoaded(() => this.#checkWork() || undoBrowser());
    if (!this.#list && !Object.keys(this.#stored.fields ?? {}).length) return;

    const look = unlessStopped(() => this.#restore({ undoesBrowser: false }));
    let nextLook: number | undefined;
    const lookSoon = (): void => {
      clearTimeout(nextLook);
      nextLook = window.setTimeout(look);
    };
    this.#listen(['validated-rows-change'], lookSoon, signal);
    const timer = setInterval(look, LOOK_EVERY_MS);
    setTimeout(() => {
      clearInterval(timer);
      if (!signal.aborted) this.end();
    }, PATIENCE_MS);
  }

  #listen(types: string[], listener: (event: Event) => unknown, signal: AbortSignal): void {
    const hear = (event: Event): unknown => isInFormOf(this.#host, event) && listener(event);
    for (const type of types) this.#host.getRootNode().addEventListener(type, hear, { capture: true, signal });
  }

  #watchWork(signal: AbortSignal): void {
    // A toolbar or a dialog anywhere on the page may edit the form.
    for (const type of ['keydown', 'pointerdown', 'click', 'beforeinput'])
      window.addEventListener(type, ({ isTrusted }) => (this.#isAtWork ||= isTrusted), { capture: true, signal });
    this.#listen(['click', 'input'], ({ isTrusted }) => (this.#hasScriptEdited ||= !isTrusted && !isRestoring), signal);
    this.#listen(['submit', 'reset'], () => (this.#hasScriptEdited = true), signal);
    this.#listen(
      ['input'],
      ({ target, isTrusted }) => isTrusted && this.#isAtWork && noteSetAnew(target as Control),
      signal,
    );
  }

  /** What the person does in a frame, such as an editor's, sends no event here. */
  #checkWork(): boolean {
    return (this.#isAtWork ||= focusedDeep(this.#host)?.localName === 'iframe');
  }

  /** Stops waiting for the page's rows, and puts back the person's own without them. */
  end(): void {
    this.#isLate = true;
    this.#restore({ undoesBrowser: false });
  }

  #restore({ undoesBrowser }: { undoesBrowser: boolean }): void {
    const host = this.#host;
    const { places = [], scripted = [], fields = {} } = this.#stored;
    const insists = undoesBrowser || !(this.#checkWork() || this.#hasScriptEdited || this.#isLate);
    isRestoring = true;
    try {
      // A page sets up a row's editors when it hears of the row, so the values must be in by then.
      holdingEvents(() => {
        if (undoesBrowser) noteDisplaced(host, places);
        this.#list?.advance({ isLate: this.#isLate, hasBegun: this.#hasBegun(), insists });
        if (undoesBrowser) {
          noteDisplaced(host, places);
          clearDisplaced(host, scripted);
        }
        if (insists && this.#form) restoreFields(this.#form, fields);
      });
    } finally {
      isRestoring = false;
    }
  }
}
