import { EFFORT, spend } from '../basics/effort.js';
import { MAX_NUMBER_SIZE } from '../basics/limits.js';
import { isInt, toText } from './text.js';

const NUMERIC = /^[ \t-\r]*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?[ \t-\r]*$/i;
const INTEGER = /^[ \t\n\v\r]*[+-]?(?:0|[1-9]\d{0,18})[ \t\n\v\r]*$/;

/** The value of up to 15 plain digits, or -1. Most numbers in a form are such, and need no pattern. */
function plainDigits(text: string): number {
  const { length } = text;
  if (length === 0 || length > 15) return -1;
  let value = 0;
  for (let index = 0; index < length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** `is_numeric`. */
export const isNumeric = (value: unknown): boolean =>
  typeof value === 'string'
    ? plainDigits(value) >= 0 || NUMERIC.test(value)
    : Number.isFinite(value) || typeof value === 'bigint';

/** `FILTER_VALIDATE_INT`: 64 bits, and no zeros in front. */
export function isInteger(value: unknown): boolean {
  if (typeof value === 'number') return isInt(value);
  const text = toText(value);
  if (text.charCodeAt(0) !== 48 && plainDigits(text) >= 0) return true;
  return INTEGER.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
}

/** A number as digits and a power of ten, or nothing when it is past the limit. */
function toDecimal(value: unknown): [digits: bigint, power: number] | undefined {
  const text = toText(value).trim();
  const [mantissa, exponent = 0] = text.split(/e/i) as [string, string?];
  if (text.length > MAX_NUMBER_SIZE || Math.abs(+exponent) > MAX_NUMBER_SIZE) return;
  const [whole, fraction = ''] = mantissa.split('.') as [string, string?];
  return [BigInt(whole + fraction), +exponent - fraction.length];
}

/** Two numeric values as integers on one scale, so that no float takes part. */
export function onOneScale(a: unknown, b: unknown): [bigint, bigint] | undefined {
  const x = toDecimal(a);
  const y = toDecimal(b);
  if (!x || !y) return;
  const power = Math.min(x[1], y[1]);
  spend(Math.abs(x[1] - y[1]) * EFFORT.character);
  return [x[0] * 10n ** BigInt(x[1] - power), y[0] * 10n ** BigInt(y[1] - power)];
}

/** The value as a whole number that a float holds exactly, or -1. */
export const asWholeNumber = (value: unknown): number =>
  typeof value === 'string' ? plainDigits(value) : Number.isSafeInteger(value) ? Math.max(value as number, -1) : -1;

/** Orders two numeric values exactly: negative, zero or positive. NaN, which fails every test, when past the limit. */
export function compareNumbers(a: unknown, b: unknown): number {
  const x = asWholeNumber(a);
  const y = asWholeNumber(b);
  if (x >= 0 && y >= 0) return x - y;
  const pair = onOneScale(a, b);
  return pair ? Number(pair[0] - pair[1]) : NaN;
}
