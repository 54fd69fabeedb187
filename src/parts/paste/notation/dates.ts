// Reads dates as spreadsheets show them: `3/14/2031`, `14.03.31`, `14 Mar 2031`, `2031年3月14日 9:30`.
import { inPlainCharacters } from './characters.js';
import { DateWords, wordsIn } from './date-words.js';
import type { Notation, Way } from './notation.js';

type Unit = 'day' | 'month' | 'year';

const ISO_ORDER: Unit[] = ['year', 'month', 'day'];
const LONGEST = 100;

/** A year of two digits is taken to be in the past, or at most this many years ahead. */
const YEARS_AHEAD = 20;

/** Any other year is more likely one of the Islamic or the Buddhist calendar, which a sheet shows with no sign of that. */
const YEARS = { first: 1600, last: 2399 };

function ordersOf(locales: string[]): Unit[][] {
  const orders = locales.map((locale) =>
    new Intl.DateTimeFormat(locale, { calendar: 'gregory' })
      .formatToParts(0)
      .flatMap(({ type }) => ISO_ORDER.find((unit) => unit === type) ?? []),
  );
  return [...new Map(orders.map((order) => [`${order}`, order])).values()];
}

const twoDigits = (number: number | string): string => `${number}`.padStart(2, '0');

const TIME = /(?:^|[ T])(\d\d?):([0-5]\d)(:[0-5]\d)?(?: ?([ap])\.? ?m\.?)?$/i;

/** The time of day at a text's end, as `14:30`, and what stands before that. */
export function splitTime(cell: string): { rest: string; time?: string } {
  const text = inPlainCharacters(cell);
  const found = TIME.exec(text);
  const [, hours = '', minutes, seconds = '', half] = found ?? [];
  if (!found || Number(hours) > (half ? 12 : 23)) return { rest: text };
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hours;
  return { rest: text.slice(0, found.index), time: `${twoDigits(hour)}:${minutes}${seconds}` };
}

/** A date's numbers in the order in which they are written, and its month if that is a word. */
interface Written {
  numbers: string[];
  month: number | undefined;
}

function writtenIn(text: string, dateWords: () => DateWords): Written | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  if (text.length > LONGEST || /[^\p{L}\p{M}\d ./,،()-]/u.test(text)) return undefined;
  const words = wordsIn(text.replace(/(?<=\d)(?:st|nd|rd|th|er|º)(?!\p{L})/giu, ''));
  const name = numbers.length === 2 ? words.findLast((word) => dateWords().monthOf(word)) : undefined;
  const isWhole = numbers.length === (name ? 2 : 3);
  if (!isWhole || !words.every((word) => word === name || dateWords().isFiller(word))) return undefined;
  return { numbers, month: name ? dateWords().monthOf(name) : undefined };
}

function readDate({ numbers, month: named }: Written, order: Unit[], lastYear: number): string | undefined {
  // With its year first, or its month in words and its year in full, a date is the same in every country.
  const isYearFirst = numbers[0]!.length === 4;
  const ownOrder = isYearFirst ? ISO_ORDER : named && numbers[1]!.length === 4 ? [...ISO_ORDER].reverse() : order;
  const units = ownOrder.filter((unit) => !named || unit !== 'month');
  const [year = '', month = `${named}`, day = ''] = ISO_ORDER.map((unit) => numbers[units.indexOf(unit)]);
  if (!/^\d\d(?:\d\d)? \d\d? \d\d?$/.test(`${year} ${month} ${day}`)) return undefined;
  const fullYear = year.length === 4 ? year : lastYear - ((lastYear - Number(year)) % 100);
  if (+fullYear < YEARS.first || +fullYear > YEARS.last) return undefined;
  const date = `${fullYear}-${twoDigits(month)}-${twoDigits(day)}`;
  // An engine may roll 30 February over into March.
  return new Date(date).getUTCDate() === Number(day) ? date : undefined;
}

/** The ways in which these locales write dates. Each gives `2031-03-14`, or with a time `2031-03-14T09:30`. */
export function dateNotation(locales: string[], thisYear: number): Notation {
  let words: DateWords | undefined;
  const dateWords = (): DateWords => (words ??= new DateWords(locales));
  const wayOf =
    (order: Unit[], lastYear: number): Way =>
    (text) => {
      const { rest, time } = splitTime(text);
      const written = writtenIn(rest, dateWords);
      const date = written && readDate(written, order, lastYear);
      return date && time ? `${date}T${time}` : date;
    };
  return {
    ways: [thisYear + YEARS_AHEAD, thisYear].flatMap((last) => ordersOf(locales).map((order) => wayOf(order, last))),
    isIncomplete: (text) => !/\d{4}/.test(inPlainCharacters(text)),
  };
}
