/** PHP's `(string)`. Floats keep 14 digits, as under the default `precision`. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' && Number.isFinite(value) && !isInt(value)) {
    const [digits, exponent] = value.toExponential(13).split('e') as [string, string];
    return +exponent < -4 || +exponent > 13
      ? `${Number.isInteger(+digits) ? (+digits).toFixed(1) : +digits}E${exponent}`
      : `${+value.toPrecision(14)}`;
  }
  if (typeof value === 'object') return value ? 'Array' : '';
  return value === true ? '1' : value === false || value === undefined ? '' : String(value);
}

/** Whether PHP would hold the value as an integer. */
export const isInt = (value: unknown): boolean =>
  typeof value === 'number' ? Number.isInteger(value) && Math.abs(value) < 2 ** 63 : typeof value === 'bigint';

/** Whether the rules that take "a string or a number" take this. */
export const isTextual = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';

/** Whether PHP's `trim` leaves nothing. */
export const isBlankText = (text: string): boolean => !(text.charCodeAt(0) > 32 || /[^ \t\n\r\v\0]/.test(text));

/** `mb_strlen`: code points, not UTF-16 units. */
export function lengthOf(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; length++) index += text.codePointAt(index)! > 0xffff ? 2 : 1;
  return length;
}

export function upperFirst(text: string): string {
  const code = text.charCodeAt(0);
  // For a to z, this is several times quicker than asking Unicode's tables.
  const first = code >= 97 && code <= 122 ? String.fromCharCode(code - 32) : text.charAt(0).toUpperCase();
  return first + text.slice(1);
}

/** The UTF-8 bytes of a text, one character a byte, as PHP's byte-wise functions see it. */
export const toBytes = (text: string): string =>
  text.replace(/[^\0-\x7f]{1,999}/gu, (run) => String.fromCharCode(...new TextEncoder().encode(run)));

const TRIMMED =
  // eslint-disable-next-line no-misleading-character-class -- each of these is matched alone
  /[\s\0\x85\xad\u034f\u061c\u115f\u1160\u17b4\u17b5\u180e\u200b-\u200f\u2060-\u2065\u206a-\u206f\u2800\u3164\uffa0\u{1d159}\u{1d173}-\u{1d17a}\u{e0020}]/uy;

/** The units that a trimmed character takes at `index`, or 0. On the second half of a pair, it is the whole pair's. */
function trimmedWidth(text: string, index: number): number {
  const code = text.charCodeAt(index);
  if (code > 31 && code < 127) return +(code === 32);
  TRIMMED.lastIndex = code >> 10 === 0x37 ? index - 1 : index;
  return TRIMMED.exec(text)?.[0].length ?? 0;
}

/** What Laravel's middleware takes off both ends of a field: white space and invisible characters. */
export function trimInput(text: string): string {
  let start = 0;
  let end = text.length;
  for (let width; start < end && (width = trimmedWidth(text, start));) start += width;
  for (let width; start < end && (width = trimmedWidth(text, end - 1));) end -= width;
  return text.slice(start, end);
}

/** `str_getcsv`, which reads a rule's parameters. */
export function splitCsv(line: string): string[] {
  const text = line.replace(/\r?\n$/, '');
  if (!text.includes('"')) return text.split(',');
  // A quote that is never closed runs to the end.
  return [...`,${text}`.matchAll(/,(?:\s*"((?:\\[^]|""|[^"\\])*)"?)?([^,]*)/gy)].map(
    ([, quoted = '', rest]) => quoted.replace(/(\\[^])|"(")/g, '$1$2') + rest,
  );
}
