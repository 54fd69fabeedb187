import type { PropertyDeclarations, PropertyValues } from '@lit/reactive-element';
import { DefinitionError } from '../../engine/basics/errors.js';
import { expectOneOf } from '../../engine/basics/nearest.js';
import { isBranch, isPlainObject } from '../../engine/basics/tree.js';
import { splitDotName } from '../../engine/dot-names.js';
import { Wording } from '../../engine/messages/wording.js';
import { parseInputName } from '../../engine/php/input-names.js';
import { ListMemory } from './back/list-memory.js';
import { PageMemory } from './back/page-memory.js';
import { announce, prepareRegion } from '../../page/dom/announcer.js';
import { reportProblem } from '../../page/dom/events.js';
import { localesFor } from '../../page/dom/language.js';
import { afterListeners, wasHeldBack } from '../../page/dom/last-listener.js';
import { findAll, findAround } from '../../page/dom/traversal.js';
import { BlankRows } from './list/blank-rows.js';
import { watchEnterKey } from './list/enter-key.js';
import { FirstRows } from './list/first-rows.js';
import { removeUndoably } from './list/removed-row.js';
import { hasHistoryButton, markButtons, markHistoryButtons, pressButton } from './list/row-buttons.js';
import { ownDescendants, type RowList } from './list/row-list.js';
import { JoinedParts } from '../../elements/joined-parts.js';
import type { RowsHooks, RowTools } from './list/row-tools.js';
import { fillNewRow, type Values } from './list/row-values.js';
import { Rows } from './list/rows.js';
import { UndoHistory } from './list/undo-history.js';
import { watchUndoKeys } from './list/undo-keys.js';
import { UndoNotice } from './list/undo-notice.js';
import { fromJson, inAttribute, JSON_ATTRIBUTE } from '../../elements/attributes.js';
import { LightElement } from '../../elements/light-element.js';

const pageMemory = new PageMemory();

/**
 * Adds, removes and moves rows that are made from its `<template>`, and keeps them numbered from 0.
 *
 * @tagname validated-rows
 * @fires {RowsEvent} validated-rows-change - A row was added, removed or moved.
 * @fires {PasteEvent} validated-paste - Cells are about to be pasted. A listener may change `detail.cells`.
 * @fires {ProblemEvent} validated-error - A mistake in the markup.
 * @childattr {boolean} data-add-row - On a button: adds a row at the end.
 * @childattr {boolean} data-remove-row - On a button: removes its row.
 * @childattr {'up' | 'down'} data-move-row - On a button: moves its row by one place.
 * @childattr {boolean} data-copy-row - On a button: adds a copy of its row.
 * @childattr {boolean} data-undo-rows - On a button: undoes the latest removal or paste.
 * @childattr {boolean} data-redo-rows - On a button: does again what the latest undo took back.
 * @childattr {boolean} data-rows - The rows' parent, if that is not the template's.
 */
export class ValidatedRows extends LightElement {
  static override properties: PropertyDeclarations = {
    min: { type: Number },
    max: { type: Number },
    values: JSON_ATTRIBUTE,
    keep: { reflect: true },
    paste: { type: Boolean },
    enterAdds: { type: Boolean, attribute: 'enter-adds' },
    skipBlank: { type: Boolean, attribute: 'skip-blank' },
  };

  /** The fewest rows: 0 unless given. That many are there from the start. */
  declare min?: number;
  /** The most rows. */
  declare max?: number;
  /** The form's data, from its root. Each row in there is made from the template, and filled. */
  declare values?: object;
  /** `off` stores no value for Back. */
  declare keep?: 'on' | 'off';
  /** Cells that are pasted from a spreadsheet fill the rows. */
  declare paste?: boolean;
  /** Enter goes to the next control, and after the last adds a row. */
  declare enterAdds?: boolean;
  /** A new row that is left wholly blank is neither judged nor sent. */
  declare skipBlank?: boolean;

