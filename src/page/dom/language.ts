import { announceChange, registry } from '../../engine/definition/registry.js';
import type { Catalog } from '../../engine/definition/types.js';
import { holds } from './traversal.js';
import { onAbort } from './listening.js';

/** Makes a catalog the elements' language wherever the nearest `lang` is `tag`, or a regional form of it. */
export function defineLocale(tag: string, catalog: Catalog): void {
  registry.locales.set(normalize(tag), catalog);
  announceChange();
}

/** Laravel writes `pt_BR` where HTML has `pt-BR`. */
const normalize = (tag: string): string => tag.toLowerCase().replaceAll('_', '-');

/** The element and the shadow hosts around it, from the inside out. */
function hostsOf(element: Element): Element[] {
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? [element, ...hostsOf(root.host)] : [element];
}

function writtenForm(tag: string): string {
  try {
    const { language, script } = new Intl.Locale(tag).maximize();
    return `${language}-${script}`;
  } catch {
    return tag;
  }
}

/** The nearest `lang`, which may be any text. */
export const languageOf = (element: Element): string =>
  hostsOf(element)
    .map((host) => host.closest('[lang]'))
    .find(Boolean)
    ?.getAttribute('lang') ?? '';

/** The catalogs for an element's language: `es-MX`, then `es`, then any other Spanish. English follows them all. */
export function localesFor(element: Element): Catalog[] {
  const parts = normalize(languageOf(element)).split('-');
  const tags = parts.map((_, index) => parts.slice(0, parts.length - index).join('-'));
  const related = [...registry.locales.keys()].filter((tag) => writtenForm(tag) === writtenForm(tags[0]!));
  return [...new Set([...tags, ...related])].map((tag) => registry.locales.get(tag) ?? {});
}

/** For each root, one observer and those that it tells of the elements whose `lang` has changed. */
const watches = new WeakMap<Node, { observer: MutationObserver; watchers: Set<(marked: Node[]) => void> }>();

function watchRoot(root: Node, signal: AbortSignal, watcher: (marked: Node[]) => void): void {
  const tell = (records: MutationRecord[]): void => {
    for (const one of [...watchers]) one(records.map(({ target }) => target));
  };
  if (!watches.has(root)) watches.set(root, { observer: new MutationObserver(tell), watchers: new Set() });
  const { observer, watchers } = watches.get(root)!;
  if (!watchers.size) observer.observe(root, { subtree: true, attributeFilter: ['lang'] });
  watchers.add(watcher);
  onAbort(signal, () => {
    watchers.delete(watcher);
    if (!watchers.size) observer.disconnect();
  });
}

/** Tells when the `lang` of anything around an element changes. */
export function watchLanguage(element: Element, signal: AbortSignal, onChange: () => void): void {
  for (const host of hostsOf(element))
    watchRoot(host.getRootNode(), signal, (marked) => marked.some((one) => holds(one, host)) && onChange());
}
