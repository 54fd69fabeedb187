import { attributeOf, closest } from '../dom/traversal.js';
import { keep, type KeptList, layoutOf, restore, restoreDefaults } from './kept-rows.js';

const PREFIX = 'validated-rows';

/** What is stored for a history entry. Without `list`, it only says whose values the browser has kept by name. */
interface Stored {
  layout: string;
  list?: KeptList | null;
}

/** Names the present history entry. Where the browser does not, we do, once there is something to keep. */
function entryKey({ mayName }: { mayName: boolean }): string | undefined {
  const key = (window as { navigation?: { currentEntry?: { key: string } } }).navigation?.currentEntry?.key;
  if (key) return key;
  const state = history.state ?? {};
  if (mayName && !state[PREFIX] && state.constructor === Object)
    history.replaceState({ ...state, [PREFIX]: `${Math.random()}` }, '');
  return history.state?.[PREFIX];
}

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

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  start(signal: AbortSignal): void {
    const host = this.#host;
    const options = { capture: true, signal };
    this.#entry = entryKey({ mayName: false });
    for (const type of ['input', 'change', 'validated-rows-change'])
      host.addEventListener(type, () => this.#touch(), options);
    const drop = ({ target }: Event): void => {
      if (target === closest(host, 'form')) this.#stage = 'sent';
    };
    for (const type of ['submit', 'reset']) host.getRootNode().addEventListener(type, drop, options);
    window.addEventListener('pagehide', () => this.#save(), { signal });
    const arrival = (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined)?.type;
    if (!started.has(this.#place) && this.#entry && /back_forward|reload/.test(arrival!))
      this.#return(arrival === 'reload', signal);
    started.add(this.#place);
  }

  #touch(): void {
    this.#stage = 'touched';
    this.#entry = entryKey({ mayName: true });
  }

  /** Tells this list from the page's others. */
  get #place(): string {
    const names = this.#host.querySelector('template')?.content.querySelector('[name]')?.getAttribute('name');
    const form = closest(this.#host, 'form');
    return `${location.pathname} ${[...document.forms].indexOf(form as HTMLFormElement)} ${names}`;
  }

  #save(): void {
    const form = closest(this.#host, 'form');
    const mayKeep = this.#stage === 'touched' && !(form && attributeOf(form, 'autocomplete') === 'off');
    const stored: Stored = { layout: layoutOf(this.#host), list: mayKeep ? keep(this.#host) : undefined };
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
    const kept = isReload ? undefined : stored?.list;
    let isAtWork = false;
    for (const type of ['keydown', 'pointerdown'])
      host.addEventListener(type, () => (isAtWork = true), { capture: true, signal });
    setTimeout(() => {
      if (!kept && stored?.layout === layoutOf(host)) return;
      const fill = kept ? restore(host, kept) : (): void => restoreDefaults(host);
      fill();
      whenLoaded(() => isAtWork || fill());
    });
  }
}
