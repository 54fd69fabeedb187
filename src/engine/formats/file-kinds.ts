/** A media type, and the extension that Laravel's `mimes` rule knows it by. */
export type Kind = [type: string, extension: string];

const OFFICE = 'application/vnd.openxmlformats-officedocument.';
const OPEN_DOCUMENT = 'application/vnd.oasis.opendocument.';

/** Signatures, tried in order on a file's bytes. Where the bytes cannot tell kinds apart, all of them are listed. */
const SIGNATURES: [RegExp, ...Kind[]][] = [
  [/^\x89PNG\r\n/, ['image/png', 'png']],
  [/^\xff\xd8\xff/, ['image/jpeg', 'jpg'], ['image/jpeg', 'jpeg']],
  [/^GIF8[79]a/, ['image/gif', 'gif']],
  [/^BM.{12}[\x0c-\x7c]\0\0\0/s, ['image/bmp', 'bmp'], ['image/x-ms-bmp', 'bmp']],
  [/^RIFF.{4}WEBP/s, ['image/webp', 'webp']],
  [/^RIFF.{4}WAVE/s, ['audio/x-wav', 'wav']],
  [/^RIFF.{4}AVI /s, ['video/x-msvideo', 'avi']],
  [/^(?:II\*\0|MM\0\*)/, ['image/tiff', 'tif'], ['image/tiff', 'tiff']],
  [/^.{4}ftypavi[fs]/s, ['image/avif', 'avif']],
  [/^.{4}ftyphe[iv][cx]/s, ['image/heic', 'heic']],
  [/^.{4}ftypm[is]f1/s, ['image/heif', 'heif']],
  [/^.{4}ftypqt/s, ['video/quicktime', 'mov']],
  [/^.{4}ftypM4A/s, ['audio/x-m4a', 'm4a']],
  [/^.{4}ftyp/s, ['video/mp4', 'mp4']],
  [/^\x1aE\xdf\xa3.{0,40}webm/s, ['video/webm', 'webm']],
  [/^(?:ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, ['audio/mpeg', 'mp3']],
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
  [/^PK[\x03\x05]/, ['application/zip', 'zip']],
  [/^$/, ['application/x-empty', '']],
  [/^(?!\xff\xfe|\xfe\xff).*[\0-\x06\x0e-\x19\x1c-\x1f]/s],
  [/^<\?php/i, ['text/x-php', 'php']],
  [/^(?:\xef\xbb\xbf)?\s*(?:<(?:\?xml|!--|!doctype svg).{0,4000})?<svg/is, ['image/svg+xml', 'svg']],
  [/^(?:\xef\xbb\xbf)?<\?xml/, ['text/xml', 'xml'], ['application/xml', 'xml']],
  [/^.{0,4096}<(?:!doctype html|html|head|title|script|style|table|a href=)/is, ['text/html', 'html']],
  [/^BEGIN:VCALENDAR/i, ['text/calendar', 'ics']],
  [/^BEGIN:VCARD/i, ['text/vcard', 'vcf']],
  [/^(?:From|Received|Return-Path|Delivered-To):/, ['message/rfc822', 'eml']],
  [/^\s*[[{]/, ['application/json', 'json'], ['text/plain', 'txt']],
  [/^[^,]*,[^\n]*\n/, ['text/csv', 'csv'], ['text/plain', 'txt']],
  [/^/, ['text/plain', 'txt']],
];

const SAMPLE = 65_536;

export async function readBytes(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

/** Bytes as text, one character a byte. */
export function byteText(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
}

async function sniff(file: File): Promise<Kind[]> {
  let sample = byteText(await readBytes(file.slice(0, SAMPLE)));
  // An archive lists its contents at the end.
  if (sample.startsWith('PK')) sample += byteText(await readBytes(file.slice(-SAMPLE)));
  const [, ...kinds] = SIGNATURES.find(([signature]) => signature.test(sample))!;
  if (kinds.length) return kinds;
  // A binary format with no signature here is taken at its word, unless it claims to be one that has.
  const claim: Kind = [file.type, extensionOf(file)];
  const known = SIGNATURES.flat(2);
  const unverifiable = !claim.some((word) => word && known.includes(word)) && !/^(?:image|text)\//.test(file.type);
  return [['application/octet-stream', 'bin'], ...(unverifiable ? [claim] : [])];
}

export const extensionOf = (file: File): string => /\.([^.]*)$/.exec(file.name)?.[1]!.toLowerCase() ?? '';

const sniffed = new WeakMap<File, Promise<Kind[]>>();

/** What a file is, by its content. */
export function kindsOf(file: File): Promise<Kind[]> {
  if (!sniffed.has(file)) sniffed.set(file, sniff(file));
  return sniffed.get(file)!;
}
