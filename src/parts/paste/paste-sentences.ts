// What the box says of a paste.
import type { Wording } from '../../engine/messages/wording.js';
import { isBlankText, type PastedTable } from './pasted-table.js';
import type { Pasting } from './pasting.js';
import { type Example, isConverted, type SheetValues } from './sheet-values.js';
import type { ShownColumn } from './shown-columns.js';

export interface Account {
  table: PastedTable;
  columns: ShownColumn[];
  pasting: Pasting;
  sheet: SheetValues;
  /** How many lines found no room in the list. */
  leftOut: number;
}

/** How many rows came, what was left out as a whole, and where the columns went if that may be a surprise. */
export function sentencesOn(
  { table, columns, pasting, sheet, leftOut }: Account,
  wording: Wording,
  locale: string,
): string[] {
  const sentences = [wording.text('form.pasted', { count: pasting.rows.length })];
  const say = (key: string, values: Record<string, string | number>): void =>
    void sentences.push(wording.text(`form.${key}`, values));
  const targets = table.columns.map((index) => columns[index]!);
  const passedOver = pasting.cells.filter(({ outcome, text }) => outcome === 'passedOver' && !isBlankText(text));
  const { leftOver } = table;

  if (leftOut) say('paste_full', { count: leftOut });
  if (table.isOrderInDoubt) say('paste_order', { values: targets.map(({ label }) => label).join(', ') });
  if (leftOver) say('paste_left_over', { text: leftOver.heading, attribute: columns[leftOver.column]!.label });
  if (table.isUnsplit && !isConverted(targets[0]!.type)) say('paste_unsplit', { attribute: targets[0]!.label });
  for (const { label } of new Set(passedOver.map(({ target }) => target))) say('paste_locked', { attribute: label });
  if (sheet.surprise) sentences.push(`${describeExamples([sheet.surprise], wording, locale)}.`);
  const types = targets.map(({ type }) => type);
  if (!leftOut && sheet.endsInTotal(table.rows, types))
    say('paste_total', { text: table.rows.at(-1)!.join(' ').trim() });
  if (table.extraColumns) say('paste_columns', { count: table.extraColumns });
  for (const text of table.unknownHeadings) say('paste_heading', { text });
  for (const text of table.titles) say('paste_title', { text });
  return sentences;
}

/** A number has no mark between its thousands here, and a date has its month in words, so that neither is in doubt. */
export function describeExamples(examples: Example[], wording: Wording, locale: string): string {
  const numbers = new Intl.NumberFormat(locale, { useGrouping: false, maximumFractionDigits: 20 });
  const dates = new Intl.DateTimeFormat(locale, { dateStyle: 'long', calendar: 'gregory', timeZone: 'UTC' });
  const described = examples.map(({ kind, text, value }) => {
    const shown = kind === 'number' ? numbers.format(Number(value)) : dates.format(new Date(value.slice(0, 10)));
    return wording.text('form.paste_reading', { text: text.trim(), value: shown });
  });
  return described.join('; ');
}
