import { setValues } from '../../../page/dom/control-values.js';
import { type Control, nameOf } from '../../../page/dom/controls.js';
import { shownBy, showValues } from '../../widgets/widget-values.js';
import { fillTogether, tellOfValue } from './filling.js';
import { columnsOf } from './row-columns.js';
import { controlsOf, innerLists, isRecordId, withoutDigits } from './row-controls.js';
import { RowList } from './row-list.js';
import type { RowsHost, RowTools } from './row-tools.js';

/** By its name too, since a "show" button makes it a text. */
const isPassword = (control: Control): boolean =>
  /pass(?:word|wd|phrase)/i.test(`${control.type} ${control.getAttribute('autocomplete')} ${nameOf(control)}`);

/** `ids[]`, `item_id[]`, `p[0][PersonId]`. */
const ANY_ID = /(?:(?:^|[\W_])ids?|[a-z]I[dD]s?)\W*$/;

/** Where a row has no plain `id`, any hidden id may be its record's. A copy with that id would overwrite the record. */
function ownIdsAmong(controls: Control[]): Control[] {
  const plain = controls.filter(isRecordId);
  return plain.length
    ? plain
    : controls.filter((one) => one.type === 'hidden' && ANY_ID.test(withoutDigits(nameOf(one))));
}

/** Pairs each control of a copy with the one that it is to take its values from. */
function pairsOf(from: RowList, source: HTMLElement, into: RowList, copy: HTMLElement): [Control, Control][] {
  const sources = columnsOf(from, source);
  const written = columnsOf(into, into.template.root);
  const ownIds = ownIdsAmong(controlsOf(from.partsOf(source)));
  return [...columnsOf(into, copy)].flatMap(([key, column]) => {
    const [first] = column;
    // The template gives such a control its row's own number, as it does a position or a radio that all rows share.
    const isNumbered = /\{[ijkn]\}/.test(written.get(key)?.[0].getAttribute('value') ?? '');
    const origins = sources.get(key);
    if (!origins || isNumbered || first.type === 'file' || ownIds.includes(origins[0]) || isPassword(origins[0]))
      return [];
    return column.flatMap((control): [Control, Control][] => {
      const origin = column.length > 1 ? origins.find(({ value }) => value === control.value) : origins[0];
      return origin ? [[control, origin]] : [];
    });
  });
}

/** A widget may have fetched the chosen option, whose text the copy then lacks. */
function copyOptions(control: Control, origin: Control): void {
  if (!(control instanceof HTMLSelectElement)) return;
  for (const { text, value } of origin.selectedOptions ?? []) {
    if (![...control.options].some((option) => option.value === value)) control.add(new Option(text, value));
  }
}

/** Fills a row that is on the page, and makes its inner rows as a person would. Gives the controls that were set. */
function fillCopy(from: RowList, source: HTMLElement, into: RowList, copy: HTMLElement): Control[] {
  const controls = pairsOf(from, source, into, copy).map(([control, origin]) => {
    copyOptions(control, origin);
    showValues(control, shownBy(origin));
    tellOfValue(control);
    return control;
  });
  const copies = innerLists(copy) as RowsHost[];
  for (const [turn, inner] of innerLists(source).entries()) {
    const innerFrom = RowList.of(inner);
    const host = copies[turn];
    if (!innerFrom || !host) continue;
    // A hidden row is one that the person has marked for deletion.
    const shown = innerFrom.rows.filter((row) => getComputedStyle(row).display !== 'none');
    for (const [index, row] of shown.entries()) {
      const innerCopy = host.rows[index] ?? host.addRow();
      if (innerCopy) controls.push(...fillCopy(innerFrom, row, RowList.of(host)!, innerCopy));
    }
  }
  return controls;
}

/** Puts a copy after a row, unless there are `max` rows. It is made from the template, so it has no record and no widgets. */
export function copyRow({ host, steps }: RowTools, source: HTMLElement): HTMLElement | undefined {
  const list = steps.list()!;
  if (list.rows.length >= (host.max ?? Infinity)) return undefined;
  const count = list.rows.length;
  const copy = list.template.create(`${count}`, count);
  const fill = (): Control[] => {
    // Filled before the page hears of it, for a widget that reads its control only when it is set up.
    for (const [control, origin] of pairsOf(list, source, list, copy)) {
      copyOptions(control, origin);
      setValues(control, shownBy(origin));
    }
    const numbers = { ...list.numbersOf(source), key: `${count}`, position: count };
    steps.insert(list, { parts: [copy], numbers }, list.rows.indexOf(source) + 1);
    const present = steps.list()!;
    return fillCopy(present, source, present, copy);
  };
  void fillTogether(host, fill, { judges: false });
  return copy;
}
