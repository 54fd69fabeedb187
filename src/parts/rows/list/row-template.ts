import { escapeRegExp } from '../../../engine/basics/paths.js';
import { OWN_MARK } from '../../../page/dom/own-nodes.js';
import { NamingScheme } from './naming-scheme.js';

/** `{i}`, `{j}` and `{k}` are row indices, from the outside in. `{n}` is the nearest row's position, from 1. */
const PLACEHOLDER = /\{[ijkn]\}/g;

/** Alpine's templates are part of the row that they are in. */
export const ROW_TEMPLATE = 'template:not([x-if],[x-for],[x-teleport])';

export const ROW_BUTTONS = '[data-add-row],[data-remove-row],[data-move-row],[data-copy-row]';
export const HISTORY_BUTTONS = '[data-undo-rows],[data-redo-rows]';

/** These go on after the row's key in ways that a server-drawn row may add to, as with a hidden `people[3][id]`. */
const PATHS = ['name', 'data-error-for'];

/** How an attribute or a text is written in the template. */
interface Pattern {
  matcher: RegExp;
  /** The literal texts, between which the matcher's groups fall. */
  literals: string[];
  /** For each group: 0 for the index, 1 for the position, or -1 for another row's number. */
  offsets: number[];
}

/** The pattern of a key. Within brackets, it can have dots and spaces. */
const keyAfter = (start: string): string => (start.endsWith('[') ? '([^[\\]]+?)' : '([^\\s.[\\]]+?)');

type Visitor = (node: Attr | Text, owner: Element, depth: number) => void;

/** Visits every attribute and text in an element. `depth` counts the templates of rows around it. */
function visit(element: Element, visitor: Visitor, depth = 0): void {
  if (element.hasAttributes()) for (const attribute of element.attributes) visitor(attribute, element, depth);
  const isTemplate = element instanceof HTMLTemplateElement;
  const depthWithin = isTemplate && element.matches(ROW_TEMPLATE) ? depth + 1 : depth;
  for (let child = (isTemplate ? element.content : element).firstChild; child; child = child.nextSibling) {
    if (child instanceof Element) visit(child, visitor, depthWithin);
    // A textarea's text is the person's own.
    else if (child instanceof Text && element.localName !== 'textarea') visitor(child, element, depth);
  }
}

/** An element's place in its row: the tags down to it, each with its count among its like. */
function routeTo(element: Element, row: Element): string {
  if (element === row || !element.parentElement) return '';
  let count = 0;
  for (let other: Element | null = element; (other = other.previousElementSibling);) {
    count += +(other.localName === element.localName && !other.hasAttribute(OWN_MARK));
  }
  return `${routeTo(element.parentElement, row)}/${element.localName}${count}`;
}

/** A row's numbers before it is renumbered. */
export interface FormerNumbers {
  key: string;
  /** From 0. */
  position: number;
  /** How many rows are around it. */
  depth: number;
  /** The template of the list that it was in, if that was another. */
  template?: RowTemplate;
}

/** Makes rows from a template, and renumbers rows that look like it, whoever drew them. */
export class RowTemplate {
  readonly root: Element;
  /** Those of rows within it too. */
  readonly names: string[] = [];
  readonly scheme = new NamingScheme();
  /** False where the names end in `[]`, and only their order tells the rows apart. */
  readonly hasKeyedNames: boolean;
  readonly #patterns = new Map<string, Pattern[]>();
  readonly #letter: string;
  /** Whether a template inside this one uses the same letter. The first of each word's is then this row's. */
  readonly #shared: boolean;

  constructor(root: Element) {
    this.root = root;
    const ownLetters = new Set<string>();
    const innerLetters = new Set<string>();
    visit(root, (node, _, depth) => {
      const text = node.nodeValue!;
      for (const letter of text.match(/\{[ijk]\}/g) ?? []) (depth ? innerLetters : ownLetters).add(letter);
      if (node.nodeName === 'name') this.names.push(text);
    });
    for (const name of this.names) this.scheme.learn(name);
    this.hasKeyedNames = this.names.some((name) => /\{[ijk]\}/.test(name));
    this.#letter = [...ownLetters].sort()[0] ?? [...innerLetters].sort()[0] ?? '{i}';
    this.#shared = innerLetters.size === 1 && innerLetters.has(this.#letter);
    visit(root, (node, owner, depth) => this.#learn(node, owner, depth));
  }

  /**
   * Where a pattern applies. A value, a text or a bare number may be data that only looks like the row's number, so such
   * a pattern keeps to the very element that has it: the one of that name, or else in that place.
   */
  #placeOf(
    { nodeName }: Node,
    owner: Element,
    row: Element,
    { isBare, key }: { isBare: boolean; key?: string },
  ): string {
    if (!isBare && nodeName !== 'value' && nodeName !== '#text') return nodeName;
    const name = owner.getAttribute('name');
    return `${nodeName} ${name ? this.scheme.withoutKeys(name, key) : routeTo(owner, row)}`;
  }

