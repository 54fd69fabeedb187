import type { PropertyDeclarations, PropertyValues } from 'lit';
import { DefinitionError } from '../engine/basics/errors.js';
import { Wording } from '../engine/messages/wording.js';
import { announce, prepareRegion } from '../page/dom/announcer.js';
import { isControl } from '../page/dom/controls.js';
import { reportProblem, RowsEvent } from '../page/dom/events.js';
import { localesFor } from '../page/dom/language.js';
import { setAttribute } from '../page/dom/own-nodes.js';
import { LightElement } from './light-element.js';
import { ownDescendants, RowList } from '../page/rows/row-list.js';

const BUTTONS = '[data-add-row],[data-remove-row],[data-move-row]';

/**
 * Adds, removes and moves rows that are made from its `<template>`, and keeps them numbered from 0.
 *
 * @tagname validated-rows
 * @fires {RowsEvent} validated-rows-change - A row was added, removed or moved.
 * @fires {ProblemEvent} validated-error - A mistake in the markup.
 */
export class ValidatedRows extends LightElement {
  static override properties: PropertyDeclarations = { min: { type: Number }, max: { type: Number } };

  /** The fewest rows: 0 unless given. That many are there from the start. */
  declare min?: number;
  /** The most rows. */
  declare max?: number;

  /** Notices rows that another script adds or removes, and a template that comes late. */
  readonly #observer = new MutationObserver(() => this.#prepare());

  /** Notices a morph that puts the buttons back as the server drew them. */
  readonly #buttonObserver = new MutationObserver(() => this.#prepare());

  constructor() {
    super();
    this.addEventListener('click', (event) => this.#onClick(event));
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    // With the script in the head, the rows that the server drew are not there yet.
    if (document.readyState === 'loading')
      document.addEventListener(
        'readystatechange',
        () => {
          this.#prepare();
          this.requestUpdate();
        },
        { once: true },
      );
    else this.#prepare();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#buttonObserver.disconnect();
    this.#observer.disconnect();
  }

  /** @internal */
  protected override updated(changed: PropertyValues): void {
    if (document.readyState === 'loading') return;
    if (changed.size) this.#prepare();
    const problem = ownDescendants(this, 'template')[0]
      ? !RowList.of(this) && 'its <template> must hold exactly one element: the row.'
      : this.firstElementChild && 'it needs a <template> that holds one row.';
    if (problem) reportProblem(this, new DefinitionError(problem));
  }

  /** The rows, in page order. */
  get rows(): HTMLElement[] {
    return RowList.of(this)?.rows ?? [];
  }

  /** Adds a row at the end and gives it, unless there are `max` already. */
  addRow(): HTMLElement | undefined {
    const list = RowList.of(this);
    if (!list || list.rows.length >= (this.max ?? Infinity)) return;
    const rows = [...list.rows];
    // Numbered first, so that the new row's radios cannot join another row's group.
    list.renumber(rows);
    const row = list.insert(rows.length, rows.at(-1));
    this.#changed('add', row, rows.length, [...rows, row]);
    return row;
  }

  /** Removes a row, unless there are only `min`. Tells whether it did. */
  removeRow(row: HTMLElement): boolean {
    const list = RowList.of(this);
    if (!list?.rows.includes(row) || list.rows.length <= (this.min ?? 0)) return false;
    const rows = [...list.rows];
    const index = rows.indexOf(row);
    rows.splice(index, 1);
    list.remove(row);
    list.renumber(rows);
    this.#changed('remove', row, index, rows);
    return true;
  }

  /** Moves a row to an index. Tells whether it did. */
  moveRow(row: HTMLElement, index: number): boolean {
    const list = RowList.of(this);
    const rows = [...(list?.rows ?? [])];
    const from = rows.indexOf(row);
    if (from < 0 || from === index || !rows[index]) return false;
    // The other rows are the ones that move, so that this one keeps its focus.
    if (index < from) row.after(...rows.slice(index, from));
    else row.before(...rows.slice(from + 1, index + 1));
    rows.splice(index, 0, ...rows.splice(from, 1));
    list!.renumber(rows);
    this.#changed('move', row, index, rows);
    return true;
  }

  #prepare(): void {
    if (!this.isConnected) return;
    const list = RowList.of(this);
    const rows = [...(list?.rows ?? [])];
    if (list) {
      // Rows that the server drew keep their keys until the first change: its errors speak of those.
      let key = list.freeKey;
      while (rows.length < Math.min(this.min ?? 0, this.max ?? Infinity)) rows.push(list.insert(key++, rows.at(-1)));
      prepareRegion(this.#speaker);
      this.#markButtons(rows);
    }
    this.#buttonObserver.disconnect();
    this.#buttonObserver.observe(this, { subtree: true, attributeFilter: ['type', 'aria-disabled'] });
    this.#observer.disconnect();
    for (const target of [this, list?.parent ?? this]) this.#observer.observe(target, { childList: true });
  }

  /** The element whose live region this one shares. */
  get #speaker(): Element {
    const outer = this.parentElement?.closest('validated-rows');
    return this.closest('validated-form') ?? (outer instanceof ValidatedRows ? outer.#speaker : this);
  }

  /** A button that can do nothing stays focusable, and says so. `changed` is the one row that has come or moved. */
  #markButtons(rows: HTMLElement[], changed?: HTMLElement): void {
    // Away from the minimum, one change alters only the buttons of that row and of those at the ends.
    const near = changed && rows.length > (this.min ?? 0) + 1 && [changed, ...rows.slice(0, 2), ...rows.slice(-2)];
    const buttons = near
      ? [...near.flatMap((row) => ownDescendants(this, BUTTONS, row)), ...ownDescendants(this, '[data-add-row]')]
      : ownDescendants(this, BUTTONS);
    for (const button of buttons) {
      const direction = button.getAttribute('data-move-row');
      const idle = direction
        ? rows.at(direction === 'up' ? 0 : -1)?.contains(button)
        : button.hasAttribute('data-add-row')
          ? rows.length >= (this.max ?? Infinity)
          : rows.length <= (this.min ?? 0);
      setAttribute(button, 'aria-disabled', idle ? 'true' : null);
      // Left as a submit button, it would be the one that Enter presses.
      if (button.localName === 'button' && !button.hasAttribute('type')) button.setAttribute('type', 'button');
    }
  }

