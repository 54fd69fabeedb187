import { inPlainCharacters } from './characters.js';

/** A text's words in lower case, with no accents. Chinese and Japanese have no spaces, so each character is one. */
export const wordsIn = (text: string): string[] =>
  inPlainCharacters(text)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .match(/\p{sc=Han}|[^\P{L}\p{sc=Han}]+/gu) ?? [];

/** `Mrz` is short for `März`. */
function isShortFor(word: string, name: string): boolean {
  let at = 0;
  for (const letter of name) if (letter === word[at]) at++;
  return word.length >= 3 && word[0] === name[0] && at === word.length;
}

const STYLES: Intl.DateTimeFormatOptions[] = [
  { weekday: 'long', day: 'numeric', month: 'long', year: 'numeric' },
  { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' },
  // Some languages have another form for a month that stands alone.
  { month: 'long' },
  { month: 'short' },
];

/** The words that some languages write in their dates. */
export class DateWords {
  readonly #months: [name: string, month: number][] = [];
  /** Weekdays, and words such as `de` and `年`. */
  readonly #others = new Set<string>();
  readonly #found = new Map<string, number | undefined>();

  constructor(locales: string[]) {
    for (const locale of locales) {
      for (const style of STYLES) {
        const format = new Intl.DateTimeFormat(locale, { ...style, calendar: 'gregory', timeZone: 'UTC' });
        // The first days of a year's months fall on all seven weekdays.
        for (let month = 1; month <= 12; month++) this.#learn(format.formatToParts(Date.UTC(2031, month - 1)), month);
      }
    }
  }

  #learn(parts: Intl.DateTimeFormatPart[], month: number): void {
    for (const { type, value } of parts) {
      const words = wordsIn(value);
      const name = type === 'month' && !/\p{Nd}/u.test(value) ? words.pop() : undefined;
      if (name) this.#months.push([name, month]);
      for (const word of words) this.#others.add(word);
    }
  }

  /** From 1. Nothing if it names no month, or could name two. */
  monthOf(word: string): number | undefined {
    if (!this.#found.has(word)) {
      const exact = this.#months.filter(([name]) => name === word);
      const fitting =
        exact.length || this.isFiller(word) ? exact : this.#months.filter(([name]) => isShortFor(word, name));
      this.#found.set(word, fitting.every(([, month]) => month === fitting[0]![1]) ? fitting[0]?.[1] : undefined);
    }
    return this.#found.get(word);
  }

  /** Whether a date is the same without it. `mar` is a month in English and a weekday in Spanish. */
  isFiller(word: string): boolean {
    return this.#others.has(word);
  }
}
