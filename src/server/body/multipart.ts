import { limitEntries, limitFiles } from '../../engine/basics/limits.js';
import type { Bytes } from './bytes.js';
import { type Decode, decoderFor, outlineOf } from './charsets.js';
import { parseHeader } from './headers.js';
import { Refusal } from './refusal.js';

const MAX_HEAD_BYTES = 16_384;

/** Where a part's headers and its content are in the body. */
interface Part {
  start: number;
  contentStart: number;
  end: number;
}

const broken = (cause: string): Refusal => new Refusal(400, `The body is not valid multipart data: ${cause}.`);

function splitParts(outline: string, boundary: string): Part[] {
  const opening = `--${boundary}`;
  const first = outline.startsWith(opening) ? 0 : outline.indexOf(`\n${opening}`) + 1;
  if (!outline.startsWith(opening, first)) throw broken('its boundary is not in it');
  const newline =
    outline.includes('\r\n', first) && outline.indexOf('\r\n', first) < outline.indexOf('\n', first) ? '\r\n' : '\n';
  const delimiter = newline + opening;
  const parts: Part[] = [];
  for (let start = first + opening.length; !outline.startsWith('--', start);) {
    const end = outline.indexOf(delimiter, start);
    if (end < 0) throw broken('it ends early');
    // With no content, the blank line after the headers may be the delimiter's own.
    const headLength = outline
      .slice(start, Math.min(end + newline.length, start + MAX_HEAD_BYTES))
      .indexOf(newline + newline);
    if (headLength < 0) throw broken("a part's headers do not end");
    limitEntries(parts.push({ start, contentStart: Math.min(start + headLength + 2 * newline.length, end), end }));
    start = end + delimiter.length;
  }
  return parts;
}

function headersIn(head: string): Map<string, string> {
  const headers = new Map<string, string>();
  for (const line of head.split(/\r?\n(?![ \t])/)) {
    const colon = line.indexOf(':');
    if (colon > 0)
      headers.set(
        line.slice(0, colon).trim().toLowerCase(),
        line
          .slice(colon + 1)
          .replace(/\r?\n/g, '')
          .trim(),
      );
  }
  return headers;
}

/** A browser writes a quote or a line break in a name so. */
const unescapeName = (name: string): string => name.replace(/%(?:22|0A|0D)/g, decodeURIComponent);

function fileNameIn(parameters: Map<string, string>): string | undefined {
  const plain = parameters.get('filename');
  const extended = /^utf-8'[^']*'(.*)/i.exec(parameters.get('filename*') ?? '')?.[1];
  try {
    return extended === undefined ? plain && unescapeName(plain) : decodeURIComponent(extended);
  } catch {
    throw broken("a file's name is not valid UTF-8");
  }
}

function undoTransferEncoding(content: Bytes, encoding = 'binary'): Bytes {
  if (/^(?:binary|[78]bit)$/i.test(encoding)) return content;
  if (!/^base64$/i.test(encoding)) throw new Refusal(415, 'A Content-Transfer-Encoding must be base64 or none.');
  let binary: string;
  try {
    binary = atob(outlineOf(content));
  } catch {
    throw broken('a part is not valid base64');
  }
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** The entries of a multipart body. A text's charset is its part's, else the body's, else that of a `_charset_` field. */
export function parseMultipart(body: Bytes, given: Map<string, string>): [string, FormDataEntryValue][] {
  const boundary = given.get('boundary');
  if (!boundary || boundary.length > 200) throw broken('its Content-Type names no usable boundary');
  const outline = outlineOf(body);
  const charset = given.get('charset') ?? /name="?_charset_"?\r?\n\r?\n([\w-]{1,40})\r?\n/.exec(outline)?.[1];
  const decoders = new Map<string | undefined, Decode>();
  const decoderOf = (label: string | undefined): Decode => {
    const key = label?.trim().toLowerCase();
    if (!decoders.has(key)) decoders.set(key, decoderFor(key));
    return decoders.get(key)!;
  };
  const noFile = new File([], '');
  let files = 0;

  return splitParts(outline, boundary).map(({ start, contentStart, end }) => {
    const headers = headersIn(decoderOf(charset)(body.subarray(start, contentStart), "A part's header"));
    const { parameters } = parseHeader(headers.get('content-disposition') ?? '');
    if (!parameters.has('name')) throw broken('a part has no name');
    const name = unescapeName(parameters.get('name')!);
    const type = headers.get('content-type') ?? 'text/plain';
    const content = undoTransferEncoding(body.subarray(contentStart, end), headers.get('content-transfer-encoding'));
    const fileName = fileNameIn(parameters);
    if (fileName === '') return [name, noFile];
    if (fileName) {
      limitFiles(++files);
      return [name, new File([content], fileName, { type })];
    }
    const decode = decoderOf(parseHeader(type).parameters.get('charset') ?? charset);
    return [name, decode(content, `The field "${name.slice(0, 100)}"`)];
  });
}
