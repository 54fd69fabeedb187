import { controlsWithin, isControl, valuesOf } from '../dom/controls.js';
import { CollectEvent } from '../dom/events.js';
import { attributeOf, closest, findAll, focusedNear, holds } from '../dom/traversal.js';
import { noteDisplaced, placesIn } from './displaced-rows.js';
import { hasUsedValues } from './first-rows.js';
import { entryKey, listKey, load, navigation, save, type Stored } from './history-store.js';
import { keepFields, restoreFields } from './kept-fields.js';
import { keep, restoreOrder, restoreRowValues } from './kept-rows.js';
import { adoptScriptRows } from './original-rows.js';
import { digestOf, isAtDefault, lastingNameOf, shownBy } from './row-content.js';
import { holdingEvents } from './rows.js';
import { watchPasswords } from './secrets.js';

/** How long a page's script may take to bring its rows, after which the person's own are put back without them. */
const LATE_ROWS_MS = 3000;

const whenLoaded = (action: () => void): void => {
  if (document.readyState === 'complete') setTimeout(action);
  else window.addEventListener('pageshow', () => setTimeout(action), { once: true });
};

/** The lists of this page that have had their turn. One that a script draws later has nothing to do with Back. */
const started = new Set<string>();

/** The lists that were there when the person pressed a key or a pointer. Until then, any change is the page's own doing. */
const begun = new WeakSet<Element>();

