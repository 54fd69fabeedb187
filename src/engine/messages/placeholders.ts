import type { Key } from '../paths.js';
import { isNumeric } from '../php/numbers.js';
import { upperFirst } from '../php/text.js';

const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
const ROW = new RegExp(`^(?:(${ORDINALS.join('|')})-)?(index|position|ordinal-position)`, 'i');

/** A placeholder's value, or nothing to leave it as it is written. */
export type Filler = (name: string) => string | number | undefined;

const ordinal = (number: number): string =>
  number + ((number % 100 < 11 || number % 100 > 13 ? ['st', 'nd', 'rd'][(number % 10) - 1] : '') || 'th');

/** `:index`, `:position`, `:second-position` and so on, from the numeric keys of a path. */
function fillRow(word: string, keys: readonly Key[]): string | undefined {
  const match = ROW.exec(word);
  if (!match) return;
  const [name, nth = 'first', kind] = match.map((part: string | undefined) => part?.toLowerCase());
  const key = keys.filter(isNumeric)[ORDINALS.indexOf(nth)];
  if (key === undefined) return;
  const index = parseInt(`${key}`);
  return (kind === 'index' ? index : kind === 'position' ? index + 1 : ordinal(index + 1)) + word.slice(name!.length);
}

/** As in Laravel, a placeholder may run straight into other letters, and its own case sets that of its value. */
function fillNamed(word: string, filler: Filler): string | undefined {
  for (let length = word.length; length > 0; length--) {
    const written = word.slice(0, length);
    const exact = filler(written);
    const value = exact ?? filler(written.toLowerCase());
    if (value === undefined) continue;
    const recase = exact !== undefined ? String : written === written.toUpperCase() ? toUpperCase : upperFirst;
    return recase(`${value}`) + word.slice(length);
  }
  return undefined;
}

const toUpperCase = (text: string): string => text.toUpperCase();

/** Fills a message in one pass, so that no value is ever read as a placeholder. */
export function fill(template: string, keys: readonly Key[], filler: Filler): string {
  const parts = template.split(/:([a-z][\w-]{0,40})/i);
  let text = parts[0]!;
  for (let index = 1; index < parts.length; index += 2) {
    const word = parts[index]!;
    text += (fillRow(word, keys) ?? fillNamed(word, filler) ?? `:${word}`) + parts[index + 1];
  }
  return text;
}
