import type { Failure, Subject } from '../../engine/definition/rule.js';
import { plainDigits } from '../../engine/formats/digits.js';

/** Ways to retype a value, by the key of the hint that asks for each. The first two only make it shorter. */
const REPAIRS: [hint: string, repair: (text: string) => string][] = [
  ['hidden', (text) => text.replace(/\p{DI}/gu, '').replace(/(?![ \u3000])\p{Zs}/gu, ' ')],
  ['accents', (text) => text.normalize()],
  ['width', (text) => plainDigits(text.normalize('NFKC')).replaceAll('\u066b', '.')],
  ['spaces', (text) => text.replace(/\s/g, '')],
  [
    'comma',
    (text) => (/^[+-]?\d[\d.]*,[\d,.]+$/.test(text) ? text.replace(/[,.](?=\d{3}\b)/g, '').replace(',', '.') : text),
  ],
  ['zeros', (text) => (/^\d+$/.test(text) ? `${BigInt(text)}` : text)],
  ['padding', (text) => (/^\d+(?:([./-])\d+\1|[/:])\d/.test(text) ? text.replace(/\b\d\b/g, '0$&') : text)],
  ['day_first', (text) => text.replace(/^(\d\d?)[./ -](\d\d?)[./ -](\d{4}|\d\d)\b/, yearFirst)],
  ['separators', (text) => (/^\d+(?:-\d+|\.\d{3})+$/.test(text) ? text.replace(/\D/g, '') : text)],
];

function yearFirst(_: string, day: string, month: string, year: string): string {
  return `${year.padStart(4, '20')}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
}

/**
 * The hints for a failed rule, on a value that `mayBeMistyped`: those for the repairs that the value needs, if
 * together they would make it pass.
 */
export function hintsFor({ rule, test }: Failure, at: Subject): string[] {
  const value = at.value as string;
  if (!test || !at.run.mayHint()) return [];
  const repaired = (repairs: typeof REPAIRS): string => repairs.reduce((text, [, repair]) => repair(text), value);
  const passes = (repairs: typeof REPAIRS): boolean => test(repaired(repairs), at) === true;
  const repairs = rule.hints === 'length' ? REPAIRS.slice(0, 2) : REPAIRS;
  const count = repairs.findIndex((_, index) => passes(repairs.slice(0, index + 1))) + 1;
  let needed = repairs.slice(0, count);
  for (const repair of needed) {
    const others = needed.filter((other) => other !== repair);
    if (others.length && passes(others)) needed = others;
  }
  const hints = needed.map(([hint]) => hint);
  // Where the rule takes decimals, `19.999` may have one too many. Without its point, it is a thousand times as much.
  const dropsPoint = hints.includes('separators') && /^\d+\.\d+$/.test(repaired(needed.slice(0, -1)));
  return dropsPoint && test(`${repaired(needed)}.0`, at) === true ? [] : hints;
}
