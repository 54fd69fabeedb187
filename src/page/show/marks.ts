import type { Validity } from '../../model/verdict.js';
import { isOwnId, setAttribute } from '../dom/own-nodes.js';
import { words } from './class-names.js';

export interface Marks {
  state: Validity | undefined;
  /** The ids of the messages that describe it. */
  ids: string[];
  classes: string[];
  /** It is only the box around what takes focus, so it gets the look and no ARIA. */
  isFrame?: boolean;
}

export const NO_MARKS: Marks = { state: undefined, ids: [], classes: [] };

/** What we have added to an element, and the `aria-invalid` that the page had given it. */
interface Added {
  ids: string[];
  classes: string[];
  pageInvalid: string | null;
}

const ADDED = Symbol();

type Marked = Element & { [ADDED]?: Added | undefined };

/** The page's own `aria-invalid` stands unless a verdict contradicts it. */
function ariaInvalid(state: Validity | undefined, fromPage: string | null): string | null {
  if (state === 'invalid') return 'true';
  return state && fromPage === 'true' ? null : fromPage;
}

/** Sets an element's state, classes and descriptions beside the page's own. `NO_MARKS` takes ours away. */
export function mark(element: Marked, { state, ids, classes, isFrame }: Marks): void {
  const before = element[ADDED];
  if (!before && !state && !ids.length) return;
  const described = element.getAttribute('aria-describedby');
  const invalid = element.getAttribute('aria-invalid');
  const pageIds = words(described).filter((id) => !isOwnId(id) && !before?.ids.includes(id));
  const ownIds = pageIds.length ? ids.filter((id) => !pageIds.includes(id)) : ids;
  const pageInvalid = before ? before.pageInvalid : invalid;
  setAttribute(element, 'data-validity', state, before ? undefined : null);
  setAttribute(element, 'aria-invalid', ariaInvalid(isFrame ? undefined : state, pageInvalid), invalid);
  setAttribute(element, 'aria-describedby', pageIds.concat(ownIds).join(' '), described);
  for (const name of before?.classes ?? []) if (!classes.includes(name)) element.classList.remove(name);
  for (const name of classes) element.classList.toggle(name, true);
  element[ADDED] = state || ids.length ? { ids: ownIds, classes, pageInvalid } : undefined;
}

/** Takes our marks off an element that got them by being copied from a marked one. */
export function unmarkCopy(element: Marked, classes: string[]): void {
  if (element[ADDED]) return;
  element[ADDED] = { ids: [], classes, pageInvalid: null };
  mark(element, NO_MARKS);
}
