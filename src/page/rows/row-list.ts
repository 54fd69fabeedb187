import { discardedRows } from '../dom/controls.js';
import { findAround } from '../dom/traversal.js';
import { RowTemplate } from './row-template.js';

/** The matching descendants that are not those of rows within rows. */
export const ownDescendants = <Found extends HTMLElement = HTMLElement>(
  host: Element,
  selector: string,
  within = host,
): Found[] =>
  [...within.querySelectorAll<Found>(selector)].filter((element) => element.closest('validated-rows') === host);

/** The rows of a `<validated-rows>` as they are at one moment. The page is the only record, so any script may change it. */
export class RowList {
  /** In page order. */
  readonly rows: HTMLElement[] = [];
  readonly parent: Element;
  /** The key that each row has in its names. */
  readonly #keys: (string | undefined)[] = [];
  /** By key: what the server drew beside a row and belongs to it, such as a hidden input with its id. */
  readonly #companions = new Map<string | undefined, Element[]>();
  /** How many `<validated-rows>` are around this one. */
  readonly #depth: number = 0;
  readonly #source: HTMLTemplateElement;
  readonly #template: RowTemplate;

  /** Gives nothing unless the element has a template of one row. */
  static of(host: Element): RowList | undefined {
    const [source] = ownDescendants<HTMLTemplateElement>(host, 'template');
    return source?.content.childElementCount === 1 ? new RowList(host, source) : undefined;
  }

  private constructor(host: Element, source: HTMLTemplateElement) {
    const template = (this.#template = new RowTemplate(source.content.firstElementChild!));
    const { localName } = template.root;
    const outsideTable = localName === 'tr' && !source.parentElement!.matches('tbody,thead,tfoot');
    this.#source = source;
    for (let outer: Element | null = host; (outer = findAround(outer, 'validated-rows'));) this.#depth++;
    this.parent = ownDescendants(host, outsideTable ? '[data-rows],tbody' : '[data-rows]')[0] ?? source.parentElement!;
    for (let child = this.parent.firstElementChild; child; child = child.nextElementSibling) {
      const key = template.keyOf(child);
      const isAlike = child.localName === localName;
      if (key !== undefined && !isAlike) {
        this.#companions.set(key, [...(this.#companions.get(key) ?? []), child]);
        continue;
      }
      if (!isAlike || (key === undefined && !template.resembles(child))) continue;
      this.rows.push(child as HTMLElement);
      this.#keys.push(key);
    }
  }

  /** An index that no row has. */
  get freeKey(): number {
    return this.#keys.reduce((next: number, key) => Math.max(next, +key! + 1 || 0), this.rows.length);
  }

  insert(key: number, last: HTMLElement | undefined): HTMLElement {
    const row = this.#template.create(key);
    if (last ?? this.#source.parentNode === this.parent) (last ?? this.#source).after(row);
    else this.parent.append(row);
    return row;
  }

  remove(row: HTMLElement): void {
    for (const element of [row, ...(this.#companions.get(this.#keys[this.rows.indexOf(row)]) ?? [])]) {
      element.remove();
      discardedRows.add(element);
    }
  }

  /** Gives the rows the numbers of a new order. */
  renumber(order: HTMLElement[]): void {
    const positions = new Map(this.rows.map((row, index) => [row, index]));
    const changes = order.flatMap((row, index) => {
      const before = positions.get(row)!;
      const key = this.#keys[before] ?? `${before}`;
      return key === `${index}` && before === index ? [] : [[row, key, before + 1, index] as const];
    });
    if (!changes.length) return;
    // While two rows have one name, their radios are one group, and all but one lose their tick.
    const ticked = this.parent.querySelectorAll<HTMLInputElement>('[type=radio]:checked');
    for (const [row, key, ...numbers] of changes) {
      for (const element of [row, ...(this.#companions.get(key) ?? [])])
        this.#template.renumber(element, key, ...numbers, this.#depth);
    }
    for (const radio of ticked) radio.checked = true;
  }
}