  readonly #rows = new Rows(this, {
    onChange: (order, changed) => this.#afterChange(order, changed),
    dispatch: (event) => pageMemory.afterRestoring(() => this.dispatchEvent(event)),
  });
  readonly #memory = new ListMemory(this, this.#rows, pageMemory);
  readonly #firstRows = new FirstRows();
  readonly #ownHistory = new UndoHistory(() => this.#afterHistoryChange());
  readonly #undoNotice = new UndoNotice(this, {
    wording: () => this.#wording(),
    hasRedoButton: () => this.#tools.hasButton('redo'),
  });
  readonly #tools: RowTools = {
    host: this,
    steps: this.#rows,
    history: () => (this.#keeper ?? this).#ownHistory,
    hasButton: (direction) => [this, this.#keeper ?? this].some((host) => hasHistoryButton(host, direction)),
    undoNotice: this.#undoNotice,
    wording: () => this.#wording(),
    say: (key, index = 0) => announce(this.#speaker, this.#wording().text(`form.${key}`, { position: index + 1 })),
    speaker: () => this.#speaker,
  };
  readonly #parts = new JoinedParts<RowTools, RowsHooks>(this, 'validated-rows', this.#tools);
  readonly #blankRows = new BlankRows(this.#tools);
  /** Notices rows that another script adds, removes or drags, and a template that comes late. */
  readonly #observer = new MutationObserver((records) => this.#prepare(records));
  /** Notices a morph that puts the buttons back as the server drew them. */
  readonly #attributeObserver = new MutationObserver((records) => this.#prepare(records));
  #connection: AbortController | undefined;
  /** `drawn` once the rows that the page came with are there. */
  #stage: 'empty' | 'drawn' = 'empty';

  constructor() {
    super();
    this.addEventListener('click', (event) => pressButton(this.#tools, event));
    watchEnterKey(this.#tools);
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    watchUndoKeys(this.#tools, signal);
    const start = (): void => {
      this.#undoNotice.remove();
      this.#parts.start(signal);
      this.#blankRows.start(signal);
      this.#watchSending(signal);
      this.#prepare();
      this.requestUpdate();
      if (!findAround(this, 'validated-rows')) this.#memory.start(signal);
    };
    // With the script in the head, the rows that the server drew are not there yet.
    if (document.readyState === 'loading') document.addEventListener('readystatechange', start, { once: true, signal });
    else start();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    this.#attributeObserver.disconnect();
    this.#observer.disconnect();
  }

  /** @internal */
  protected override async getUpdateComplete(): Promise<boolean> {
    const isComplete = await super.getUpdateComplete();
    await this.#parts.arrival();
    return isComplete;
  }

  /** @internal */
  protected override updated(changed: PropertyValues): void {
    if (document.readyState === 'loading') return;
    this.#parts.look();
    if (changed.size) this.#prepare();
    try {
      this.#checkMarkup();
    } catch (error) {
      reportProblem(this, error);
    }
  }

  /** The rows, in page order. */
  get rows(): HTMLElement[] {
    return this.#rows.list()?.rows ?? [];
  }

  /** Adds a row at the end and gives it, unless there are `max` already. `values` are the row's own, by their names. */
  addRow(values?: object): HTMLElement | undefined {
    const list = this.#rows.list();
    const index = list?.rows.length ?? Infinity;
    if (!list || index >= (this.max ?? Infinity)) return undefined;
    const fill = (row: HTMLElement): void => fillNewRow(row, index, this.#valuesOf(values), list.template);
    // As a listener, it is given an event.
    return this.#rows.add(list, 1, isPlainObject(values) ? fill : undefined)[0];
  }

  /** Removes a row, unless there are only `min`. Tells whether it did. */
  removeRow(row: HTMLElement): boolean {
    const list = this.#rows.list();
    if (!list?.rows.includes(row) || list.rows.length <= (this.min ?? 0)) return false;
    const undo = removeUndoably(this.#tools, list, row);
    // With no button for it, only the keys can undo, and then only the latest removal.
    if (!this.#keeper) this.#ownHistory.clear();
    this.#tools.history().add(undo);
    return true;
  }

  /** Moves a row to an index. Tells whether it did. */
  moveRow(row: HTMLElement, index: number): boolean {
    const list = this.#rows.list();
    if (!list?.rows.includes(row) || (list.rows[index] ?? row) === row) return false;
    this.#rows.move(list, row, index);
    return true;
  }

  #checkMarkup(): void {
    const hasTemplate = ownDescendants(this, 'template').length > 0;
    if (!hasTemplate && this.firstElementChild) throw new DefinitionError('it needs a <template> that holds one row.');
    if (hasTemplate && !this.#rows.list())
      throw new DefinitionError('its <template> must hold exactly one element: the row.');
    if (this.keep) inAttribute('keep', () => expectOneOf(this.keep!, ['on', 'off']));
    const values = fromJson('values', this.values ?? {});
    // An empty list is how PHP writes an empty map.
    if (!isBranch(values) || (Array.isArray(values) && values.length))
      throw new DefinitionError('"values" must be the data from the form\'s root, as in { "people": [...] }.');
  }

  #prepare(records: MutationRecord[] = []): void {
    if (!this.isConnected) return;
    let list = this.#rows.list();
    if (list) {
      this.#rows.catchUp(
        list,
        records.flatMap(({ addedNodes }) => [...addedNodes]),
      );
      list = this.#makeFirstRows();
      prepareRegion(this.#speaker);
      markButtons(this.#tools, list.rows);
    }
    this.#attributeObserver.disconnect();
    this.#attributeObserver.observe(this, {
      subtree: true,
      attributeFilter: ['type', 'aria-disabled'],
    });
    this.#observer.disconnect();
    for (const target of [this, list?.parent ?? this]) this.#observer.observe(target, { childList: true });
  }

  #makeFirstRows(): RowList {
    const present = (): RowList => this.#rows.list()!;
    this.#firstRows.noteDrawn(present());
    const made = isBranch(this.values) ? this.#firstRows.fill(present(), this.#valuesOf(this.values)) : [];
    this.#firstRows.fillUpTo(present(), Math.min(this.min ?? 0, this.max ?? Infinity));
    const list = present();
    this.#rows.catchUp(list, []);
    this.#memory.noteRows(list, made);
    this.#blankRows.noteRows(list);
    if (this.#stage === 'drawn') this.#rows.tell('add', made, list.rows);
    this.#stage = 'drawn';
    return list;
  }

  #valuesOf(data: unknown): Values {
    const form = this.closest('validated-form');
    const nameStyle = form?.nameStyle ?? form?.definition?.nameStyle ?? form?.getAttribute('name-style');
    return { data, keysOf: nameStyle === 'dots' ? splitDotName : parseInputName };
  }

  /** The list whose history has this one's removals and pastes: the nearest with a button for that, or else with `paste`. */
  get #keeper(): ValidatedRows | undefined {
    if (hasHistoryButton(this, 'undo')) return this;
    const outer = findAround(this, 'validated-rows');
    return (outer instanceof ValidatedRows ? outer.#keeper : undefined) ?? (this.paste ? this : undefined);
  }

  #afterHistoryChange(): void {
    const inner = findAll(this, 'validated-rows').filter((one) => one instanceof ValidatedRows);
    for (const list of [this, ...inner].filter((one) => one.#tools.history() === this.#ownHistory)) {
      markHistoryButtons(list.#tools);
      if (!this.#ownHistory.has('redo')) list.#undoNotice.remove();
    }
  }

  #watchSending(signal: AbortSignal): void {
    const forget = (): void => {
      this.#ownHistory.clear();
      for (const part of this.#parts.hooks) part.onSent?.();
    };
    // A paste that has made the form too large to send is the very thing to take back.
    const onSent = (event: Event): void => {
      if (event.target === this.closest('form')) afterListeners(event, () => wasHeldBack(event) || forget());
    };
    for (const type of ['submit', 'reset'])
      this.getRootNode().addEventListener(type, onSent, { capture: true, signal });
  }

  #afterChange(order: HTMLElement[], changed: HTMLElement[]): void {
    for (const row of changed) this.#firstRows.noteAdded(row);
    markButtons(this.#tools, order, changed.length === 1 ? changed[0] : undefined);
    this.#blankRows.noteAdded(changed);
    this.#undoNotice.noteChange();
    for (const part of this.#parts.hooks) part.onChange?.();
    this.#observer.takeRecords();
    this.#attributeObserver.takeRecords();
  }

  /** The element whose live region this one shares. */
  get #speaker(): Element {
    const outer = findAround(this, 'validated-rows');
    return this.closest('validated-form') ?? (outer instanceof ValidatedRows ? outer.#speaker : this);
  }

  #wording(): Wording {
    const form = this.closest('validated-form');
    const catalog = form?.catalog ?? form?.definition?.catalog;
    return new Wording([], [typeof catalog === 'object' ? catalog : {}, ...localesFor(this)]);
  }
}
