import { attributeOf, closest } from '../dom/traversal.js';
import type { KeptList } from './kept-rows.js';
import { type Content, digestOf } from './row-content.js';
import { ROW_TEMPLATE } from './row-template.js';

const PREFIX = 'validated-rows';

/** What is stored of one list, for one history entry. */
export interface Stored {
  /** Whose values the browser has kept under which names. */
  places: string[];
  /** The controls that the page's own script fills at some later time, by their names without digits. */
  scripted: string[];
  list?: KeptList | null;
  /** The form's fields outside the rows. */
  fields?: Content;
}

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

const firstNameIn = (host: Element): string | null | undefined =>
  host.querySelector<HTMLTemplateElement>(ROW_TEMPLATE)?.content.querySelector('[name]')?.getAttribute('name');

/** The parameters of an address that may be made anew at each load. */
const PASSING = /[?&;][^?&;=]*(?:sig|expire|token|nonce|csrf|session|stamp)[^?&;#]*/gi;

/** A digest of where each list's form went at the first look. A script may change that later. */
const destinations = new WeakMap<Element, string>();

function destinationOf(host: Element): string | undefined {
  const form = closest(host, 'form');
  const action = (form && attributeOf(form, 'action')) ?? '';
  if (!destinations.has(host)) destinations.set(host, digestOf(action.replace(PASSING, '')));
  return destinations.get(host);
}

/** The page's lists whose rows have the same names as this one's, itself included. */
export function namesakesOf(host: Element): Element[] {
  const name = firstNameIn(host);
  const all = (host.getRootNode() as ParentNode).querySelectorAll<Element>('validated-rows');
  return [...all].filter((one) => firstNameIn(one) === name);
}

/** Tells a list from the page's others, whatever other forms come and go. */
export function listKey(host: Element): string {
  const destination = destinationOf(host);
  const alike = namesakesOf(host).filter((one) => destinationOf(one) === destination);
  return `${location.pathname} ${destination} ${firstNameIn(host)} ${alike.indexOf(host)}`;
}

export function save(entry: string, host: Element, stored: Stored): void {
  const key = `${PREFIX} ${entry} ${listKey(host)}`;
  try {
    sessionStorage.removeItem(key);
    sessionStorage.setItem(key, JSON.stringify(stored));
  } catch {
    // Storage is full or forbidden. With nothing stored, a return gives each row its own values back.
  }
}

export function load(entry: string, host: Element): Partial<Stored> {
  try {
    return JSON.parse(sessionStorage.getItem(`${PREFIX} ${entry} ${listKey(host)}`)!) ?? {};
  } catch {
    return {};
  }
}
