import { type Control, controlsWithin, isControl, nameOf, valuesOf } from '../dom/controls.js';
import { CollectEvent } from '../dom/events.js';
import { attributeOf, closest, findAll, focusedNear, holds } from '../dom/traversal.js';
import { placesIn } from './displaced-rows.js';
import { isEdited, setByPerson } from './given-values.js';
import { entryKey, listKey, load, navigation, save, type Stored } from './history-store.js';
import { keepFields } from './kept-fields.js';
import { keep } from './kept-rows.js';
import { isInFormOf, PageReturn } from './page-return.js';
import { RestoreEvent } from './put-back.js';
import { digestOf, shownBy, withoutDigits } from './row-content.js';
import { isRecordId } from './row-identity.js';
import { adoptRows, noteOrigin, origins, remade } from './row-origins.js';
import { watchPasswords } from './secrets.js';

/** The lists of this page that have had their turn. One that a script draws later has nothing to do with Back. */
const started = new Set<string>();

/** The lists that were there when the person pressed a key or a pointer. Until then, any change is the page's own doing. */
const begun = new WeakSet<Element>();

/** A script may fill a row that was there already, such as the one that `min` made. It is then a record's. */
function noteFilledId(control: Control): void {
  let row: HTMLElement | null = control;
  while (row && !origins.has(row)) row = row.parentElement;
  const origin = row && !remade.has(row) && origins.get(row);
  if (origin && control.value && isRecordId(control) && origin.values.get(control)?.[0] === '')
    noteOrigin(origin.host, [row!], { isDrawn: false });
}

/** Stores a list's rows and values when the person leaves its page, for a return at which the browser has to load it again. */
export class RowHistory {
  readonly #host: HTMLElement;
  /** `sent` is after a submit or a reset, when nothing is to be kept. */
  #stage: 'untouched' | 'touched' | 'sent' = 'untouched';
  #entry: string | undefined;
  /** What the rows held at first, by which to notice an edit that came with no event. */
  #firstValues: string | undefined;
  /** Controls that a browser's autofill, say, has told of. */
  readonly #toldOf = new WeakSet<EventTarget>();
  #hasTyped = false;
  #scripted: string[] | undefined;
  #return: PageReturn | undefined;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  start(signal: AbortSignal): void {
    const host = this.#host;
    this.#entry = entryKey({ mayName: false });
    this.#firstValues = this.#digestBy(valuesOf);
    this.#watchWork(signal);
    this.#watchIds(signal);
    this.#watchSending(signal);
    this.#watchEntry(signal);
    watchPasswords(host.getRootNode(), signal);
    window.addEventListener('pagehide', () => this.#save(), { signal });

    const key = listKey(host);
    if (!started.has(key)) this.#startReturn(signal);
    started.add(key);
  }

  #startReturn(signal: AbortSignal): void {
    const host = this.#host;
    const arrival = (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined)?.type;
    if (!this.#entry || !/back_forward|reload/.test(arrival!)) return;
    const stored = load(this.#entry, host);
    // This list is new since the load, as after a Turbo visit, and the browser has no values for it.
    if (!stored.places && document.readyState === 'complete') return;
    // On this load, a value that the browser has restored cannot be told from a script's.
    this.#scripted = stored.scripted;
    const kept = arrival === 'reload' ? { ...stored, list: null, fields: {} } : stored;
    this.#return = new PageReturn(host, kept, () => begun.has(host));
    this.#return.start(signal);
  }

  #watchWork(signal: AbortSignal): void {
    const host = this.#host;
    const options = { capture: true, signal };
    for (const type of ['keydown', 'pointerdown', 'click', 'beforeinput'])
      window.addEventListener(type, () => this.#begin(), options);
    for (const type of ['input', 'change', 'validated-rows-change'])
      host.addEventListener(type, () => this.#touch(), options);
    const noteInput = (event: Event): void => {
      if (event instanceof RestoreEvent) return;
      this.#hasTyped ||= begun.has(host) && holds(host, event.target as Node);
      (begun.has(host) ? setByPerson : this.#toldOf).add(event.target!);
    };
    this.#listenInForm('input', noteInput, signal);
    // Typing in an editor's frame sends no event here.
    const enterFrame = (): void => {
      const focused = focusedNear(host);
      if (focused?.localName === 'iframe' && holds(this.#form ?? host, focused)) this.#touch();
    };
    window.addEventListener('blur', () => setTimeout(enterFrame), { signal });
  }

  #watchIds(signal: AbortSignal): void {
    const observer = new MutationObserver((records) => {
      if (begun.has(this.#host)) return observer.disconnect();
      for (const { target } of records) noteFilledId(target as Control);
    });
    observer.observe(this.#host, { subtree: true, attributeFilter: ['value'] });
    signal.addEventListener('abort', () => observer.disconnect());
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

  #listenInForm(type: string, listener: (event: Event) => void, signal: AbortSignal): void {
    const host = this.#host;
    host
      .getRootNode()
      .addEventListener(type, (event) => isInFormOf(host, event) && listener(event), { capture: true, signal });
  }

  #digestBy(read: typeof valuesOf): string {
    const controls = findAll(this.#host, '[name]').filter(isControl);
    return digestOf(controls.map((control) => read(control).map(String)));
  }

  #touch(): void {
    this.#stage = 'touched';
    this.#entry = entryKey({ mayName: true });
  }

  #begin(): void {
    const host = this.#host;
    if (!begun.has(host)) adoptRows(host);
    begun.add(host);
    if (this.#scripted) return;
    const filled = controlsWithin(host).filter((control) => !this.#toldOf.has(control) && isEdited(control));
    this.#scripted = [...new Set(filled.map((control) => withoutDigits(nameOf(control))))];
  }

  #save(): void {
    const host = this.#host;
    const form = this.#form;
    // The person may only be passing through, before the page has brought the rows that their edits belong to.
    const pending = this.#hasTyped ? undefined : this.#return?.pendingList;
    if (!pending && this.#return?.pendingList) this.#return.end();
    this.#begin();
    const stored: Stored = { places: [...placesIn(host).values()], scripted: this.#scripted! };
    if (this.#stage !== 'sent' && !(form && attributeOf(form, 'autocomplete') === 'off')) {
      EventTarget.prototype.dispatchEvent.call(form ?? host, new CollectEvent());
      if (pending) stored.list = pending;
      else if (this.#stage === 'touched' || this.#digestBy(shownBy) !== this.#firstValues) stored.list = keep(host);
      if (form) stored.fields = keepFields(form);
    }
    if (this.#entry) save(this.#entry, host, stored);
  }
}
