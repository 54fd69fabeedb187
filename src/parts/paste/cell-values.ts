// What a pasted cell means to the controls of its column. A text that could mean two things, or nothing, has no values.
import { type Control, isChoice } from '../../page/dom/controls.js';
import { isAccepted, isReadable } from '../widgets/widget-values.js';
import { fold, isBlankText } from './pasted-table.js';
import { type Column, isUnlocked, labelOf } from '../rows/list/row-columns.js';

/** With the words that spreadsheets have for true and false in the languages of our catalogs. */
const YES = /^(?:true|yes|y|1|x|on|✓|✔|wahr|ja|vrai|oui|verdadero|s[ií]|verdadeiro|sim|истина|да|是|はい|نعم)$/i;
const NO = /^(?:false|no|n|0|-|off|falsch|nein|faux|non|falso|n[aã]o|ложь|нет|否|いいえ|لا|)$/i;

interface Option {
  text: string;
  value: string;
}

const plain = (text: string): string => text.normalize().replace(/\s+/g, ' ').trim();
const inAnyCase = (text: string): string => plain(text).toLowerCase();
const withoutAccents = (text: string): string =>
  inAnyCase(text)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');

/** The value of the one option that a text names. What the person sees of an option counts before its value. */
function chosenBy(text: string, options: Option[]): string | undefined {
  for (const spell of [plain, inAnyCase, withoutAccents]) {
    for (const part of ['text', 'value'] as const) {
      const values = new Set(options.filter((option) => spell(option[part]) === spell(text)).map(({ value }) => value));
      if (values.size) return values.size === 1 ? [...values][0] : undefined;
    }
  }
  return undefined;
}

function allChosenBy(text: string, options: Option[], { several }: { several: boolean }): string[] | undefined {
  const whole = chosenBy(text, options);
  if (whole !== undefined) return [whole];
  if (isBlankText(text)) return [];
  const values = several ? text.split(/[,;\n]/).map((part) => chosenBy(part, options)) : [undefined];
  return values.includes(undefined) ? undefined : (values as string[]);
}

function ticksFor(column: Column, text: string): string[][] | undefined {
  const [first, second] = column;
  if (!second && YES.test(text.trim())) return [[`${first.value}`]];
  if (!second && NO.test(text.trim())) return [[]];
  const options = column.filter(isUnlocked).map((control) => ({ text: labelOf(control), value: `${control.value}` }));
  const chosen = allChosenBy(text, options, { several: first.type !== 'radio' });
  return chosen && column.map(({ value }) => chosen.filter((one) => one === value));
}

function optionsFor(select: HTMLSelectElement, text: string): string[] | undefined {
  const options = [...select.options].filter((option) => !option.matches(':disabled') || !option.value);
  const chosen = allChosenBy(text, options, { several: select.multiple });
  // A select with no blank option cannot be blank, and keeps its choice.
  return chosen?.length === 0 && !select.multiple ? [select.value] : chosen;
}

/** An input empties, or changes, a text that is not of its type. */
function textFor(input: HTMLInputElement, text: string): string | undefined {
  const line = text.replace(/\n/g, ' ');
  if (/^(?:text|search|tel|password|hidden)$/.test(input.type)) return line;
  const probe = input.cloneNode() as HTMLInputElement;
  probe.value = line.trim();
  const isKept = input.type === 'datetime-local' ? !!probe.value : probe.value === line.trim();
  return isKept || isBlankText(line) ? probe.value : undefined;
}

function valuesForOne(control: Control, text: string): string[] | undefined {
  if (control instanceof HTMLSelectElement) return optionsFor(control, text);
  const { maxLength = -1 } = control as HTMLInputElement;
  const value = control instanceof HTMLInputElement ? textFor(control, text) : text;
  if (value === undefined || (maxLength >= 0 && value.length > maxLength)) return undefined;
  // An editor would take these for markup.
  if (isReadable(control) && /<|&#?\w+;/.test(value)) return undefined;
  return !value || isAccepted(control, value) ? [value] : undefined;
}

/** For each control of a column, the values that a cell gives it. */
export function valuesFor(column: Column, text: string): string[][] | undefined {
  if (isChoice(column[0])) return ticksFor(column, text);
  const values = valuesForOne(column[0], text);
  return values && [values];
}

/** Whether a mask has kept all the letters and digits that it was given. */
export const keepsAllOf = (shown: string[], given: string[]): boolean =>
  given.every((text) => shown.some((one) => fold(one).includes(fold(text))));
