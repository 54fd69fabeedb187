import { discardedRows, nameOf } from '../../../page/dom/controls.js';
import { findAll, findAround, findWithin } from '../../../page/dom/traversal.js';
import { type Candidate, noteAlone, pairCompanions } from './companions.js';
import { type FormerNumbers, ROW_TEMPLATE, RowTemplate } from './row-template.js';

/** The matching descendants that are not those of rows within rows. */
export const ownDescendants = <Found extends HTMLElement = HTMLElement>(
  host: Element,
  selector: string,
  within = host,
): Found[] => findAll<Found>(within, selector).filter((element) => element.closest('validated-rows') === host);

const NUMBERED_TWICE = /\{n\}|(\{[ijk]\}).*\1/;
const HIDDEN = 'input[type=hidden][name]';

const ticksIn = (element: Element): HTMLInputElement[] => findAll(element, '[type=radio]:checked');

export function addHidden(row: HTMLElement, name: string): void {
  (row.querySelector('td') ?? row).append(Object.assign(document.createElement('input'), { type: 'hidden', name }));
}

/** Where a row stood. It names no other row, or one removed row that is kept would keep every later one in memory. */
interface Home {
  host: Element;
  source: HTMLTemplateElement;
  position: number;
  parts: Element[];
  /** Its radios that were ticked when it left. */
  ticks?: HTMLInputElement[];
}

/** Where each row was last seen. A row can be dragged into another list. */
const lastSeen = new WeakMap<Element, Home>();

/** The rows of a `<validated-rows>` as they are at one moment. The page is the only record, so any script may change it. */
export class RowList {
  readonly host: Element;
  readonly parent: Element;
  readonly template: RowTemplate;
  /** The key that each row has in its names, in page order. */
  readonly #keys = new Map<HTMLElement, string | undefined>();
  /** The rows' keyed siblings of another kind. */
  readonly #others: Candidate[] = [];
  /** How many `<validated-rows>` are around this one. */
  readonly #depth: number = 0;
  readonly #source: HTMLTemplateElement;
  #paired: Map<HTMLElement, Candidate[]> | undefined;

  /** Gives nothing unless the element has a template of one row. */
  static of(host: Element): RowList | undefined {
    const [source] = ownDescendants<HTMLTemplateElement>(host, ROW_TEMPLATE);
    return source?.content.childElementCount === 1 ? new RowList(host, source) : undefined;
  }

  private constructor(host: Element, source: HTMLTemplateElement) {
    const template = new RowTemplate(source.content.firstElementChild!);
    const { localName } = template.root;
    const outsideTable = localName === 'tr' && !source.parentElement!.matches('tbody,thead,tfoot');
    this.host = host;
    this.template = template;
    this.#source = source;
    for (let outer = findAround(host, 'validated-rows'); outer; outer = findAround(outer, 'validated-rows'))
      this.#depth++;
    this.parent = ownDescendants(host, outsideTable ? '[data-rows],tbody' : '[data-rows]')[0] ?? source.parentElement!;
    for (let child = this.parent.firstElementChild; child; child = child.nextElementSibling) {
      const key = template.keyOf(child) ?? this.#formerTemplateOf(child)?.keyOf(child);
      const isAlike =
        child.localName === localName &&
        (localName !== 'input' || child.matches(HIDDEN) === template.root.matches(HIDDEN));
      if (isAlike && (key !== undefined || template.resembles(child))) this.#keys.set(child as HTMLElement, key);
      else if (key !== undefined && !child.matches(HIDDEN))
        this.#others.push({ element: child, key, isNamedForRow: true });
    }
  }

