import type { Key } from '../basics/paths.js';
import { isNumeric } from '../php/numbers.js';
import { upperFirst } from '../php/text.js';

const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
const ROW = new RegExp(`^(?:(${ORDINALS.join('|')})-)?(index|position|ordinal-position)`, 'i');
const SMALL_LETTER = /[a-z]/;

/** A placeholder's value, or nothing to leave it as it is written. */
export type Filler = (name: string) => string | number | undefined;

/** A word after a colon, and the text that follows it. */
interface Placeholder {
  word: string;
  lowerCase: string;
  /** Set for `:index`, `:second-position` and the like. `length` is how much of the word spells that. */
  row: { nth: number; kind: string; length: number } | undefined;
  /** Whether it is `:Attribute`. Most messages begin with that, so it is spared the search for a name. */
  isSubject: boolean;
  textAfter: string;
}

const ordinal = (number: number): string =>
  number + ((number % 100 < 11 || number % 100 > 13 ? ['st', 'nd', 'rd'][(number % 10) - 1] : '') || 'th');

function toPlaceholder(word: string, textAfter: string): Placeholder {
  const lowerCase = word.toLowerCase();
  const [spelling, nth = 'first', kind] = ROW.exec(lowerCase) ?? [];
  const row = spelling ? { nth: ORDINALS.indexOf(nth), kind: kind!, length: spelling.length } : undefined;
  return { word, lowerCase, row, isSubject: word === 'Attribute', textAfter };
}

/** A row's number, from the numeric keys of a path. */
function fillRow({ word, row }: Placeholder, keys: readonly Key[]): string | undefined {
  const key = row && keys.filter(isNumeric)[row.nth];
  if (!row || key === undefined) return;
  const index = parseInt(`${key}`);
  const number = row.kind === 'index' ? index : row.kind === 'position' ? index + 1 : ordinal(index + 1);
  return number + word.slice(row.length);
}

/** `:NAME` is all in capitals, and `:Name` begins with one. */
function recase(value: string, written: string): string {
  if (!SMALL_LETTER.test(written)) return value.toUpperCase();
  return upperFirst(value);
}

/** As in Laravel, a placeholder may run straight into other letters, and its own case sets that of its value. */
function fillNamed({ word, lowerCase, isSubject }: Placeholder, filler: Filler): string | undefined {
  const subject = isSubject ? filler('attribute') : undefined;
  if (subject !== undefined) return upperFirst(`${subject}`);
  for (let length = word.length; length > 0; length--) {
    const written = word.slice(0, length);
    const exact = filler(written);
    if (exact !== undefined) return exact + word.slice(length);
    const value = word === lowerCase ? undefined : filler(lowerCase.slice(0, length));
    if (value !== undefined) return recase(`${value}`, written) + word.slice(length);
  }
  return undefined;
}

/** A message with placeholders, taken apart once. */
export class Template {
  readonly #start: string;
  readonly #placeholders: Placeholder[] = [];

  constructor(text: string) {
    const parts = text.split(/:([a-z][\w-]{0,40})/i);
    this.#start = parts[0]!;
    for (let index = 1; index < parts.length; index += 2)
      this.#placeholders.push(toPlaceholder(parts[index]!, parts[index + 1]!));
  }

  /** Fills it in one pass, so that no value is ever read as a placeholder. */
  fill(keys: readonly Key[], filler: Filler): string {
    let text = this.#start;
    for (const placeholder of this.#placeholders) {
      text += fillRow(placeholder, keys) ?? fillNamed(placeholder, filler) ?? `:${placeholder.word}`;
      text += placeholder.textAfter;
    }
    return text;
  }
}
