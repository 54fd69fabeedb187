import type { Zone } from '../../engine/definition/rule.js';
import { escapeRegExp } from '../../engine/basics/paths.js';
import { dayStart, fullYear, hourOfDay, MONTHS, nameIndex, namePattern, WEEKDAYS } from './calendar.js';
import { looselyEqual } from '../../engine/php/loose-equality.js';
import { DAY, HOUR, instantOf, parseZone } from './time-zones.js';

type Part =
  'year' | 'month' | 'day' | 'ordinal' | 'hour' | 'minute' | 'second' | 'fraction' | 'meridiem' | 'zone' | 'stamp';

/** A letter of a format: the part that it sets, the text that it reads, and how it writes a wall time. */
type Letter = [part: Part | '', pattern: string, write: (wall: Date, zone: string) => string | number];

const pad = (value: number, width = 2): string => `${value}`.padStart(width, '0');
const SHORT = '\\d\\d?';
const ZONE = '[+-]\\d\\d?(?::?\\d\\d)?|[a-z][\\w/-]{0,40}';
const hour12 = (wall: Date): number => wall.getUTCHours() % 12 || 12;
const weekday = (wall: Date): string => WEEKDAYS[wall.getUTCDay()]!;
const monthName = (wall: Date): string => MONTHS[wall.getUTCMonth()]!;

/** A zone is written back as it was read, if that is the letter's way of writing it. */
const zoneLetter = (shape: RegExp, example: string): Letter => [
  'zone',
  ZONE,
  (_, zone) => (shape.test(zone) ? zone : example),
];

const LETTERS: Record<string, Letter> = {
  d: ['day', SHORT, (wall) => pad(wall.getUTCDate())],
  j: ['day', SHORT, (wall) => wall.getUTCDate()],
  D: ['', namePattern(WEEKDAYS), (wall) => weekday(wall).slice(0, 3)],
  l: ['', namePattern(WEEKDAYS), weekday],
  S: ['', 'st|nd|rd|th', (wall) => ['st', 'nd', 'rd'][((wall.getUTCDate() % 30) % 20) - 1] ?? 'th'],
  z: ['ordinal', '\\d{1,3}', (wall) => Math.floor((+wall - dayStart(wall.getUTCFullYear(), 1, 1)) / DAY)],
  m: ['month', SHORT, (wall) => pad(wall.getUTCMonth() + 1)],
  n: ['month', SHORT, (wall) => wall.getUTCMonth() + 1],
  M: ['month', namePattern(MONTHS), (wall) => monthName(wall).slice(0, 3)],
  F: ['month', namePattern(MONTHS), monthName],
  Y: ['year', '\\d{1,4}', (wall) => pad(wall.getUTCFullYear(), 4)],
  y: ['year', '\\d\\d', (wall) => pad(wall.getUTCFullYear() % 100)],
  a: ['meridiem', '[ap]m', (wall) => (wall.getUTCHours() < 12 ? 'am' : 'pm')],
  A: ['meridiem', '[ap]m', (wall) => (wall.getUTCHours() < 12 ? 'AM' : 'PM')],
  g: ['hour', '1[0-2]|0?\\d', hour12],
  h: ['hour', '1[0-2]|0?\\d', (wall) => pad(hour12(wall))],
  G: ['hour', SHORT, (wall) => wall.getUTCHours()],
  H: ['hour', SHORT, (wall) => pad(wall.getUTCHours())],
  i: ['minute', '\\d\\d', (wall) => pad(wall.getUTCMinutes())],
  s: ['second', '\\d\\d', (wall) => pad(wall.getUTCSeconds())],
  u: ['fraction', '\\d{1,6}', () => '000000'],
  v: ['fraction', '\\d{1,3}', () => '000'],
  U: ['stamp', '-?\\d{1,12}', (wall) => +wall / 1000],
  e: zoneLetter(/^(?:[+-]\d\d:\d\d|[A-Z]+|[A-Z].*\/[A-Z].*)$/, 'UTC'),
  T: zoneLetter(/^(?:[+-]\d\d:\d\d|[A-Z]+)$/, 'UTC'),
  O: zoneLetter(/^[+-]\d{4}$/, '+0000'),
  P: zoneLetter(/^[+-]\d\d:\d\d$/, '+00:00'),
  p: zoneLetter(/^(?!.00:00)[+-]\d\d:\d\d$/, 'Z'),
};

/** A format of PHP's `DateTime::createFromFormat`. Parts that it leaves out are those of 1970-01-01 00:00. */
export class DateFormat {
  readonly #tokens: (Letter | string)[];
  readonly #pattern: RegExp;

  constructor(format: string) {
    this.#tokens = (format.match(/\\?[^]/g) ?? []).map((token) => LETTERS[token] ?? token.at(-1)!);
    // PHP never gives back what a letter has read: the lookahead keeps JavaScript from doing so.
    const source = this.#tokens.map((token, index) =>
      typeof token === 'string' ? `(${escapeRegExp(token)})` : `(?=(${token[1]}))\\${index + 1}`,
    );
    this.#pattern = new RegExp(`^${source.join('')}$`, 'i');
  }

  #read(text: string): [wall: number, parts: Partial<Record<Part, string>>] | undefined {
    const match = this.#pattern.exec(text);
    if (!match) return;
    const parts: Partial<Record<Part, string>> = {};
    this.#tokens.forEach((token, index) => {
      if (typeof token !== 'string' && token[0])
        parts[token[0]] = match[index + 1]!.padStart(token === LETTERS.Y ? 4 : 0, '0');
    });
    const {
      year = '1970',
      month = '1',
      day = 1,
      ordinal,
      hour = 0,
      minute = 0,
      second = 0,
      meridiem,
      zone,
      stamp,
    } = parts;
    if (zone && parseZone(zone) === undefined) return;
    const monthNumber = /\d/.test(month) ? +month : nameIndex(MONTHS, month) + 1;
    const time = (meridiem ? hourOfDay(+hour, meridiem) : +hour) * HOUR + +minute * 60_000 + +second * 1000;
    return [stamp ? +stamp * 1000 : dayStart(fullYear(year), monthNumber, ordinal ? +ordinal + 1 : +day) + time, parts];
  }

  /** Writes a wall time, given as if it were UTC. */
  write(wall: number, { zone = '', fraction = '' }: Partial<Record<Part, string>> = {}): string {
    const written = this.#tokens.map((token) => {
      if (typeof token === 'string') return token;
      const text = `${token[2](new Date(wall), zone)}`;
      return token[0] === 'fraction' ? fraction.padEnd(text.length, '0') : text;
    });
    return written.join('');
  }

  /** Whether the text reads in this format and is written back the same, which 31 February is not. */
  fits(text: string): boolean {
    const read = this.#read(text);
    return !!read && looselyEqual(this.write(...read), text);
  }

  instant(text: string, home: Zone): number | undefined {
    const read = this.#read(text);
    if (!read) return;
    const [wall, { zone, stamp, fraction = 0 }] = read;
    return instantOf(wall, stamp ? 0 : zone ? parseZone(zone)! : home) + +`0.${fraction}` * 1000;
  }
}
