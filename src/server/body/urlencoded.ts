import { limitEntries } from '../../engine/basics/limits.js';
import { afterByteOrderMark, decoderFor, outlineOf } from './charsets.js';
import { Refusal } from './refusal.js';

const [AMPERSAND, EQUALS, PERCENT, PLUS, SPACE] = [...'&=%+ '].map((character) => character.charCodeAt(0)) as [
  number,
  number,
  number,
  number,
  number,
];

const hexValue = (byte: number | undefined): number => parseInt(String.fromCharCode(byte ?? 0), 16);

/** A `%` with no two digits after it stands for itself. */
function unescape(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(PERCENT) && !bytes.includes(PLUS)) return bytes;
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index]!;
    const escaped = byte === PERCENT ? hexValue(bytes[index + 1]) * 16 + hexValue(bytes[index + 2]) : NaN;
    plain[length++] = escaped >= 0 ? escaped : byte === PLUS ? SPACE : byte;
    if (escaped >= 0) index += 2;
  }
  return plain.subarray(0, length);
}

/** The entries of a urlencoded body or a query. The charset is the stated one, else that of a `_charset_` field. */
export function parseUrlEncoded(body: Uint8Array, stated?: string): [string, string][] {
  let { bytes, charset } = afterByteOrderMark(body, stated);
  if (/^utf-?16/i.test(charset ?? '')) {
    bytes = new TextEncoder().encode(decoderFor(charset)(bytes, 'The body'));
    charset = 'utf-8';
  }
  if (bytes.includes(0))
    throw new Refusal(400, 'The body has zero bytes, as UTF-16 does. Send UTF-8, or state the charset.');
  const outline = outlineOf(bytes);
  if (/^\s*\{\s*"/.test(outline))
    throw new Refusal(400, 'The body is JSON, so its Content-Type must be application/json.');
  const decode = decoderFor(charset ?? /(?:^|&)_charset_=([\w-]{1,40})/.exec(outline)?.[1]);

  const entries: [string, string][] = [];
  for (let start = 0, count = 1; start < bytes.length; count++) {
    limitEntries(count);
    const end = bytes.indexOf(AMPERSAND, start);
    const pair = bytes.subarray(start, end < 0 ? undefined : end);
    start += pair.length + 1;
    if (!pair.length) continue;
    const split = pair.includes(EQUALS) ? pair.indexOf(EQUALS) : pair.length;
    const name = decode(unescape(pair.subarray(0, split)), 'The name of a field');
    entries.push([name, decode(unescape(pair.subarray(split + 1)), `The field "${name.slice(0, 100)}"`)]);
  }
  return entries;
}
