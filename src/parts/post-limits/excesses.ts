import type { PostLimits } from '../../elements/settings.js';
import { DefinitionError } from '../../engine/basics/errors.js';
import { expectOneOf } from '../../engine/basics/nearest.js';
import { isPlainObject } from '../../engine/basics/tree.js';
import type { Entry } from '../../model/snapshot.js';
import type { Notice } from '../../model/verdict.js';

export type Encoding = 'query' | 'urlencoded' | 'multipart';

/** One way in which a post is too large. */
export interface Excess {
  /** For the person. */
  notice: Notice;
  /** For the page's author. */
  advice: string;
  /** The name of the control whose file it is about. */
  name?: string;
}

const PHP_SETTINGS: Record<keyof PostLimits, string> = {
  entries: 'max_input_vars',
  files: 'max_file_uploads',
  fileBytes: 'upload_max_filesize',
  bytes: 'post_max_size',
  parts: 'max_multipart_body_parts',
};

/** The shortest that a browser makes it, so that no post which fits is stopped. */
const BOUNDARY = `--${'-'.repeat(38)}`;

export function checkLimits(limits: unknown): PostLimits {
  if (!isPlainObject(limits)) throw new DefinitionError('it must be an object, as in { "entries": 1000 }.');
  for (const [key, limit] of Object.entries(limits)) {
    expectOneOf(key, Object.keys(PHP_SETTINGS));
    if (limit != null && !(Number.isInteger(limit) && (limit as number) >= 0))
      throw new DefinitionError(`"${key}" must be a whole number.`);
  }
  return limits;
}

const isText = (value: FormDataEntryValue): value is string => typeof value === 'string';

function bytesOf(entries: Entry[], encoding: Encoding): number {
  if (encoding !== 'multipart')
    return `${new URLSearchParams(entries.map(([name, value]) => [name, isText(value) ? value : value.name]))}`.length;
  const parts = entries.flatMap(([name, value]) => [
    `${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"`,
    isText(value) ? '' : `; filename="${value.name}"\r\nContent-Type: ${value.type || 'application/octet-stream'}`,
    '\r\n\r\n',
    value,
    '\r\n',
  ]);
  return new Blob([...parts, `${BOUNDARY}--\r\n`]).size;
}

function sizeText(bytes: number): string {
  if (bytes >= 2 ** 20) return `${Math.floor((bytes / 2 ** 20) * 10) / 10} MB`;
  return bytes >= 2 ** 10 ? `${Math.floor(bytes / 2 ** 10)} kB` : `${bytes} B`;
}

/** How many rows have room, beside the entries that are in none. A row is the first key of a list in a name. */
function rowsWithin(limit: number, entries: Entry[]): number {
  const sizes = new Map<string, number>();
  const appended = new Map<string, number>();
  let room = limit;
  for (const [name] of entries) {
    let key = /\[(\d*)\]/.exec(name)?.[1];
    if (key === '') key = `${appended.set(name, (appended.get(name) ?? -1) + 1).get(name)}`;
    if (key === undefined) room--;
    else sizes.set(key, (sizes.get(key) ?? 0) + 1);
  }
  return [...sizes.values()].filter((size) => (room -= size) >= 0).length;
}

function tooMany(limit: number, entries: Entry[]): Notice {
  const count = rowsWithin(limit, entries);
  return count ? { key: 'form.too_many_rows', values: { count: `${count}` } } : { key: 'form.too_large' };
}

/** All that a server with these limits would lose of a post, counted as PHP counts. */
export function excessesOf(entries: Entry[], encoding: Encoding, limits: PostLimits): Excess[] {
  const found: Excess[] = [];
  const check = (key: keyof PostLimits, amount: number, notice: (limit: number) => Notice, name?: string): void => {
    const limit =
      key === 'parts' ? (limits.parts ?? (limits.entries ?? Infinity) + (limits.files ?? Infinity)) : limits[key];
    if (limit == null || amount <= limit) return;
    const setting = PHP_SETTINGS[key === 'parts' && limits.parts == null ? 'entries' : key];
    const advice = `The form is past "post-limits": its server takes at most ${limit} ${key}. In PHP, raise ${setting}.`;
    found.push({ notice: notice(limit), advice, name });
  };
  const isMultipart = encoding === 'multipart';
  const texts = isMultipart ? entries.filter(([, value]) => isText(value)) : entries;
  const files = entries.filter((entry): entry is [string, File] => isMultipart && !isText(entry[1]) && !!entry[1].name);

  check('entries', texts.length, (limit) => tooMany(limit, texts));
  check('files', files.length, (limit) => ({ key: 'form.too_many_files', values: { count: `${limit}` } }));
  if (isMultipart && !found.length) check('parts', entries.length, (limit) => tooMany(limit, entries));
  for (const [name, file] of files) {
    const notice = (limit: number): Notice => ({
      key: 'form.file_too_large',
      values: { text: file.name, max: sizeText(limit) },
    });
    check('fileBytes', file.size, notice, name);
  }
  if (!found.length && encoding !== 'query' && limits.bytes != null)
    check('bytes', bytesOf(entries, encoding), (limit) => ({
      key: 'form.post_too_large',
      values: { max: sizeText(limit) },
    }));
  return found;
}
