import type { Field } from '../../model/field.js';
import type { Control } from '../dom/controls.js';
import { visibleControlsIn } from '../dom/field-controls.js';
import { PRINTED_MARK, setAttribute } from '../dom/own-nodes.js';
import { parentOf } from '../dom/traversal.js';
import { words } from '../show/class-names.js';
import { errorClassesOf, feedbackBeside, findPrinted, type PrintedNode } from './printed-search.js';
import { asShown } from '../dom/label-text.js';
import type { PrintedLook } from '../show/look.js';

/** What the page has drawn for one field's error from the server. */
interface Printed {
  /** Each node, with its text as it was found. */
  nodes: Map<PrintedNode, string>;
  /** The server's messages that it stands for. */
  messages: string[];
  /** The classes for a wrong value that the page gave the controls. */
  marked: Map<Control, string[]>;
}

/** A stylesheet may hide it until its control has some class, which the view may have forgotten. */
const isOnShow = (node: PrintedNode): node is HTMLElement =>
  node instanceof HTMLElement &&
  (node.getAttribute(PRINTED_MARK) === 'ended' || getComputedStyle(node).display !== 'none');

/** Makes what a page has printed for an error that field's message, and hides it when the error ends. */
export class PrintedNodes {
  readonly #byField = new Map<Field, Printed>();
  readonly #owners = new WeakMap<Node, Field>();

  get fields(): Field[] {
    return [...this.#byField.keys()];
  }

  has(field: Field): boolean {
    return this.#byField.has(field);
  }

  /** Finds what is printed for a field, whose verdict has this `text`. It reads the page, and changes nothing. */
  study(field: Field, text: string, serversText: string | undefined): PrintedLook | undefined {
    const controls = visibleControlsIn(field);
    const messages = serversText?.split('\n') ?? [];
    const printed = controls.length ? this.#find(field, controls, messages) : undefined;
    if (printed) this.#byField.set(field, printed);
    else this.release(field);
    if (!printed) return undefined;

    const isCurrent = `${printed.messages}` === `${messages}`;
    const shown = isCurrent ? [...printed.nodes.keys()].filter(isOnShow) : [];
    const unsaid = messages.filter(
      (message) => !shown.some((node) => printed.nodes.get(node)!.includes(asShown(message))),
    );
    // A view that has words of its own for the error has said all of it.
    const rest = !shown.length ? text : unsaid.length === messages.length ? '' : unsaid.join('\n');
    return { shown, rest, place: [...printed.nodes.keys()].findLast((node) => node instanceof HTMLElement) };
  }

  #find(field: Field, controls: Control[], messages: string[]): Printed | undefined {
    const earlier = this.#byField.get(field);
    const isTaken = (node: Node): boolean => (this.#owners.get(node) ?? field) !== field;
    const isIntact = ([node, text]: [PrintedNode, string]): boolean =>
      node.isConnected && [text, ...(node instanceof Text ? [''] : [])].includes(asShown(node.textContent));
    const stands = !!earlier?.nodes.size && [...earlier.nodes].every(isIntact);
    if (stands && (!messages.length || `${earlier.messages}` === `${messages}`)) return earlier;

    const marked = new Map(earlier?.marked);
    for (const control of controls.filter(({ dataset }) => dataset.validity !== 'invalid')) {
      const classes = errorClassesOf(control);
      if (classes.length) marked.set(control, classes);
    }
    let standsFor = messages;
    let nodes = findPrinted(controls, messages, isTaken);
    if (!nodes.length && stands) return earlier;
    // A morph may have drawn the old error anew.
    if (!nodes.length && earlier) {
      nodes = findPrinted(controls, [...earlier.nodes.values()], isTaken);
      if (nodes.length) standsFor = earlier.messages;
    }
    if (!nodes.length && messages.length && marked.size) nodes = feedbackBeside(controls);
    if (!nodes.length && !marked.size) return undefined;
    for (const [node, text] of earlier?.nodes ?? []) if (!nodes.includes(node)) this.#releaseNode(node, text);
    for (const node of nodes) this.#owners.set(node, field);
    return { nodes: new Map(nodes.map((node) => [node, asShown(node.textContent)])), messages: standsFor, marked };
  }

  /** Shows and hides the printed nodes, and has the page's marks follow the verdict. Call it after our own marks are set. */
  apply(field: Field, shown: HTMLElement[], { isInvalid }: { isInvalid: boolean }): void {
    const { nodes, marked } = this.#byField.get(field)!;
    const endedIds: string[] = [];
    for (const node of nodes.keys()) {
      if (node instanceof Text) node.data = '';
      else if (shown.includes(node)) setAttribute(node, PRINTED_MARK, 'current');
      else {
        setAttribute(node, PRINTED_MARK, 'ended');
        endedIds.push(node.id);
      }
    }
    for (const control of visibleControlsIn(field)) {
      for (const name of marked.get(control) ?? []) control.classList.toggle(name, isInvalid);
      if (!isInvalid && control.getAttribute('aria-invalid') === 'true') control.removeAttribute('aria-invalid');
      // A screen reader reads a description even if it is hidden.
      const ids = words(control.getAttribute('aria-describedby')).filter((id) => !endedIds.includes(id));
      setAttribute(control, 'aria-describedby', ids.join(' '));
    }
  }

  /** Leaves a field's printed nodes as the page drew them. */
  release(field: Field): void {
    for (const [node, text] of this.#byField.get(field)?.nodes ?? []) this.#releaseNode(node, text);
    this.#byField.delete(field);
  }

  #releaseNode(node: PrintedNode, text: string): void {
    this.#owners.delete(node);
    if (node instanceof HTMLElement) node.removeAttribute(PRINTED_MARK);
    else if (parentOf(node) && !node.data) node.data = text;
  }
}