  /** In page order. */
  get rows(): HTMLElement[] {
    return [...this.#keys.keys()];
  }

  /** An index that no row has. */
  get freeKey(): number {
    return [...this.#keys.values()].reduce((next: number, key) => Math.max(next, +key! + 1 || 0), this.#keys.size);
  }

  keyOf(row: HTMLElement): string | undefined {
    return this.#keys.get(row);
  }

  /** How a row is numbered now, by which to renumber it after it has been away. */
  numbersOf(row: HTMLElement, position = this.rows.indexOf(row)): FormerNumbers {
    return { key: this.keyOf(row) ?? `${position}`, position, depth: this.#depth, template: this.template };
  }

  /** What follows a row's key in one of its names, if the key is there and the rest stays at a renumbering. */
  afterKey(row: HTMLElement, name: string): string | undefined {
    const key = this.keyOf(row);
    const found = this.template.scheme.find(name, this.#depth, key);
    if (!found || found.key !== key || this.template.names.some((one) => NUMBERED_TWICE.test(one))) return undefined;
    return name.slice(found.index + key.length);
  }

  /** The place in another list that a row was dragged here from. */
  #homeOf(row: Element): Home | undefined {
    const home = lastSeen.get(row);
    return home?.host === this.host ? undefined : home;
  }

  /** Read anew, since a renumbering of the row around that list changes its template's names too. */
  #formerTemplateOf(row: Element): RowTemplate | undefined {
    const home = this.#homeOf(row);
    return home && new RowTemplate(home.source.content.firstElementChild!);
  }

  /** Notes the ticks of a row that has left. Until its new list has renamed it, a row here can join its radios' group. */
  noteLeaving(row: HTMLElement): void {
    const last = lastSeen.get(row);
    if (last?.host === this.host) last.ticks = [...(last.ticks ?? []), ...ticksIn(row)];
  }

  /** Notes which rows are here and what belongs to them, before any script can part them. */
  remember(order = this.rows): void {
    order.forEach((row, position) =>
      lastSeen.set(row, { host: this.host, source: this.#source, position, parts: this.partsOf(row) }),
    );
  }

  hasArrived(row: HTMLElement): boolean {
    return !!this.#homeOf(row);
  }

  /** A row and what stands beside it for it. */
  partsOf(row: HTMLElement): Element[] {
    return [row, ...(this.#companions().get(row) ?? []).map(({ element }) => element)];
  }

  #companions(): Map<HTMLElement, Candidate[]> {
    if (this.#paired) return this.#paired;
    const isInRow = (element: Element | null): boolean =>
      !!element && element !== this.host && (this.#keys.has(element as HTMLElement) || isInRow(element.parentElement));
    const hidden = ownDescendants(this.host, HIDDEN).filter(
      (element) => !isInRow(element) && !this.#others.some((other) => other.element.contains(element)),
    );
    const candidates = hidden.flatMap((element): Candidate[] => {
      const name = nameOf(element);
      const key = this.template.keyOf(element) ?? this.template.scheme.find(name, this.#depth)?.key;
      const isItem = name.includes('[]') && !this.template.hasKeyedNames;
      // A blank under the rows' own name is there to be sent when they have all gone.
      if (isItem) return this.template.names.includes(name) ? [] : [{ element, key: undefined, isNamedForRow: false }];
      return key === undefined ? [] : [{ element, key, isNamedForRow: this.template.scheme.beginsAlike(name) }];
    });
    return (this.#paired = pairCompanions([...this.#others, ...candidates], this.rows, (row) => this.keyOf(row)));
  }

  /** Puts a new row after another, or with none before all. */
  insert(row: HTMLElement, after: HTMLElement | undefined): void {
    const [first] = this.#keys.keys();
    // Paired now, or the new row's hidden inputs would seem to stand beside the rows that this list knows.
    this.#companions();
    noteAlone(row);
    this.place(row, after);
    if (first && !this.template.hasKeyedNames) this.#keepInStep(row, first);
  }

  place(row: HTMLElement, after: HTMLElement | undefined): void {
    const [first] = this.#keys.keys();
    if (after) after.after(row);
    else if (first) first.before(row);
    else if (this.#source.parentNode === this.parent) this.#source.after(row);
    else this.parent.append(row);
  }

  /** Names that end in `[]` are paired by their order alone, so a new row must send an id too, if only a blank one. */
  #keepInStep(row: HTMLElement, other: HTMLElement): void {
    const own = findWithin(row, '[name]').map(nameOf);
    for (const { name } of this.partsOf(other).flatMap((part) => findWithin<HTMLInputElement>(part, HIDDEN))) {
      if (name.includes('[]') && !own.includes(name)) addHidden(row, name);
    }
  }

  remove(row: HTMLElement): void {
    for (const element of this.partsOf(row)) {
      element.remove();
      discardedRows.add(element);
    }
  }

  /** Gives the rows the numbers of a new order. `earlier` is the order in which they were last numbered. */
  renumber(order: HTMLElement[], earlier = this.rows): void {
    const positions = new Map(earlier.map((row, index) => [row, index]));
    const companions = this.#companions();
    // While two rows have one name, their radios are one group, and all but one lose their tick.
    const ticked = ticksIn(this.parent);
    order.forEach((row, index) => {
      const home = this.#homeOf(row);
      const parts = home?.parts ?? this.partsOf(row);
      const position = home?.position ?? positions.get(row) ?? index;
      const key = this.keyOf(row) ?? `${position}`;
      if (parts.length > 1 && (home || !this.template.hasKeyedNames)) row.after(...parts.slice(1));
      if (!home && key === `${index}` && position === index) return;
      ticked.push(...(home?.ticks ?? []));
      const former = { key, position, depth: this.#depth, template: this.#formerTemplateOf(row) };
      for (const part of parts) this.template.renumber(part, former, index);
    });
    // Where another script has taken a row away and left its id, that id must not come to be another row's.
    let spare = order.length;
    for (const [row, left] of companions) {
      if (row.isConnected) continue;
      spare++;
      for (const { element, key } of left) {
        if (key === undefined) element.remove();
        else if (element.isConnected) this.template.renumber(element, { key, position: -1, depth: this.#depth }, spare);
      }
    }
    for (const radio of ticked) if (!radio.checked) radio.checked = true;
    this.remember(order);
  }
}
