import { defaultsOf } from '../../../page/dom/control-values.js';
import { type Control, controlsWithin, isChoice, isControl, nameOf, valuesOf } from '../../../page/dom/controls.js';
import { SKIPPED_MARK } from '../../../page/dom/own-nodes.js';
import { closest, comesBefore, elementsOf, findAll, holds } from '../../../page/dom/traversal.js';
import { isReadable, shownBy } from '../../widgets/widget-values.js';
import { columnsOf } from './row-columns.js';
import { controlsOf, innerLists } from './row-controls.js';
import { RowList } from './row-list.js';
import type { RowTools } from './row-tools.js';

type Reading = (control: Control) => string[];

const isEmpty = (values: string[]): boolean => values.every((text) => !text.trim());

const presentValuesOf: Reading = (control) =>
  control.files ? [...control.files].map(({ name }) => name) : shownBy(control);

const NUMBER = /^\{[ijkn]\}$/;

/** Gives a test of whether a row, and each within it, holds nothing but what the template gives any row. */
function blanknessIn(list: RowList, read: Reading): (row: HTMLElement) => boolean {
  const written = columnsOf(list, list.template.root);
  const allDefaults = new Set([...written.values()].flat().map((control) => `${defaultsOf(control)}`));
  const isAsWritten = (row: HTMLElement, control: Control): boolean => {
    const values = `${read(control)}`;
    // Most rows are not blank, and this tells so at their first value.
    if (control.type !== 'hidden' && !allDefaults.has(values)) return false;
    const [key = '', column] = [...columnsOf(list, row)].find(([, controls]) => controls.includes(control)) ?? [];
    const original = written.get(key)?.[column!.indexOf(control)];
    return !!original && (`${defaultsOf(original)}` === values || NUMBER.test(`${defaultsOf(original)}`));
  };
  const hasBlankRows = (host: Element): boolean => {
    const inner = RowList.of(host);
    return !inner || inner.rows.every(blanknessIn(inner, read));
  };
  return (row) =>
    controlsOf(list.partsOf(row)).every((control) => isEmpty(read(control)) || isAsWritten(row, control)) &&
    innerLists(row).every(hasBlankRows);
}

/** An editor that no adapter knows may hold a text that its control does not. */
const mayHideText = (row: HTMLElement): boolean =>
  !controlsWithin(row).some(isReadable) &&
  findAll(row, 'iframe,[contenteditable]').some((editor) => editor.localName === 'iframe' || editor.textContent.trim());

/** Takes the entries of skipped controls out of a form's data. Under a name that rows share, that goes by their order. */
function omitSkipped(form: HTMLFormElement, data: FormData, skipped: Control[]): void {
  const sending = new Set(skipped.filter((control) => nameOf(control) && (!isChoice(control) || control.checked)));
  const names = new Set([...sending].map(nameOf));
  const omitted = new Map([...names].map((name) => [name, [] as boolean[]]));
  for (const control of elementsOf(form).filter(isControl)) {
    const turns = control.matches(':disabled') ? undefined : omitted.get(nameOf(control));
    turns?.push(...valuesOf(control).map(() => sending.has(control)));
  }
  const kept = [...data].filter(([name]) => omitted.get(name)?.shift() === false);
  for (const name of names) data.delete(name);
  for (const [name, value] of kept) data.append(name, value);
}

const WAIVED = 'data-required-unless-blank';

/** With no `<validated-form>`, the browser itself would refuse the submit for a skipped row's `required`. */
function waiveRequired(row: HTMLElement, isSkipped: boolean): void {
  for (const control of findAll(row, isSkipped ? '[required]' : `[${WAIVED}]`)) {
    if (!isSkipped && control.closest(`[${SKIPPED_MARK}]`)) continue;
    control.toggleAttribute(WAIVED, isSkipped);
    control.toggleAttribute('required', !isSkipped);
  }
}

/** With `skip-blank`, marks the new rows that are wholly blank, and keeps them out of what the form sends. */
export class BlankRows {
  readonly #tools: RowTools;
  /** For each row that has been seen, whether it stands for no stored record. */
  readonly #isNew = new WeakMap<Element, boolean>();
  #blank = new Set<HTMLElement>();
  #isDue = false;

  constructor(tools: RowTools) {
    this.#tools = tools;
  }

