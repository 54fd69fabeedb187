/** A media type, and the extension that Laravel's `mimes` rule knows it by. */
export type Kind = [type: string, extension: string];

/** Where the bytes cannot tell kinds apart, all of them are listed. */
type Signature = [test: { test(sample: string): boolean }, ...kinds: Kind[]];

const OFFICE = 'application/vnd.openxmlformats-officedocument.';
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument.';
const MP3: Kind = ['audio/mpeg', 'mp3'];
const TEXT: Kind = ['text/plain', 'txt'];
const JSON_TEXT: Kind = ['application/json', 'json'];
const CSV: Kind = ['text/csv', 'csv'];

/** Tried in order on a file's bytes. */
const BINARY_SIGNATURES: Signature[] = [
  [/^\x89PNG\r\n/, ['image/png', 'png']],
  [/^\xff\xd8\xff/, ['image/jpeg', 'jpg'], ['image/jpeg', 'jpeg']],
  [/^GIF8[79]a/, ['image/gif', 'gif']],
  [/^BM.{12}[\x0c-\x7c]\0\0\0/s, ['image/bmp', 'bmp'], ['image/x-ms-bmp', 'bmp']],
  [/^RIFF.{4}WEBP/s, ['image/webp', 'webp']],
  [/^RIFF.{4}WAVE/s, ['audio/x-wav', 'wav']],
  [/^RIFF.{4}AVI /s, ['video/x-msvideo', 'avi']],
  [/^(?:II\*\0|MM\0\*)/, ['image/tiff', 'tif'], ['image/tiff', 'tiff']],
  [/^8BPS\0/, ['image/vnd.adobe.photoshop', 'psd']],
  [/^.{4}ftypavi[fs]/s, ['image/avif', 'avif']],
  [/^.{4}ftyphe[iv][cx]/s, ['image/heic', 'heic']],
  [/^.{4}ftypm[is]f1/s, ['image/heif', 'heif']],
  [/^.{4}(?:ftypqt|(?:moov|mdat|wide|free|skip|pnot)(?<=\0.{4,7}|mdat))/s, ['video/quicktime', 'mov']],
  [/^.{4}ftypM4A/s, ['audio/x-m4a', 'm4a']],
  [/^.{4}ftypM4V/s, ['video/x-m4v', 'm4v']],
  [/^.{4}ftyp3g/s, ['video/3gpp', '3gp']],
  [/^.{4}ftyp/s, ['video/mp4', 'mp4']],
  [/^\0\0\x01\0[^\0]\0/, ['image/vnd.microsoft.icon', 'ico'], ['image/x-icon', 'ico']],
  [/^\x1aE\xdf\xa3.{0,40}webm/s, ['video/webm', 'webm']],
  [/^fLaC/, ['audio/flac', 'flac'], ['audio/x-flac', 'flac']],
  [/^\xff[\xf0\xf1\xf8\xf9]/, ['audio/x-hx-aac-adts', 'aac'], ['audio/aac', 'aac']],
  [/^(?:ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, MP3],
  [/^OggS/, ['audio/ogg', 'ogg'], ['audio/ogg', 'oga'], ['video/ogg', 'ogv']],
  [/^(?:\xef\xbb\xbf)?\s*%PDF-/, ['application/pdf', 'pdf']],
  [/^\{\\rtf/, ['text/rtf', 'rtf']],
  [/^\x1f\x8b/, ['application/gzip', 'gz']],
  [/^MZ.*\0/s, ['application/x-dosexec', 'exe']],
  [
    /^\xd0\xcf\x11\xe0/,
    ['application/msword', 'doc'],
    ['application/vnd.ms-excel', 'xls'],
    ['application/vnd.ms-powerpoint', 'ppt'],
  ],
  [/^PK\x03\x04.*word\/document/s, [`${OFFICE}wordprocessingml.document`, 'docx']],
  [/^PK\x03\x04.*xl\/workbook/s, [`${OFFICE}spreadsheetml.sheet`, 'xlsx']],
  [/^PK\x03\x04.*ppt\/presentation/s, [`${OFFICE}presentationml.presentation`, 'pptx']],
  [/^PK.{28}mimetype.{0,40}\.text/s, [`${OPEN_DOCUMENT}text`, 'odt']],
  [/^PK.{28}mimetype.{0,40}\.spreadsheet/s, [`${OPEN_DOCUMENT}spreadsheet`, 'ods']],
  [/^PK.{28}mimetype.{0,40}\.presentation/s, [`${OPEN_DOCUMENT}presentation`, 'odp']],
  [/^PK[\x03\x05]/, ['application/zip', 'zip']],
  [/^$/, ['application/x-empty', '']],
];

/** A sample can end in the middle of a string. */
const withoutStrings = (text: string, escape: RegExp): string => text.replace(escape, '').replace(/"[^"]*"?/g, '');

const isJson = (text: string): boolean =>
  /^\s*[[{]/.test(text) && /^[\s[\]{}:,\d.+Eaeflnrstu-]*$/.test(withoutStrings(text, /\\./g));

/** Its first lines have the same number of commas. */
function isTable(text: string): boolean {
  const lines = withoutStrings(text, /""/g).trim().split('\n', 10);
  const widths = new Set(lines.map((line) => line.split(',').length));
  return !/^\s*</.test(text) && lines.length > 1 && widths.size === 1 && !widths.has(1);
}

const HTML = /^.{0,4096}<(?:!doctype html|html|head|title|script|style|table|a href=)/is;

/** Tried in order on a text. Markup in a value does not make a page of JSON or a table. */
const TEXT_SIGNATURES: Signature[] = [
  [/^<\?php/i, ['text/x-php', 'php']],
  [/^\s*(?:<(?:\?xml|!--|!doctype svg).{0,4000})?<svg/is, ['image/svg+xml', 'svg']],
  [/^<\?xml/, ['text/xml', 'xml'], ['application/xml', 'xml']],
  [{ test: (text) => HTML.test(text) && isJson(text) }, JSON_TEXT],
  [{ test: (text) => HTML.test(text) && isTable(text) }, CSV],
  [HTML, ['text/html', 'html']],
  [/^BEGIN:VCALENDAR/i, ['text/calendar', 'ics']],
  [/^BEGIN:VCARD/i, ['text/vcard', 'vcf']],
  [/^(?:From|Received|Return-Path|Delivered-To):/, ['message/rfc822', 'eml']],
  [/^\s*[[{]/, JSON_TEXT, TEXT],
  [/^[^,]*,[^\n]*\n/, CSV, TEXT],
  [/^/, TEXT],
];

const kindsIn = (signatures: Signature[]): Kind[] => signatures.flatMap(([, ...kinds]) => kinds);

/** The kinds that no text is. */
export const BINARY_KINDS = kindsIn(BINARY_SIGNATURES);

const SAMPLE = 65_536;

export async function readBytes(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

/** Bytes as text, one character a byte. */
export function byteText(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 8192)
    text += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return text;
}

/** A sample as text, unless it is none. Of UTF-16 and UTF-32 only the ASCII is kept, which is all that tells kinds apart. */
function textIn(sample: string): string | undefined {
  const mark = /^(?:\xff\xfe(?:\0\0)?|(?:\0\0)?\xfe\xff)/.exec(sample)?.[0];
  if (!mark) return /[\0-\x06\x0e-\x19\x1c-\x1f]/.test(sample) ? undefined : sample.replace(/^\xef\xbb\xbf/, '');
  const units = sample.slice(mark.length).match(new RegExp(`.{${mark.length}}`, 'gs')) ?? [];
  const ascii = mark.startsWith('\xff') ? /^([^\0])\0+$/ : /^\0+([^\0])$/;
  return units.map((unit) => ascii.exec(unit)?.[1] ?? '?').join('');
}

/** What a file's content says it is. */
export interface Sniffed {
  kinds: Kind[];
  isText: boolean;
  /** Its first bytes, one character each. */
  start: string;
}

async function sniff(file: File): Promise<Sniffed> {
  const sampleAt = async (start: number): Promise<string> =>
    byteText(await readBytes(file.slice(start, start + SAMPLE)));
  const match = (signatures: Signature[], text: string): Kind[] | undefined =>
    signatures.find(([signature]) => signature.test(text))?.slice(1) as Kind[] | undefined;
  let sample = await sampleAt(0);
  const start = sample.slice(0, 1024);
  // An archive lists its contents at the end.
  if (sample.startsWith('PK')) sample += await sampleAt(Math.max(file.size - SAMPLE, 0));
  if (sample.startsWith('ID3')) {
    // The tag's length is in four bytes of seven bits each. Other audio than MP3 can follow it.
    const length = [...sample.slice(6, 10)].reduce((sum, byte) => sum * 128 + byte.charCodeAt(0), 0);
    const behind = match(BINARY_SIGNATURES, await sampleAt(10 + length));
    return { kinds: behind?.[0]![0].startsWith('audio/') ? behind : [MP3], isText: false, start };
  }
  const binary = match(BINARY_SIGNATURES, sample);
  const text = binary ? undefined : textIn(sample);
  const kinds = text === undefined ? binary : match(TEXT_SIGNATURES, text);
  if (kinds) return { kinds, isText: text !== undefined, start };
  // A binary format with no signature here is taken at its word, unless it claims to be one that has.
  const claim: Kind = [file.type, extensionOf(file)];
  const known = [...BINARY_KINDS, ...kindsIn(TEXT_SIGNATURES)].flat();
  const isUnverifiable = !claim.some((word) => word && known.includes(word)) && !/^(?:image|text)\//.test(file.type);
  return { kinds: [['application/octet-stream', 'bin'], ...(isUnverifiable ? [claim] : [])], isText: false, start };
}

export const extensionOf = (file: File): string =>
  file.name.includes('.') ? file.name.slice(file.name.lastIndexOf('.') + 1).toLowerCase() : '';

const sniffed = new WeakMap<File, Promise<Sniffed>>();

export function contentOf(file: File): Promise<Sniffed> {
  if (!sniffed.has(file)) sniffed.set(file, sniff(file));
  return sniffed.get(file)!;
}
