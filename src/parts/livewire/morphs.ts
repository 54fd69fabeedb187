import { BORROWED, isOwnId, OWN_MARK, PRINTED_MARK } from '../../page/dom/own-nodes.js';
import { closest, findAll } from '../../page/dom/traversal.js';
import { listen } from '../../page/dom/listening.js';

interface Livewire {
  hook(name: string, listener: (detail: { el: Element; skip(): void }) => void): void;
}

/** Takes our nodes and ids out of an element, and gives a function that puts back those whose places are still there. */
function liftOwnWork(root: Element): () => void {
  const nodes = findAll(root, `[${OWN_MARK}]:not(validated-summary *)`).map((node) => ({
    node,
    parent: node.parentNode!,
    before: node.previousSibling,
  }));
  for (const { node } of nodes) node.remove();
  const borrowed = findAll(root, BORROWED).map((node) => ({
    node,
    id: isOwnId(node.id) ? node.id : '',
    mark: node.getAttribute(PRINTED_MARK),
  }));
  for (const { node, id } of borrowed) if (id) node.removeAttribute('id');

  return () => {
    for (const { node, parent, before } of nodes) {
      if (!node.isConnected && before?.parentNode === parent) before.after(node);
    }
    for (const { node, id, mark } of borrowed) {
      if (id) node.id ||= id;
      if (mark) node.setAttribute(PRINTED_MARK, mark);
    }
  };
}

const hooked = new WeakSet<Livewire>();

function hookLivewire(): void {
  const livewire = (window as { Livewire?: Livewire }).Livewire;
  if (!livewire?.hook || hooked.has(livewire)) return;
  hooked.add(livewire);
  const lifted = new Set<Element>();
  const lift = (element: Element): void => {
    const component = closest(element, '[wire\\:id]') ?? element;
    if (lifted.has(component)) return;
    lifted.add(component);
    // Queued first, so that all is back before any observer hears of the morph.
    queueMicrotask(() => {
      lifted.delete(component);
      putBack();
    });
    const putBack = liftOwnWork(component);
  };
  livewire.hook('morph', ({ el }) => lift(el));
  // An island is morphed with no `morph` hook, and a component with a transition some time after it.
  livewire.hook('morph.updating', ({ el, skip }) => {
    if (el instanceof Element) lift(el);
    if (el.localName === 'validated-summary') skip();
  });
}

/**
 * Livewire pairs the page's nodes with the server's by their order and ids. One of ours among them would have it replace
 * the controls that follow, along with their focus and what is being typed.
 */
export function spareLivewireMorphs(signal: AbortSignal): void {
  hookLivewire();
  listen(document, 'livewire:init', () => hookLivewire(), { signal });
}
