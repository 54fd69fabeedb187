// A record's key names a history entry, and a list among those of its page.
import { digestOf } from '../../../page/dom/digest.js';
import { attributeOf, closest } from '../../../page/dom/traversal.js';
import { ROW_TEMPLATE } from '../list/row-template.js';
import { PREFIX } from './record-store.js';

export const { navigation } = globalThis as { navigation?: EventTarget & { currentEntry?: { key: string } } };

/** Names the present history entry. Where the browser does not, we do, once there is something to keep. */
export function entryKey({ mayName }: { mayName: boolean }): string | undefined {
  const key = navigation?.currentEntry?.key;
  if (key) return key;
  const state = history.state ?? {};
  if (mayName && !state[PREFIX] && state.constructor === Object)
    history.replaceState({ ...state, [PREFIX]: `${Math.random()}` }, '');
  return history.state?.[PREFIX];
}

export const recordKey = (entry: string, listKey: string): string => `${PREFIX} ${entry} ${listKey}`;

const firstNameIn = (host: Element): string | null | undefined =>
  host.querySelector<HTMLTemplateElement>(ROW_TEMPLATE)?.content.querySelector('[name]')?.getAttribute('name');

/** The page's lists whose rows have the same names as this one's, itself included. */
export function namesakesOf(host: Element): Element[] {
  const name = firstNameIn(host);
  const all = (host.getRootNode() as ParentNode).querySelectorAll<Element>('validated-rows');
  return [...all].filter((one) => firstNameIn(one) === name);
}

/** The parameters of an address that may be made anew at each load. */
const PASSING = /[?&;][^?&;=]*(?:sig|expire|token|nonce|csrf|session|stamp)[^?&;#]*/gi;

/** Tells a list from the page's others, whatever other forms come and go. */
export class ListKeys {
  /** A digest of where each list's form went at the first look. A script may change that later. */
  readonly #destinations = new WeakMap<Element, string>();

  of(host: Element): string {
    const destination = this.#destinationOf(host);
    const alike = namesakesOf(host).filter((one) => this.#destinationOf(one) === destination);
    return `${location.pathname} ${destination} ${firstNameIn(host)} ${alike.indexOf(host)}`;
  }

  #destinationOf(host: Element): string | undefined {
    const form = closest(host, 'form');
    const action = (form && attributeOf(form, 'action')) ?? '';
    if (!this.#destinations.has(host)) this.#destinations.set(host, digestOf(action.replace(PASSING, '')));
    return this.#destinations.get(host);
  }
}
