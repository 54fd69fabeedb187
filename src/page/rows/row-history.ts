import { isControl, valuesOf } from '../dom/controls.js';
import { CollectEvent } from '../dom/events.js';
import { attributeOf, closest, findAll, focusedNear, holds } from '../dom/traversal.js';
import { hasUsedValues } from './first-rows.js';
import { keepFields, restoreFields } from './kept-fields.js';
import { keep, type KeptList, layoutOf, restore, restoreDefaults } from './kept-rows.js';
import { type Content, digestOf, shownBy } from './row-content.js';
import { ROW_TEMPLATE } from './row-template.js';
import { holdingEvents } from './rows.js';
import { watchPasswords } from './secrets.js';

const PREFIX = 'validated-rows';

/** What is stored for a history entry. Without `list`, it only says whose values the browser has kept by name. */
interface Stored {
  layout: string;
  list?: KeptList | null;
  /** The form's fields outside the rows. */
  fields?: Content;
  /** Whether the rows were made from `values`, which a script may assign well after the page has loaded. */
  usesValues?: boolean;
}

const { navigation } = globalThis as { navigation?: EventTarget & { currentEntry?: { key: string } } };

/** Names the present history entry. Where the browser does not, we do, once there is something to keep. */
function entryKey({ mayName }: { mayName: boolean }): string | undefined {
  const key = navigation?.currentEntry?.key;
  if (key) return key;
  const state = history.state ?? {};
  if (mayName && !state[PREFIX] && state.constructor === Object)
    history.replaceState({ ...state, [PREFIX]: `${Math.random()}` }, '');
  return history.state?.[PREFIX];
}

const firstNameIn = (host: Element): string | null | undefined =>
  host.querySelector<HTMLTemplateElement>(ROW_TEMPLATE)?.content.querySelector('[name]')?.getAttribute('name');

const whenLoaded = (action: () => void): void => {
  if (document.readyState === 'complete') setTimeout(action);
  else window.addEventListener('pageshow', () => setTimeout(action), { once: true });
};

/** The lists of this page that have had their turn. One that a script draws later has nothing to do with Back. */
const started = new Set<string>();

/**
 * Brings back a list's rows and values when the person returns to its page. A browser that has to load the page again
 * restores values by name, and after a renumbering those are other rows' names.
 */
export class RowHistory {
  readonly #host: HTMLElement;
  /** `sent` is after a submit or a reset, when nothing is to be kept. */
  #stage: 'untouched' | 'touched' | 'sent' = 'untouched';
  #entry: string | undefined;
  /** What the rows held at first, by which to notice an edit that came with no event. */
  #firstValues: string | undefined;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  start(signal: AbortSignal): void {
    const host = this.#host;
    const options = { capture: true, signal };
    this.#entry = entryKey({ mayName: false });
    for (const type of ['input', 'change', 'validated-rows-change'])
      host.addEventListener(type, () => this.#touch(), options);
    // A link within the page, or a script's `pushState`, makes another entry the one that Back returns to.
    const followEntry = (): void => void (this.#entry = entryKey({ mayName: this.#stage === 'touched' }));
    navigation?.addEventListener('currententrychange', followEntry, { signal });
    window.addEventListener('hashchange', followEntry, { signal });
    this.#firstValues = this.#digestBy(valuesOf);
    watchPasswords(host.getRootNode(), signal);
    for (const type of ['input', 'click'])
      this.#listenInForm(type, () => (this.#entry = entryKey({ mayName: true })), signal);
    this.#listenInForm('input', () => this.#stage === 'sent' && this.#touch(), signal);
    // Typing in an editor's frame sends no event here.
    const enterFrame = (): void => {
      const focused = focusedNear(host);
      if (focused?.localName === 'iframe' && holds(this.#form ?? host, focused)) this.#touch();
    };
    window.addEventListener('blur', () => setTimeout(enterFrame), { signal });
    const drop = ({ target }: Event): void => {
      if (target === this.#form) this.#stage = 'sent';
    };
    for (const type of ['submit', 'reset']) host.getRootNode().addEventListener(type, drop, options);
    // A fetch submit that was refused or lost has saved nothing.
    const keepAgain = ({ target }: Event): void => {
      if (this.#stage === 'sent' && holds(target as Element, host)) this.#touch();
    };
    for (const type of ['validated-invalid', 'validated-error'])
      host.getRootNode().addEventListener(type, keepAgain, options);
    window.addEventListener('pagehide', () => this.#save(), { signal });
    const arrival = (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined)?.type;
    if (!started.has(this.#place) && this.#entry && /back_forward|reload/.test(arrival!))
      this.#return(arrival === 'reload', signal);
    started.add(this.#place);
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

  /** Tells this list from the page's others. */
  get #place(): string {
    const name = firstNameIn(this.#host);
    const alike = findAll(this.#form ?? document.body, 'validated-rows').filter((host) => firstNameIn(host) === name);
    return `${location.pathname} ${[...document.forms].indexOf(this.#form!)} ${name} ${alike.indexOf(this.#host)}`;
  }

  #save(): void {
    const form = this.#form;
    const stored: Stored = { layout: layoutOf(this.#host), usesValues: hasUsedValues(this.#host) };
    if (this.#stage !== 'sent' && !(form && attributeOf(form, 'autocomplete') === 'off')) {
      EventTarget.prototype.dispatchEvent.call(form ?? this.#host, new CollectEvent());
      if (this.#stage === 'touched' || this.#digestBy(shownBy) !== this.#firstValues) stored.list = keep(this.#host);
      if (form) stored.fields = keepFields(form);
    }
    try {
      sessionStorage.removeItem(`${PREFIX} ${this.#entry} ${this.#place}`);
      if (this.#entry) sessionStorage.setItem(`${PREFIX} ${this.#entry} ${this.#place}`, JSON.stringify(stored));
    } catch {
      // Storage is full or forbidden. With nothing stored, a return gives each row its own values back.
    }
  }

  #load(): Stored | undefined {
    try {
      return JSON.parse(sessionStorage.getItem(`${PREFIX} ${this.#entry} ${this.#place}`)!) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** Browsers restore values while they parse or after they load, so ours go in at both times, unless the person is at work. */
  #return(isReload: boolean, signal: AbortSignal): void {
    const host = this.#host;
    const stored = this.#load();
    const { list, fields = {} } = (!isReload && stored) || {};
    let isAtWork = false;
    for (const type of ['keydown', 'pointerdown']) this.#listenInForm(type, () => (isAtWork = true), signal);
    const putBack = (): void => {
      let fillRows = (): void => {};
      const fill = (): void => {
        fillRows();
        if (this.#form) restoreFields(this.#form, fields);
      };
      // A page sets up a row's editors when it hears of the row, so the values must be in by then.
      holdingEvents(() => {
        if (list) fillRows = restore(host, list);
        else if (stored?.layout !== layoutOf(host)) fillRows = () => restoreDefaults(host);
        fill();
      });
      whenLoaded(() => isAtWork || fill());
    };
    setTimeout(() => {
      if (!list || !stored?.usesValues || hasUsedValues(host)) return putBack();
      if (this.#form) restoreFields(this.#form, fields);
      const afterValues = (): void => void setTimeout(() => isAtWork || putBack());
      host.addEventListener('validated-rows-change', afterValues, { once: true, signal });
    });
  }
}
