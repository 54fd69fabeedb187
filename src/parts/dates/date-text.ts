import type { Zone } from '../../engine/definition/rule.js';
import { EFFORT, spend } from '../../engine/basics/effort.js';
import { dayStart, fullYear, hourOfDay, MONTHS, nameIndex, namePattern, WEEKDAYS } from './calendar.js';
import { DAY, HOUR, parseZone } from './time-zones.js';

/** What a text says about a moment. Whatever it leaves out is taken from the clock. */
export interface DateText {
  year?: number;
  month?: number;
  day?: number;
  /** Milliseconds since midnight. */
  time?: number;
  zone?: Zone;
  /** Relative parts: months, days and working days move the calendar, and `elapsed` the instant. */
  shift: { months: number; days: number; workdays: number; elapsed: number };
  /** `count` is 0 for "this or the coming", else the nth next or previous. */
  weekday?: { day: number; count: number };
  /** "this week" and the like make a weekday one of that week, Monday to Sunday. */
  inWeek?: boolean;
  /** "first day of", "last day of" and "first Monday of". */
  ofMonth?: 'first' | 'last' | 'weekday';
}

const ROMAN = 'I II III IV V VI VII VIII IX X XI XII'.split(' ');
const COUNTS = 'last this first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(' ');
const UNITS: Record<string, [keyof DateText['shift'], number]> = {
  sec: ['elapsed', 1000],
  second: ['elapsed', 1000],
  min: ['elapsed', 60_000],
  minute: ['elapsed', 60_000],
  hour: ['elapsed', HOUR],
  weekday: ['workdays', 1],
  day: ['days', 1],
  week: ['days', 7],
  fortnight: ['days', 14],
  month: ['months', 1],
  year: ['months', 12],
};

/** The pieces that the spellings below are written in. */
const PIECES: Record<string, string> = {
  Y: '(?<year>\\d{4})',
  X: '(?<year>\\d{1,4})',
  M: '(?<month>1[0-2]|0?\\d)',
  N: `(?<month>sept(?!ember)|${namePattern(MONTHS)}|[IVX]{1,4})`,
  D: '(?<day>3[01]|[0-2]?\\d)(?:st|nd|rd|th)?',
  H: '(?<hour>2[0-4]|[01]?\\d)',
  I: '(?<minute>[0-5]?\\d)',
  S: '(?<second>(?:60|[0-5]?\\d)(?:\\.\\d+)?)',
  W: `(?<weekday>tues(?!d)|wednes(?!d)|thurs?(?![sd])|${namePattern(WEEKDAYS)})s?`,
  C: `(?<count>next|previous|${COUNTS.join('|')})`,
  U: `(?<unit>second|minute|${Object.keys(UNITS).join('|')})s?`,
  _: '[ \\t.-]*',
};

/** The spellings that PHP knows. At each place the longest match wins, and of equals the first. */
const SPELLINGS = [
  '(?<word>yesterday|now|noon|midnight|today|tomorrow|ago)',
  '@(?<stamp>-?\\d+(?:\\.\\d{0,6})?)',
  '(?<edge>first|last) day of',
  'C +W +(?<of>of)',
  '(?<hour>1[0-2]|0?[1-9])(?:[:.](?<minute>[0-5]\\d)(?:[:.]S)?)?[ \\t]*(?<meridiem>[ap])\\.?m\\.?(?![^ \\t])',
  't?H[:.]I(?:[:.]S)?',
  'tH',
  't?(?<hour>[01]\\d|2[0-4])(?<minute>[0-5]\\d)(?<second>[0-5]\\d)?',
  'M/D(?:/X)?',
  'Y/M/D/?',
  'Y-M',
  'X-M-D',
  '(?<year>[+-]\\d{4,6})-(?=\\d\\d-\\d\\d)M-D',
  'D_N_X',
  'D[.\\t-]M[.-]Y',
  'D[.\\t]M\\.(?<year>\\d\\d)',
  'N_Y',
  'Y_N',
  'N_D[,.stndrh\\t ]+(?!\\d\\d?[:.]\\d)X',
  'N_D(?:[,.stndrh\\t ]+|$)',
  'D_N',
  'Y(?<month>0\\d|1[0-2])(?<day>[0-2]\\d|3[01])',
  'Y:M:D H:I:S',
  'Y[.-]?(?<ordinal>(?!000)[0-2]\\d\\d|3[0-5]\\d|36[0-6])',
  'Y-?w(?<week>0[1-9]|[1-4]\\d|5[0-3])(?:-?(?<weekDay>[0-7]))?',
  'N-(?=\\d\\d)D-X',
  'X-N-(?=\\d\\d)D',
  'D/N/Y:H:I:S',
  'Y',
  'W',
  'C +(?:U|W)',
  `(?<month>sept(?!ember)|${namePattern(MONTHS).toLowerCase()})`,
  '(?<zone>(?:gmt)?[+-](?:2[0-4]|[01]?\\d)(?::?[0-5]?\\d)?|[a-z]+(?:[_/-][a-z]+)+|\\(?[a-z]{1,6}\\)?)',
  '(?<signs>[+-]*)[ \\t]*(?<amount>\\d{1,13})[ \\t]*U',
];