/** Brings back a list's rows and values when the person returns to its page, and the browser has to load it again. */
export class RowHistory {
  readonly #host: HTMLElement;
  /** `sent` is after a submit or a reset, when nothing is to be kept. */
  #stage: 'untouched' | 'touched' | 'sent' = 'untouched';
  #entry: string | undefined;
  /** What the rows held at first, by which to notice an edit that came with no event. */
  #firstValues: string | undefined;
  /** Controls that a browser's autofill, say, has told of. */
  readonly #toldOf = new WeakSet<EventTarget>();
  #hasScriptRows = false;
  #scripted: string[] | undefined;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  start(signal: AbortSignal): void {
    const host = this.#host;
    this.#entry = entryKey({ mayName: false });
    this.#firstValues = this.#digestBy(valuesOf);
    this.#watchWork(signal);
    this.#watchSending(signal);
    this.#watchEntry(signal);
    watchPasswords(host.getRootNode(), signal);
    window.addEventListener('pagehide', () => this.#save(), { signal });

    const arrival = (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined)?.type;
    if (!started.has(listKey(host)) && this.#entry && /back_forward|reload/.test(arrival!)) {
      const stored = load(this.#entry, host);
      this.#return(arrival === 'reload' ? { ...stored, list: null, fields: {} } : stored, signal);
    }
    started.add(listKey(host));
  }

  #watchWork(signal: AbortSignal): void {
    const host = this.#host;
    const options = { capture: true, signal };
    for (const type of ['keydown', 'pointerdown', 'click']) window.addEventListener(type, () => this.#begin(), options);
    for (const type of ['input', 'change', 'validated-rows-change'])
      host.addEventListener(type, () => this.#touch(), options);
    host.addEventListener('input', ({ target }) => this.#toldOf.add(target!), options);
    // Typing in an editor's frame sends no event here.
    const enterFrame = (): void => {
      const focused = focusedNear(host);
      if (focused?.localName === 'iframe' && holds(this.#form ?? host, focused)) this.#touch();
    };
    window.addEventListener('blur', () => setTimeout(enterFrame), { signal });
  }

  #watchSending(signal: AbortSignal): void {
    const root = this.#host.getRootNode();
    const options = { capture: true, signal };
    const drop = ({ target }: Event): void => {
      if (target === this.#form) this.#stage = 'sent';
    };
    for (const type of ['submit', 'reset']) root.addEventListener(type, drop, options);
    this.#listenInForm('input', () => this.#stage === 'sent' && this.#touch(), signal);
    // A fetch submit that was refused or lost has saved nothing.
    const keepAgain = ({ target }: Event): void => {
      if (this.#stage === 'sent' && holds(target as Element, this.#host)) this.#touch();
    };
    for (const type of ['validated-invalid', 'validated-error']) root.addEventListener(type, keepAgain, options);
  }

  #watchEntry(signal: AbortSignal): void {
    for (const type of ['input', 'click'])
      this.#listenInForm(type, () => (this.#entry = entryKey({ mayName: true })), signal);
    // A link within the page, or a script's `pushState`, makes another entry the one that Back returns to.
    const follow = (): void => void (this.#entry = entryKey({ mayName: this.#stage === 'touched' }));
    navigation?.addEventListener('currententrychange', follow, { signal });
    window.addEventListener('hashchange', follow, { signal });
  }

  get #form(): HTMLFormElement | null {
    return closest(this.#host, 'form') as HTMLFormElement | null;
  }

  #listenInForm(type: string, listener: () => void, signal: AbortSignal): void {
    EventTarget.prototype.addEventListener.call(this.#form ?? this.#host, type, listener, { capture: true, signal });
  }

  #digestBy(read: typeof valuesOf): string {
    const controls = findAll(this.#host, '[name]').filter(isControl);
    return digestOf(controls.map((control) => read(control).map(String)));
  }

  #touch(): void {
    this.#stage = 'touched';
    this.#entry = entryKey({ mayName: true });
  }

  #adopt(): void {
    if (!begun.has(this.#host) && adoptScriptRows(this.#host)) this.#hasScriptRows = true;
  }

  get #hasLateRows(): boolean {
    return this.#hasScriptRows || hasUsedValues(this.#host);
  }

  #begin(): void {
    this.#adopt();
    begun.add(this.#host);
    if (this.#scripted) return;
    const filled = controlsWithin(this.#host).filter((control) => !this.#toldOf.has(control) && !isAtDefault(control));
    this.#scripted = [...new Set(filled.map(lastingNameOf))];
  }

  #save(): void {
    const host = this.#host;
    const form = this.#form;
    this.#begin();
    const places = [...placesIn(host).values()];
    const stored: Stored = { places, scripted: this.#scripted!, comesLate: this.#hasLateRows };
    if (this.#stage !== 'sent' && !(form && attributeOf(form, 'autocomplete') === 'off')) {
      EventTarget.prototype.dispatchEvent.call(form ?? host, new CollectEvent());
      if (this.#stage === 'touched' || this.#digestBy(shownBy) !== this.#firstValues) stored.list = keep(host);
      if (form) stored.fields = keepFields(form);
    }
    if (this.#entry) save(this.#entry, host, stored);
  }

  /**
   * Browsers restore values while they parse or after they load, so ours go in at both times, unless the person is at
   * work.
   */
  #return({ places = [], scripted, comesLate, list, fields = {} }: Partial<Stored>, signal: AbortSignal): void {
    const host = this.#host;
    // On this load, a value that the browser has restored cannot be told from a script's.
    this.#scripted = scripted;
    let isAtWork = false;
    let isBack = false;
    for (const type of ['keydown', 'pointerdown']) this.#listenInForm(type, () => (isAtWork = true), signal);

    const fillFields = (): void => void (this.#form && restoreFields(this.#form, fields));
    const fill = (): void => {
      this.#adopt();
      noteDisplaced(host, places);
      restoreRowValues(host, scripted ?? []);
      fillFields();
    };
    const putBack = (): void => {
      if (isBack || isAtWork || signal.aborted) return;
      isBack = true;
      this.#adopt();
      noteDisplaced(host, places);
      // A page sets up a row's editors when it hears of the row, so the values must be in by then.
      holdingEvents(() => {
        restoreOrder(host, list);
        fill();
      });
      whenLoaded(() => isAtWork || fill());
    };
    setTimeout(() => {
      this.#adopt();
      if (!list || !comesLate || this.#hasLateRows) return putBack();
      fillFields();
      host.addEventListener('validated-rows-change', () => setTimeout(putBack), { once: true, signal });
      setTimeout(putBack, LATE_ROWS_MS);
    });
  }
}
