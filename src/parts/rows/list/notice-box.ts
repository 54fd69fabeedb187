import type { Control } from '../../../page/dom/controls.js';
import { createOwn, OWN_MARK } from '../../../page/dom/own-nodes.js';
import { findAll, focusedNear, parentOf } from '../../../page/dom/traversal.js';
import { focusControl } from '../../../page/widgets/stand-ins.js';

/** Matches any such box. */
export const NOTICE = `[${OWN_MARK}^=notice]`;

/** The room that a control's label takes above it. */
const LABEL_PX = 32;

export function element(tag: 'p' | 'li' | 'ul' | 'button', ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

export function button(label: string, onClick?: () => void): HTMLElement {
  const made = element('button', label);
  made.setAttribute('type', 'button');
  if (onClick) made.addEventListener('click', onClick);
  return made;
}

/** A box of ours above a list's rows. It follows the view when its own place is out of sight. */
export class NoticeBox {
  readonly #host: HTMLElement;
  readonly #kind: string;
  #node: HTMLElement | undefined;

  constructor(host: HTMLElement, kind: `notice${string}`) {
    this.#host = host;
    this.#kind = kind;
  }

  show(content: HTMLElement[]): void {
    this.remove();
    // Not a `div`, which a page's styles and scripts would take for a row.
    this.#node = createOwn('span', this.#kind);
    this.#node.append(...content);
    this.#host.prepend(this.#node);
    requestAnimationFrame(() => this.#comeIntoView());
  }

  /** Takes it away, and any copy of it that came with a snapshot of the page. */
  remove(): void {
    this.#node = undefined;
    for (const box of findAll(this.#host, `:scope>[${OWN_MARK}=${this.#kind}]`)) box.remove();
  }

  holds(element: Element): boolean {
    return !!this.#node?.contains(element);
  }

  /** Moves focus to the first of these that takes it, and follows it there. Tells whether any has focus. */
  leadTo(controls: Control[]): boolean {
    const before = focusedNear(this.#host);
    let target: HTMLElement | undefined;
    // A control and its widget are one stop.
    controls.some((control) => (target = focusControl(control, { preventScroll: true })) && !target.contains(before));
    if (!target) return false;
    if (this.#node) this.#node.dataset.follows ??= 'sticky';
    target.scrollIntoView({ block: 'center', behavior: 'instant' });
    this.#comeIntoView();
    this.#uncover(target);
    return true;
  }

  /** In a small window or a modal, the middle of the view can be under the box. */
  #uncover(target: HTMLElement): void {
    for (let box = parentOf(target); box && this.#node; box = parentOf(box)) {
      const overlap = this.#node.getBoundingClientRect().bottom + LABEL_PX - target.getBoundingClientRect().top;
      if (overlap <= 0) return;
      box.scrollBy({ top: -overlap, behavior: 'instant' });
    }
  }

  #comeIntoView(): void {
    const node = this.#node;
    const isAboveView = (): boolean => node!.getBoundingClientRect().top < -1;
    if (!node || !isAboveView()) return;
    node.dataset.follows = 'sticky';
    // A box that hides its overflow keeps it from following, and so does the list's end.
    if (isAboveView()) node.dataset.follows = 'fixed';
  }
}