let spellings: RegExp[] | undefined;

function longestMatch(text: string, index: number): RegExpExecArray | undefined {
  spellings ??= SPELLINGS.map(
    (spelling) =>
      new RegExp(
        spelling.replace(/<\w+>|\[.*?\]|[A-Z_]/g, (piece) => PIECES[piece] ?? piece),
        'iy',
      ),
  );
  let longest: RegExpExecArray | undefined;
  for (const spelling of spellings) {
    spelling.lastIndex = index;
    const match = spelling.exec(text);
    // A month in Roman numerals is the one thing that PHP reads in capitals only.
    if (!match || monthNumber(match.groups!.month ?? '1') < 0) continue;
    if (match[0].length > (longest?.[0].length ?? 0)) longest = match;
  }
  return longest;
}

const monthNumber = (text: string): number =>
  /\d/.test(text) ? +text : ROMAN.indexOf(text) + 1 || nameIndex(MONTHS, text) + 1 || -1;

type Parts = Partial<Record<string, string>>;

function readRelative(date: DateText, { word, edge, of, count, unit, weekday, signs = '', amount }: Parts): void {
  const { shift } = date;
  const said = (word ?? count)?.toLowerCase().replace('next', 'first').replace('previous', 'last');
  const times = count ? COUNTS.indexOf(said!) - 1 : +(amount ?? 0) * (-1) ** (signs.split('-').length - 1);
  if (said === 'ago') for (const part of Object.keys(shift) as 'days'[]) shift[part] *= -1;
  else if (word && said !== 'now') {
    date.time = said === 'noon' ? 12 * HOUR : (date.time ?? 0) * +(said === 'tomorrow' || said === 'yesterday');
    shift.days += said === 'tomorrow' ? 1 : said === 'yesterday' ? -1 : 0;
  }
  if (edge || of) date.ofMonth = (edge?.toLowerCase() as 'first' | undefined) ?? 'weekday';
  if (unit) {
    const [part, size] = UNITS[unit.toLowerCase()]!;
    shift[part] += times * size;
    if (count && part === 'workdays') date.time ??= 0;
    date.inWeek ||= !!count && size === 7;
  }
  if (weekday) {
    date.weekday = { day: nameIndex(WEEKDAYS, weekday), count: times };
    date.time ??= 0;
  }
}

function readCalendar(date: DateText, { year, month, day, ordinal, week, weekDay = '1' }: Parts): void {
  if (year) date.year = fullYear(year);
  if (month) date.month = monthNumber(month);
  if (day ?? (year && month)) date.day = +(day ?? 1);
  if (ordinal ?? week) {
    date.month = 1;
    date.day = +(ordinal ?? 1);
  }
  if (week) {
    // Week 1 is the one that holds 4 January.
    const sinceMonday = (new Date(dayStart(date.year!, 1, 1) + 3 * DAY).getUTCDay() + 6) % 7;
    date.shift.days += 3 - sinceMonday + (+week - 1) * 7 + +weekDay - 1;
  }
}

/** Reads a date as PHP's `strtotime` does. Gives nothing for a text that PHP refuses. */
export function parseDateText(input: string): DateText | undefined {
  if (input.length > 200) return;
  const text = input.replace(/[\xa0\u202f]/g, ' ');
  const date: DateText = { shift: { months: 0, days: 0, workdays: 0, elapsed: 0 } };
  let hasTime = false;
  let hasDay = false;
  for (let index = 0; index < text.length;) {
    if (/[ \t\n\r,.\0]/.test(text[index]!)) {
      index++;
      continue;
    }
    spend(EFFORT.dateWord);
    const match = longestMatch(text, index);
    if (!match) return;
    index += match[0].length;
    // Four digits are a time of day, unless there already is one.
    const parts: Parts = hasTime && /^\d{4}$/.test(match[0]) ? { year: match[0] } : match.groups!;
    const { hour, minute = 0, second = 0, meridiem, zone, stamp } = parts;
    const namesDay = !!(parts.month ?? parts.ordinal ?? parts.week);
    if ((hour && hasTime) || (namesDay && hasDay)) return;
    hasTime ||= !!hour;
    hasDay ||= namesDay;
    if (hour) date.time = (meridiem ? hourOfDay(+hour, meridiem) : +hour) * HOUR + +minute * 60_000 + +second * 1000;
    if (stamp) {
      Object.assign(date, { year: 1970, month: 1, day: 1, time: 0, zone: 0 });
      date.shift.elapsed += +stamp * 1000;
    }
    if (zone && (date.zone ??= parseZone(zone)) === undefined) return;
    readCalendar(date, parts);
    readRelative(date, parts);
  }
  if (hasDay) date.time ??= 0;
  return date;
}
