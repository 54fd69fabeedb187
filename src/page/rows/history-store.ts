import { attributeOf, closest } from '../dom/traversal.js';
import type { KeptList } from './kept-rows.js';
import type { Content } from './row-content.js';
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

/** Where each list's form went at the first look, less a query that may be signed anew. A script may change it later. */
const destinations = new WeakMap<Element, string | undefined>();

function destinationOf(host: Element): string | undefined {
  const form = closest(host, 'form');
  if (!destinations.has(host)) destinations.set(host, form ? attributeOf(form, 'action')?.split(/[?#;]/)[0] : '');
  return destinations.get(host);
}

const kindOf = (host: Element): string => `${destinationOf(host)} ${firstNameIn(host)}`;

/** Tells a list from the page's others, whatever other forms come and go. */
export function listKey(host: Element): string {
  const all = [...(host.getRootNode() as ParentNode).querySelectorAll<Element>('validated-rows')];
  const kind = kindOf(host);
  return `${location.pathname} ${kind} ${all.filter((one) => kindOf(one) === kind).indexOf(host)}`;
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