  start(signal: AbortSignal): void {
    const { host } = this.#tools;
    const root = host.getRootNode();
    const options = { capture: true, signal };
    const inForm = (listener: (event: Event) => void) => (event: Event) => {
      const isOurs = holds(event.target as Node, host) || event.target === closest(host, 'form');
      if (host.skipBlank && isOurs) listener(event);
    };
    for (const type of ['input', 'change']) host.addEventListener(type, (event) => this.#onEdit(event), options);
    // After the page's own listeners, which may write an editor's control.
    root.addEventListener('validated-collect', inForm(this.#closeGaps), { signal });
    root.addEventListener('submit', inForm(this.#closeGaps), options);
    root.addEventListener('formdata', inForm(this.#omitFrom), options);
  }

  /** Notes rows that the page has drawn or given `values`. Such a row is new only if it came with nothing. */
  noteRows(list: RowList): void {
    if (!this.#tools.host.skipBlank) return this.#markSoon();
    const cameBlank = blanknessIn(list, defaultsOf);
    for (const [index, row] of list.rows.entries()) {
      if (this.#isNew.has(row)) continue;
      const hasOwnKey = (list.keyOf(row) ?? `${index}`) !== `${index}`;
      this.#isNew.set(row, !hasOwnKey && cameBlank(row));
    }
    this.#markSoon();
  }

  /** Of the rows that have changed, those that were not seen before have just been added. */
  noteAdded(rows: HTMLElement[]): void {
    for (const row of this.#tools.host.skipBlank ? rows : []) if (!this.#isNew.has(row)) this.#isNew.set(row, true);
    this.#markSoon();
  }

  /** A script fills a row in the task that adds it. */
  #markSoon(): void {
    if (this.#isDue || !(this.#tools.host.skipBlank || this.#blank.size)) return;
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      this.#mark();
    });
  }

  /** A keystroke matters only if it fills a blank row, or empties its control. A choice may be the template's. */
  #onEdit({ target }: Event): void {
    if (!this.#tools.host.skipBlank) return;
    const row = closest(target as Element, `[${SKIPPED_MARK}]`);
    // At once, since the form is about to judge the edit.
    row?.removeAttribute(SKIPPED_MARK);
    const control = target as Control;
    const isInBlank = this.#blank.size > 0 && [...this.#blank].some((one) => holds(one, control));
    if (
      isInBlank ||
      !isControl(control) ||
      isEmpty(presentValuesOf(control)) ||
      !control.matches('input,textarea') ||
      isChoice(control)
    )
      this.#markSoon();
  }

  /** Gives the skipped rows. The first blank ones stay, if there would otherwise be fewer than `min`. */
  #mark(list = this.#tools.steps.list()): HTMLElement[] {
    if (!list) return [];
    const { skipBlank, min = 0 } = this.#tools.host;
    const { rows } = list;
    const holdsNothing = blanknessIn(list, presentValuesOf);
    const isBlank = (row: HTMLElement): boolean => !!this.#isNew.get(row) && holdsNothing(row) && !mayHideText(row);
    const blank = skipBlank ? rows.filter(isBlank) : [];
    const skipped = new Set(blank.slice(Math.max(min - (rows.length - blank.length), 0)));
    this.#blank = new Set(blank);
    for (const row of rows) for (const part of list.partsOf(row)) part.toggleAttribute(SKIPPED_MARK, skipped.has(row));
    if (!closest(this.#tools.host, 'validated-form')) for (const row of rows) waiveRequired(row, skipped.has(row));
    return [...skipped];
  }

  /** A skipped row above one that is sent is removed, since some servers read a list only as far as its first gap. */
  readonly #closeGaps = (): void => {
    const list = this.#tools.steps.list();
    const skipped = this.#mark(list);
    const last = list?.rows.findLast((row) => !row.hasAttribute(SKIPPED_MARK));
    const gaps = skipped.filter((row) => last && comesBefore(row, last));
    if (gaps.length) this.#tools.steps.remove(list!, gaps);
  };

  readonly #omitFrom = (event: Event): void => {
    const list = this.#tools.steps.list();
    const skipped = this.#mark(list).flatMap((row) => list!.partsOf(row).flatMap(controlsWithin));
    const isInSkipped = !!this.#tools.host.closest(`[${SKIPPED_MARK}]`);
    if (skipped.length && !isInSkipped)
      omitSkipped(event.target as HTMLFormElement, (event as FormDataEvent).formData, skipped);
  };
}
