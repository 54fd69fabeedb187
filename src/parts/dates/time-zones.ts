import { EFFORT, spend } from '../../engine/basics/effort.js';
import type { Zone } from '../../engine/definition/rule.js';

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

interface Clock {
  format: Intl.DateTimeFormat;
  /** The offsets at the starts of recent days. */
  offsets: Map<number, number>;
}

/** A name that has been searched for in vain has null. */
const clocks = new Map<string, Clock | null>();

const MOST_REMEMBERED = 2000;

/** How zones' names begin. To learn from the platform that any other word is none would take a third of a millisecond. */
const ZONE_NAME = new RegExp(
  '^(?:(?:a[a-z]+|brazil|canada|chile|etc|europe|indian|mexico|pacific|us)/|[a-z]{3}(?:$|[\\d+-])|(?:cuba|egypt|eire|gb|' +
    'greenwich|hongkong|iceland|iran|israel|jamaica|japan|kwajalein|libya|navajo|nz|poland|portugal|singapore|turkey|' +
    'universal|w-su|zulu)\\b)',
);

function clockFor(zone: string): Clock | null {
  const name = zone.toLowerCase();
  let clock = clocks.get(name);
  if (clock !== undefined || !ZONE_NAME.test(name)) return clock ?? null;
  spend(EFFORT.zoneSearch);
  try {
    clock = {
      format: new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' }),
      offsets: new Map(),
    };
  } catch {
    clock = null;
  }
  if (clocks.size >= MOST_REMEMBERED) clocks.clear();
  clocks.set(name, clock);
  return clock;
}

function readOffset({ format }: Clock, instant: number): number {
  spend(EFFORT.zoneOffset);
  return parseOffset(format.format(instant).split('GMT')[1]!);
}

function offsetOnDay(clock: Clock, day: number): number {
  const { offsets } = clock;
  if (offsets.size >= MOST_REMEMBERED) offsets.clear();
  if (!offsets.has(day)) offsets.set(day, readOffset(clock, day * DAY));
  return offsets.get(day)!;
}

/** How far a known zone's clocks are ahead of UTC at an instant. */
export function offsetAt(zone: Zone, instant: number): number {
  if (typeof zone === 'number') return zone;
  const clock = clockFor(zone)!;
  const day = Math.floor(instant / DAY);
  const offset = offsetOnDay(clock, day);
  return offset === offsetOnDay(clock, day + 1) ? offset : readOffset(clock, instant);
}

/** The instant at which a zone's clocks show `wall`. A repeated time is the first, and a skipped one moves forward. */
export function instantOf(wall: number, zone: Zone): number {
  const before = offsetAt(zone, wall - DAY);
  const after = offsetAt(zone, wall + DAY);
  const changed = offsetAt(zone, wall - before) !== before && offsetAt(zone, wall - after) === after;
  return wall - (changed ? after : before);
}

function parseOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /(\D)(\d\d??):?(\d\d)?(?::(\d\d))?$/.exec(text) ?? [];
  return (sign === '+' ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds);
}

// prettier-ignore
const ABBREVIATIONS: Record<string, number> = {
  utc: 0, gmt: 0, z: 0, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3, ist: 2, hkt: 8, jst: 9, kst: 9,
  aest: 10, aedt: 11, nzst: 12, nzdt: 13, ast: -4, est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7,
  hst: -10,
};

/** Reads a zone as it is written in a date: `+02:00`, `Z`, `CET`, a military letter or `Europe/Paris`. */
export function parseZone(text: string): Zone | undefined {
  const name = text.toLowerCase().replace(/[()]/g, '');
  if (/\d/.test(name)) return parseOffset(name);
  if (Object.hasOwn(ABBREVIATIONS, name)) return ABBREVIATIONS[name]! * HOUR;
  const letter = 'yxwvutsrqponzabcdefghiklm'.indexOf(name);
  if (name.length === 1) return letter < 0 ? undefined : (letter - 12) * HOUR;
  return isKnownZone(name) ? name : undefined;
}

export const isKnownZone = (name: string): boolean => !!clockFor(name);

// JavaScript engines list some zones under an old name. PHP lists the new one only.
const RENAMED =
  'Asmera Asmara,Godthab Nuuk,Coral_Harbour Atikokan,Calcutta Kolkata,Katmandu Kathmandu,Rangoon Yangon,' +
  'Saigon Ho_Chi_Minh,Faeroe Faroe,Kiev Kyiv,Enderbury Kanton,Ponape Pohnpei,Truk Chuuk';

let names: Set<string> | undefined;

/** `timezone_identifiers_list()`, from the platform's own table. */
export function zoneNames(): Set<string> {
  const renamed = (name: string): string =>
    RENAMED.split(',')
      .reduce((text, pair) => text.replace(...(pair.split(' ') as [string, string])), name)
      .replace(/(?<=^America\/)(?=Buenos|Catam|Cordo|Jujuy|Mendo)/, 'Argentina/')
      .replace('America/Indianapolis', 'America/Indiana/Indianapolis')
      .replace('America/Louisville', 'America/Kentucky/Louisville');
  return (names ??= new Set([
    'UTC',
    ...Intl.supportedValuesOf('timeZone')
      .filter((name) => /^(?!Etc).+\//.test(name))
      .map(renamed),
  ]));
}
