import { escapeRegExp } from '../../engine/basics/paths.js';
import { OWN_MARK } from '../dom/own-nodes.js';

/** `{i}`, `{j}` and `{k}` are row indices, from the outside in. `{n}` is the nearest row's position, from 1. */
const PLACEHOLDER = /\{[ijkn]\}/g;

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

type Visitor = (node: Attr | Text, owner: Element, depth: number) => void;

/** Visits every attribute and text in an element. `depth` counts the templates around it. */
function visit(element: Element, visitor: Visitor, texts: boolean, depth = 0): void {
  if (element.hasAttributes()) for (const attribute of element.attributes) visitor(attribute, element, depth);
  const inner = element instanceof HTMLTemplateElement;
  for (let child = (inner ? element.content : element).firstChild; child; child = child.nextSibling) {
    if (child instanceof Element) visit(child, visitor, texts, depth + +inner);
    // A textarea's text is the person's own.
    else if (texts && child instanceof Text && element.localName !== 'textarea') visitor(child, element, depth);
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

/**
 * Where a pattern applies. A value, a text or a bare number may be data that only looks like the row's number, so such
 * a pattern keeps to the very element that has it: the one of that name, or else in that place.
 */
function placeOf({ nodeName }: Node, owner: Element, row: Element, bare: boolean, key?: string): string {
  if (!bare && nodeName !== 'value' && nodeName !== '#text') return nodeName;
  const name = owner
    .getAttribute('name')
    ?.replace(/\[(.*?)\]/g, (all, part: string) => (isRowKey(part, key) ? '[]' : all));
  return `${nodeName} ${name ?? routeTo(owner, row)}`;
}

const isRowKey = (part: string, key?: string): boolean => part === key || /^(?:\d+|\{.\})$/.test(part);

/** Makes rows from a template, and renumbers rows that look like it, whoever drew them. */
export class RowTemplate {
  readonly root: Element;
  readonly #patterns = new Map<string, Pattern[]>();
  readonly #letter: string;
  /** Whether a template inside this one uses the same letter. The first of each word's is then this row's. */
  readonly #shared: boolean;
  #hasTexts = false;

  constructor(root: Element) {
    this.root = root;
    const letters = [new Set<string>(), new Set<string>()] as const;
    visit(
      root,
      (node, _, depth) => node.nodeValue!.match(/\{[ijk]\}/g)?.forEach((found) => letters[depth ? 1 : 0].add(found)),
      true,
    );
    this.#letter = [...letters[0]].sort()[0] ?? [...letters[1]].sort()[0] ?? '{i}';
    this.#shared = letters[1].size === 1 && letters[1].has(this.#letter);
    visit(root, (node, owner, depth) => this.#learn(node, owner, depth), true);
  }

  /** For each placeholder in a text: what to add to this row's index, or -1 if it is another row's. */
  #offsetsIn(text: string, depth: number): number[] {
    return text.split(/\s/).flatMap((word) => {
      const found: string[] = word.match(PLACEHOLDER) ?? [];
      const count = found.filter((one) => one === this.#letter).length;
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
    const matcher = new RegExp(`(?<!\\S)${literals.map(escapeRegExp).join('([^\\s.[\\]]+?)')}${end}`, 'g');
    const place = placeOf(node, owner, this.root, !literals.join(''));
    const known = this.#patterns.get(place) ?? [];
    if (!known.some((other) => other.matcher.source === matcher.source))
      this.#patterns.set(place, [...known, { matcher, literals, offsets }]);
    this.#hasTexts ||= node instanceof Text;
  }

  /** Whether an element that has no key in its names is a row all the same: they end in `[]`, or its own rows have gone. */
  resembles(element: Element): boolean {
    if (this.root.querySelector('validated-rows') && element.querySelector('validated-rows')) return true;
    const nameIn = (row: Element): string | null | undefined =>
      (row.hasAttribute('name') ? row : row.querySelector('[name]:not([type=hidden])'))?.getAttribute('name');
    return !!nameIn(element) && nameIn(element) === nameIn(this.root);
  }

  create(index: number): HTMLElement {
    const row = document.importNode(this.root, true) as HTMLElement;
    const fill: Visitor = (node, _, depth) => {
      const offsets = this.#offsetsIn(node.nodeValue!, depth).values();
      const text = node.nodeValue!.replace(PLACEHOLDER, (placeholder) => {
        const offset = offsets.next().value!;
        return offset < 0 ? placeholder : `${index + offset}`;
      });
      if (text !== node.nodeValue) node.nodeValue = text;
    };
    visit(row, fill, true);
    return row;
  }

  /** The key in an element's names, or nothing if none of them is as the template writes it. */
  keyOf(row: Element): string | undefined {
    const name = row.getAttribute('name');
    for (const { matcher, offsets } of (name && this.#patterns.get('name')) || []) {
      matcher.lastIndex = 0;
      const key = matcher.exec(name!)?.[offsets.indexOf(0) + 1];
      if (key) return key;
    }
    let key;
    for (let child = row.firstElementChild; child && !key; child = child.nextElementSibling) key = this.keyOf(child);
    return key;
  }

  /** Rewrites what spells the row's key, or its former position, as its new index. `depth` counts the rows around it. */
  renumber(row: Element, key: string, position: number, index: number, depth: number): void {
    const former = [key, `${position}`];
    const rewrite: Visitor = (node, owner) => {
      const before = node.nodeValue!;
      if (!before.includes(key) && !before.includes(former[1]!)) return;
      const { nodeName } = node;
      let text = before;
      let matched = false;
      for (const { matcher, literals, offsets } of this.#patterns.get(
        placeOf(node, owner, row, former.includes(before.trim()), key),
      ) ?? []) {
        text = before.replace(matcher, (all, ...groups: string[]) => {
          if (offsets.some((offset, at) => offset >= 0 && groups[at] !== former[offset])) return all;
          matched = true;
          return literals.reduce(
            (done, literal, at) => done + (offsets[at - 1]! < 0 ? groups[at - 1]! : index + offsets[at - 1]!) + literal,
          );
        });
        if (matched) break;
      }
      // A name that the template lacks, such as a server-drawn `id[3]`, must stay with the rest of its row.
      if (!matched && nodeName === 'name') {
        const keys = [...before.matchAll(/\[(.*?)\]/g)].filter(([, part]) => isRowKey(part!, key));
        const own = keys[depth] ?? keys.at(-1);
        if (own?.[1] === key)
          text = `${before.slice(0, own.index)}[${index}]${before.slice(own.index + own[0].length)}`;
      }
      if (text !== before) node.nodeValue = text;
    };
    visit(row, rewrite, this.#hasTexts);
  }
}
