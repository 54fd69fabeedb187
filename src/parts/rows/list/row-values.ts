import { type Branch, childOf, isBranch, put, valueAt } from '../../../engine/basics/tree.js';
import { addMissingOptions } from '../../../page/dom/control-values.js';
import { type Control, isChoice, isControl, nameOf } from '../../../page/dom/controls.js';
import { findWithin } from '../../../page/dom/traversal.js';
import { RowList } from './row-list.js';
import type { RowTemplate } from './row-template.js';

/** A form's data, and how its controls' names spell paths. */
export interface Values {
  data: unknown;
  keysOf(name: string): string[];
  /** Where names end in `[]`: the index of this row's items. */
  firstItem?: number;
}

const SPELLINGS = { true: ['1', 'true', 'on', 'yes'], false: ['0', 'false', 'off', 'no'] };

const textOf = (value: unknown): string =>
  typeof value === 'boolean' ? `${+value}` : isBranch(value) ? '' : `${value ?? ''}`;

/** The texts that a choice's own value can be, to be chosen by this one. */
const choicesIn = (value: unknown): string[] =>
  (isBranch(value) ? Object.values(value) : [value]).flatMap((item) =>
    typeof item === 'boolean' ? SPELLINGS[`${item}`] : textOf(item),
  );

function fillSelect(select: HTMLSelectElement, value: unknown): void {
  const wanted = choicesIn(value);
  for (const option of select.options) option.defaultSelected = wanted.includes(option.value);
  if (typeof value === 'boolean') return;
  for (const option of addMissingOptions(select, wanted)) option.defaultSelected = true;
}

/** Sets a control's default, as markup does, so that a reset comes back to it. */
function fillControl(control: Control, value: unknown): void {
  if (isChoice(control)) {
    const own = control.getAttribute('value') ?? 'on';
    const isOn = control.type !== 'radio' && [own, textOf(value)].every((text) => SPELLINGS.true.includes(text));
    control.toggleAttribute('checked', isOn || (value != null && choicesIn(value).includes(own)));
  } else if (value === undefined || control.type === 'file') return;
  else if (control instanceof HTMLSelectElement) fillSelect(control, value);
  else if (control instanceof HTMLTextAreaElement) control.defaultValue = textOf(value);
  else control.setAttribute('value', textOf(value));
}

function fillRow(row: HTMLElement, values: Values): void {
  const controls = findWithin(row, '[name]').filter(isControl);
  const choices = controls.filter(isChoice).map(nameOf);
  const counts = new Map<string, number>();
  for (const control of controls) {
    const name = nameOf(control);
    // The hidden input before a checkbox is what "not ticked" sends.
    if (control.type === 'hidden' && choices.includes(name)) continue;
    const keys = values.keysOf(name);
    const choosesAmongItems = isChoice(control) || control.multiple;
    const count = choosesAmongItems ? 0 : (counts.get(name) ?? 0);
    counts.set(name, count + 1);
    const itemKey = `${count + (values.firstItem ?? 0)}`;
    const path = choosesAmongItems && !keys.at(-1) ? keys.slice(0, -1) : keys;
    fillControl(
      control,
      valueAt(
        values.data,
        path.map((key) => key || itemKey),
      ),
    );
  }
  for (const inner of findWithin(row, 'validated-rows')) {
    const list = RowList.of(inner);
    if (!list || list.rows.length) continue;
    let last: HTMLElement | undefined;
    for (const [position, key] of rowKeysIn(values, list.template).entries()) {
      const nested = rowFrom(values, list.template, key, position);
      list.insert(nested, last);
      last = nested;
    }
  }
}

/** Which of the keys of a template's name is the row's. */
const rowDepthIn = (keys: string[], template: RowTemplate): number =>
  keys.findIndex((key) => (template.hasKeyedNames ? /\{[ijk]\}/.test(key) : !key));

/** The keys of the rows that the data has under any of a template's names. */
export function rowKeysIn({ data, keysOf }: Values, template: RowTemplate): string[] {
  /** By the path in the data that each was found in. */
  const found = new Map<string, string>();
  for (const name of template.names) {
    const keys = keysOf(name);
    const depth = rowDepthIn(keys, template);
    const rows = depth < 0 ? undefined : valueAt(data, keys.slice(0, depth));
    if (!isBranch(rows)) continue;
    // The key can be part of a flat name, as in `tool-3-name`.
    const [before = '', after = ''] = keys[depth]!.split(/\{[ijk]\}/);
    for (const key of Object.keys(rows)) {
      const isRow = key.startsWith(before) && key.endsWith(after) && childOf(rows, key) !== undefined;
      const rowKey = key.slice(before.length, key.length - after.length);
      const path = `${keys.slice(0, depth)} ${key}`;
      // `item_0_qty` fits both `item_{i}` and `item_{i}_qty`. The closer fit leaves the shorter key.
      if (isRow && rowKey && rowKey.length < (found.get(path)?.length ?? Infinity)) found.set(path, rowKey);
    }
  }
  return [...new Set(found.values())];
}

/** Makes the row that the data has under a key, with the rows within it. */
export function rowFrom(values: Values, template: RowTemplate, key: string, position: number): HTMLElement {
  const row = template.create(key, position);
  fillRow(row, { ...values, firstItem: template.hasKeyedNames ? 0 : +key });
  return row;
}

/** One row's own values, as the form's data would have them under a key: `{ name }` for `people[{i}][name]` or `name[{i}]`. */
function underKey({ data: own, keysOf }: Values, template: RowTemplate, key: string): Branch {
  const data: Branch = {};
  for (const name of template.names) {
    const keys = keysOf(name);
    const depth = rowDepthIn(keys, template);
    if (depth < 0) continue;
    const [before = '', after = ''] = keys[depth]!.split(/\{[ijk]\}/);
    const ownName = (after || before).replace(/^[-_]+|[-_]+$/g, '') || keys[depth - 1]!;
    let holder = data;
    for (const outer of keys.slice(0, depth)) {
      if (!isBranch(childOf(holder, outer))) put(holder, outer, {});
      holder = holder[outer] as Branch;
    }
    put(holder, before + key + after, keys[depth + 1] ? own : childOf(own, ownName));
  }
  return data;
}

/** Fills a row that has been made for `index`: from its own values, or from data in the form's shape that has one row. */
export function fillNewRow(row: HTMLElement, index: number, values: Values, template: RowTemplate): void {
  const [key] = rowKeysIn(values, template);
  if (key === undefined) {
    const data = underKey(values, template, `${index}`);
    return fillRow(row, { ...values, data, firstItem: template.hasKeyedNames ? 0 : index });
  }
  const keysOf = (name: string): string[] => {
    const found = template.hasKeyedNames ? template.scheme.find(name, 0) : undefined;
    return values.keysOf(found ? name.slice(0, found.index) + key + name.slice(found.index + found.key.length) : name);
  };
  fillRow(row, { data: values.data, keysOf });
}