  #changed(action: 'add' | 'remove' | 'move', row: HTMLElement, index: number, rows: HTMLElement[]): void {
    this.#markButtons(rows, row);
    this.#observer.takeRecords();
    this.#buttonObserver.takeRecords();
    this.dispatchEvent(new RowsEvent(action, row, index));
  }

  #onClick(event: Event): void {
    const button = (event.target as Element).closest<HTMLElement>(BUTTONS);
    if (button?.closest('validated-rows') !== this || event.defaultPrevented) return;
    event.preventDefault();
    const { rows } = this;
    const index = rows.findIndex((row) => row.contains(button));
    const direction = button.getAttribute('data-move-row');
    if (direction) {
      const to = index + (direction === 'up' ? -1 : 1);
      if (this.moveRow(rows[index]!, to)) this.#say('row_moved', to);
    } else if (button.hasAttribute('data-add-row')) {
      const row = this.addRow();
      if (row) void whenDrawn(row).then(() => focusIn(row));
      this.#say(row ? 'row_added' : 'rows_max', rows.length);
    } else if (this.removeRow(rows[index]!)) {
      // Not the next row's own remove button: a second Enter would take that row as well.
      const neighbour = rows[index + 1] ?? rows[index - 1];
      if (!neighbour || !focusIn(neighbour)) ownDescendants(this, '[data-add-row]')[0]?.focus();
      this.#say('row_removed', index);
    } else this.#say('rows_min', index);
  }

  #say(key: string, index: number): void {
    const form = this.closest('validated-form');
    const catalog = form?.catalog ?? form?.definition?.catalog;
    const wording = new Wording([], [typeof catalog === 'object' ? catalog : {}, ...localesFor(this)]);
    announce(this.#speaker, wording.text(`form.${key}`, { position: index + 1 }));
  }
}

/** A new Lit control has nothing that can take focus until its first update. */
const whenDrawn = (row: HTMLElement): Promise<unknown> =>
  Promise.allSettled([row, ...row.querySelectorAll('*')].map((element) => (element as LightElement).updateComplete));

/** Focuses the first control in a row that takes focus. Tells whether one did. */
function focusIn(row: HTMLElement): boolean {
  const root = row.getRootNode() as Document;
  const elements = [row, ...row.querySelectorAll<HTMLElement>('*')];
  return [...elements.filter(isControl), ...elements.filter((element) => element.matches(BUTTONS))].some((element) => {
    element.focus();
    return root.activeElement === element;
  });
}