  /** For each placeholder in a text: what to add to this row's index, or -1 if it is another row's. */
  #offsetsIn(text: string, depth: number): number[] {
    return text.split(/\s/).flatMap((word) => {
      const found: string[] = word.match(PLACEHOLDER) ?? [];
      // An inner row's `[]` is its number.
      const count = found.filter((one) => one === this.#letter).length + +word.includes('[]');
      return found.map((one, index) => {
        if (one === '{n}') return depth ? -1 : 1;
        const isOwn =
          one === this.#letter && (!depth || !this.#shared || (count > depth && index === found.indexOf(one)));
        return isOwn ? 0 : -1;
      });
    });
  }

  #learn(node: Attr | Text, owner: Element, depth: number): void {
    const text = node.nodeValue!.trim();
    let offsets = this.#offsetsIn(text, depth);
    const last = offsets.findLastIndex((offset) => offset >= 0);
    if (last < 0) return;
    let literals = text.split(PLACEHOLDER);
    let end = '(?!\\S)';
    if (PATHS.includes(node.nodeName) && /^[\].]/.test(literals[last + 1]!)) {
      literals = [...literals.slice(0, last + 1), literals[last + 1]![0]!];
      offsets = offsets.slice(0, last + 1);
      end = '';
    }
    const source = literals.map(escapeRegExp).reduce((start, literal) => start + keyAfter(start) + literal);
    const matcher = new RegExp(`(?<!\\S)${source}${end}`, 'g');
    const place = this.#placeOf(node, owner, this.root, { isBare: !literals.join('') });
    const known = this.#patterns.get(place) ?? [];
    if (!known.some((other) => other.matcher.source === matcher.source))
      this.#patterns.set(place, [...known, { matcher, literals, offsets }]);
  }

  /** Whether an element that has no key in its names is a row all the same: they end in `[]`, or its own rows have gone. */
  resembles(element: Element): boolean {
    if (this.root.querySelector('validated-rows') && element.querySelector('validated-rows')) return true;
    const nameIn = (row: Element): string | null | undefined =>
      (row.hasAttribute('name') ? row : row.querySelector('[name]:not([type=hidden])'))?.getAttribute('name');
    return !!nameIn(element) && nameIn(element) === nameIn(this.root);
  }

  /** `position` is from 0. */
  create(key: string, position: number): HTMLElement {
    const row = document.importNode(this.root, true) as HTMLElement;
    const fill: Visitor = (node, _, depth) => {
      const offsets = this.#offsetsIn(node.nodeValue!, depth).values();
      const text = node.nodeValue!.replace(PLACEHOLDER, (placeholder) => {
        const offset = offsets.next().value!;
        return offset < 0 ? placeholder : offset ? `${position + 1}` : key;
      });
      if (text !== node.nodeValue) node.nodeValue = text;
    };
    visit(row, fill);
    // At each submit button that comes or goes, a browser searches the whole form for its default button.
    for (const button of row.querySelectorAll(`button:not([type]):is(${ROW_BUTTONS},${HISTORY_BUTTONS})`))
      button.setAttribute('type', 'button');
    return row;
  }

  /** The key in an element's names, or nothing if none of them is as the template writes it. */
  keyOf(row: Element): string | undefined {
    const name = row.getAttribute('name');
    for (const { matcher, offsets } of (name && this.#patterns.get('name')) || []) {
      matcher.lastIndex = 0;
      const groups = matcher.exec(name!)?.slice(1);
      // A name may have only the position, as `guest{n}` does.
      if (groups) return groups[offsets.indexOf(0)] ?? `${+groups[offsets.indexOf(1)]! - 1}`;
    }
    let key;
    for (let child = row.firstElementChild; child && !key; child = child.nextElementSibling) key = this.keyOf(child);
    return key;
  }

  /** Rewrites what spells the row's key, or its former position, as its new index. */
  renumber(row: Element, { key, position, depth, template = this }: FormerNumbers, index: number): void {
    const former = [key, `${position + 1}`];
    const byPattern = (text: string, place: string): string | undefined => {
      for (const [turn, { matcher, offsets }] of (template.#patterns.get(place) ?? []).entries()) {
        const literals = this.#patterns.get(place)?.[turn]?.literals;
        let isMatched = false;
        const rewritten = text.replace(matcher, (all, ...groups: string[]) => {
          if (!literals || offsets.some((offset, at) => offset >= 0 && groups[at] !== former[offset])) return all;
          isMatched = true;
          const numbers = offsets.map((offset, at) => (offset < 0 ? groups[at] : index + offset));
          return literals.map((literal, at) => `${literal}${numbers[at] ?? ''}`).join('');
        });
        if (isMatched) return rewritten;
      }
      return undefined;
    };
    // A name that the template lacks, such as a server-drawn `id[3]`, must stay with the rest of its row.
    const byScheme = (name: string): string => {
      const found = this.scheme.find(name, depth, key);
      return found?.key === key ? name.slice(0, found.index) + index + name.slice(found.index + key.length) : name;
    };
    visit(row, (node, owner) => {
      const before = node.nodeValue!;
      if (!former.some((number) => before.includes(number))) return;
      const place = this.#placeOf(node, owner, row, { isBare: former.includes(before.trim()), key });
      const text = byPattern(before, place) ?? (node.nodeName === 'name' ? byScheme(before) : before);
      if (text !== before) node.nodeValue = text;
    });
  }
}
