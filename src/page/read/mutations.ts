import { isControl } from '../dom/controls.js';
import { BORROWED, OWN_MARK, SKIPPED_MARK } from '../dom/own-nodes.js';
import { closest, findWithin, holds } from '../dom/traversal.js';

const STRUCTURE = [
  'name',
  'disabled',
  'type',
  'multiple',
  'form',
  'data-rules',
  'data-error-for',
  'novalidate',
  'action',
  'method',
  SKIPPED_MARK,
];
const CONSTRAINTS = ['required', 'readonly', 'min', 'max', 'step', 'minlength', 'maxlength', 'pattern'];
/** A morph puts a control back as the server drew it, without these. */
const MARKS = ['data-validity', 'aria-invalid', 'aria-describedby', 'class'];
const OPTIONS = { subtree: true, childList: true, attributeFilter: [...STRUCTURE, ...CONSTRAINTS, ...MARKS] };

/** Past this many separate additions, reading the whole form is as quick. */
const MOST_ADDITIONS = 50;

/** What other scripts have done: nothing, only added some elements, or anything else. */
export type PageChange = { kind: 'none' } | { kind: 'additions'; elements: Element[] } | { kind: 'restructured' };

const NO_CHANGE: PageChange = { kind: 'none' };
const RESTRUCTURED: PageChange = { kind: 'restructured' };

export interface MutationsDelegate {
  onChange(): void;
  /** The page has written one of the attributes that we mark controls with. */
  onMarksChanged(element: Element): void;
}

const elementsAmong = (nodes: NodeList): Element[] => [...nodes].filter((node) => node instanceof Element);

/** Notices what other scripts do to the form. */
export class Mutations {
  readonly #delegate: MutationsDelegate;
  readonly #observer = new MutationObserver((records) => this.#deliver(records));
  #watched: Node | undefined;
  #change = RESTRUCTURED;

  constructor(delegate: MutationsDelegate) {
    this.#delegate = delegate;
  }

  watch(node: Node): void {
    if (node === this.#watched) return;
    this.stop();
    this.#watched = node;
    this.#observer.observe(node, OPTIONS);
  }

  /** What happens from now on is unknown, so the form counts as restructured. */
  stop(): void {
    this.#observer.disconnect();
    this.#watched = undefined;
    this.#change = RESTRUCTURED;
  }

  /** All that has happened since `take`, counting changes that have not been delivered yet. */
  get change(): PageChange {
    for (const record of this.#observer.takeRecords()) this.#note(record);
    return this.#change;
  }

  take(): PageChange {
    const { change } = this;
    this.#change = this.#watched ? NO_CHANGE : RESTRUCTURED;
    return change;
  }

  /** Runs our own changes to the page without hearing of them. */
  unobserved(action: () => void): void {
    const records = this.#observer.takeRecords();
    if (records.length) queueMicrotask(() => this.#deliver(records));
    this.#observer.disconnect();
    try {
      action();
    } finally {
      if (this.#watched) this.#observer.observe(this.#watched, OPTIONS);
    }
  }

  #deliver(records: MutationRecord[]): void {
    for (const record of records) this.#note(record);
    if (this.#watched && this.#change !== NO_CHANGE) this.#delegate.onChange();
  }

  #note(record: MutationRecord): void {
    const { target, attributeName } = record;
    if (attributeName && MARKS.includes(attributeName)) this.#delegate.onMarksChanged(target as Element);
    else if (this.#change === RESTRUCTURED || this.#isInAddition(target)) return;
    else if (attributeName) this.#change = RESTRUCTURED;
    else this.#noteChildren(record);
  }

  #isInAddition(node: Node): boolean {
    return this.#change.kind === 'additions' && this.#change.elements.some((element) => holds(element, node));
  }

  #noteChildren({ target, addedNodes, removedNodes }: MutationRecord): void {
    const parent = target instanceof Element ? target : undefined;
    if (parent && closest(parent, `validated-summary,[${OWN_MARK}=status],[${OWN_MARK}^=notice]`)) return;
    const added = elementsAmong(addedNodes);
    const isInSlot = !!parent && !!closest(parent, BORROWED);
    if (!isInSlot && !added.length && !elementsAmong(removedNodes).length) return;

    const elements = [...(this.#change.kind === 'additions' ? this.#change.elements : []), ...added];
    const isOnlyAddition =
      !isInSlot &&
      !elementsAmong(removedNodes).length &&
      elements.length <= MOST_ADDITIONS &&
      // An option can change what its select sends.
      !(parent && (isControl(parent) || closest(parent, 'select'))) &&
      !added.some((element) => findWithin(element, 'form,validated-summary').length);
    this.#change = isOnlyAddition ? { kind: 'additions', elements } : RESTRUCTURED;
  }
}
