import { DateFormat } from './date-format.js';
import { parseDateText } from './date-text.js';
import { isNumeric } from '../../engine/php/numbers.js';
import { isCalendarDate, strtotime } from './strtotime.js';
import { isTextual, toText } from '../../engine/php/text.js';
import { offsetAt } from './time-zones.js';
import type { Rule, RuleFamily, Subject } from '../../engine/definition/rule.js';

/** The instant that a value names: in the format if it can be read so, else as Carbon reads it. */
function instantOf(value: unknown, { run }: Subject, format?: DateFormat): number | undefined {
  if (value instanceof Date) return Number.isNaN(+value) ? undefined : +value;
  if (!isTextual(value)) return;
  const text = toText(value);
  // To Carbon, a number is a timestamp, unless it is a text of digits that could spell a date.
  const isStamp = isNumeric(value) && (typeof value !== 'string' || !/^\d{1,14}$/.test(text));
  return format?.instant(text, run.zone) ?? (isStamp ? Number(value) * 1000 : strtotime(text, run.zone, run.now));
}

const toFormat = (parameters?: string[]): DateFormat | undefined => parameters && new DateFormat(parameters[0]!);

/** The day that a relative date such as `-18 years` stands for, with the time if it names one. */
function spellOut(target: string, { run }: Subject): string | undefined {
  const { month, shift, weekday, ofMonth, time } = parseDateText(target) ?? {};
  const isRelative =
    shift && !month && (weekday ?? ofMonth ?? (Object.values(shift).some(Boolean) || !/\d/.test(target)));
  const instant = isRelative && strtotime(target, run.zone, run.now);
  if (!instant) return;
  const format = new DateFormat(time || shift.elapsed || target === 'now' ? 'Y-m-d H:i' : 'Y-m-d');
  return format.write(instant + offsetAt(run.zone, instant));
}

/** A rule that compares with a date, or with the field of that name when the parameter is no date. */
const ordered = (holds: (a: number, b: number) => boolean, equality?: boolean): Rule => ({
  needs: 1,
  hints: 'format',
  role: 'compares',
  compile([target], scope) {
    const reference = scope.read(target!, equality);
    const format = toFormat(scope.rule('date_format'));
    const fixedTarget = (at: Subject, inFormat?: DateFormat): number | undefined =>
      at.run.once(reference, () => instantOf(target, at, inFormat));
    return (value, at) => {
      if (!isTextual(value) && !(value instanceof Date)) return false;
      const own = instantOf(value, at, format);
      if (format) {
        const otherFormat = at.run.once(format, () => toFormat(at.rulesOf(reference)?.rule('date_format')) ?? format);
        const fixed = fixedTarget(at, otherFormat);
        if (fixed === undefined && (at.get(reference) ?? null) === null) return true;
        const other = fixed ?? instantOf(at.get(reference), at, otherFormat);
        return own !== undefined && other !== undefined && holds(own, other);
      }
      const other = fixedTarget(at) ?? instantOf(at.get(reference), at);
      if (own !== undefined && other !== undefined) return holds(Math.floor(own / 1000), Math.floor(other / 1000));
      // What is no date is null, and PHP compares null with a timestamp as false with true.
      return equality ? own === other : holds(+!!own, +!!other);
    };
  },
  replace([target], at, scope) {
    const date = parseDateText(target!)
      ? at.show(target)
      : at.label(equality ? target!.split('.') : scope.resolve(target!));
    const spelt = date === target && at.run.once(`when ${target}`, () => spellOut(target, at));
    return { date, when: spelt || date };
  },
});

const EXAMPLE = Date.UTC(2030, 11, 31, 18, 45);

export const dateRules: RuleFamily = {
  date: {
    hints: 'format',
    role: 'reads',
    compile: () => (value) =>
      value instanceof Date ? !Number.isNaN(+value) : isTextual(value) && isCalendarDate(toText(value)),
  },
  date_format: {
    needs: 1,
    role: 'reads',
    hints: 'format',
    compile(parameters) {
      const formats = parameters.map((format) => new DateFormat(format));
      return (value) => isTextual(value) && formats.some((format) => format.fits(toText(value)));
    },
    replace: (parameters) => ({ format: parameters[0], example: toFormat(parameters)!.write(EXAMPLE) }),
  },
  before: ordered((a, b) => a < b),
  before_or_equal: ordered((a, b) => a <= b),
  after: ordered((a, b) => a > b),
  after_or_equal: ordered((a, b) => a >= b),
  date_equals: ordered((a, b) => a === b, true),
};
