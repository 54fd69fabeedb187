import type { Zone } from '../../engine/definition/rule.js';
import { dayStart } from './calendar.js';
import { type DateText, parseDateText } from './date-text.js';
import { DAY, instantOf, offsetAt } from './time-zones.js';

const weekdayOf = (midnight: number): number => new Date(midnight).getUTCDay();

function toWeekday(from: number, { weekday, inWeek, ofMonth }: DateText): number {
  if (!weekday) return from;
  const today = weekdayOf(from);
  if (inWeek) return from + ((weekday.day || 7) - (today || 7)) * DAY;
  const ahead = (weekday.day - today + 7) % 7;
  const weeks = weekday.count > 0 ? weekday.count - +(ahead > 0 || !!ofMonth) : weekday.count;
  return from + (ahead + weeks * 7) * DAY;
}

function addWorkdays(from: number, count: number): number {
  const step = Math.sign(count);
  // Whole weeks are jumped, so that a huge count takes no longer than a small one.
  const weeks = Math.trunc((count - step) / 5);
  let day = from + weeks * 7 * DAY;
  for (let left = Math.abs(count - weeks * 5); left > 0;) if (weekdayOf((day += step * DAY)) % 6 !== 0) left--;
  return day;
}

/** The instant that a text names, in milliseconds, on a server whose clocks are in `home`. */
export function strtotime(text: string, home: Zone, now: number): number | undefined {
  const date = parseDateText(text);
  if (!date) return;
  const { shift, ofMonth, zone = home } = date;
  const wall = now + offsetAt(typeof zone === 'string' ? zone : home, now);
  const clock = new Date(wall);
  const { year = clock.getUTCFullYear(), month = clock.getUTCMonth() + 1, day = clock.getUTCDate() } = date;
  const time = date.time ?? wall - Math.floor(wall / DAY) * DAY;

  let midnight: number;
  if (ofMonth) {
    const fromEnd = ofMonth === 'last' || (date.weekday?.count ?? 0) < 0;
    midnight = toWeekday(dayStart(year, month + shift.months + +fromEnd, ofMonth === 'last' ? 0 : 1), date);
    if (ofMonth === 'weekday') midnight += shift.days * DAY;
  } else {
    const start = new Date(date.weekday ? toWeekday(dayStart(year, month, day), date) : dayStart(year, month, day));
    midnight = dayStart(
      start.getUTCFullYear(),
      start.getUTCMonth() + 1 + shift.months,
      start.getUTCDate() + shift.days,
    );
  }
  const moment = addWorkdays(midnight, shift.workdays) + time;
  if (!(Math.abs(moment) < 8e15)) return;
  // "now" in a repeated hour is the present one, which its wall time alone cannot tell.
  return (moment === wall && zone === home ? now : instantOf(moment, zone)) + shift.elapsed;
}

/** Whether a text names a day that the calendar has: what Laravel's `date` rule asks. */
export function isCalendarDate(text: string): boolean {
  const { year = 0, month = 0, day = 0 } = parseDateText(text) ?? {};
  return year > 0 && year < 32768 && month > 0 && new Date(dayStart(year, month, day)).getUTCDate() === day;
}
