import { isBranch, put } from '../../engine/basics/tree.js';
import { cleanText } from '../../engine/form-tree.js';
import { readBytes } from './bytes.js';
import { parseHeader } from './headers.js';
import { parseJson } from './json.js';
import { parseMultipart } from './multipart.js';
import { Refusal } from './refusal.js';
import { parseUrlEncoded } from './urlencoded.js';

type Entry = [name: string, value: FormDataEntryValue];

/** Enough of `FormData` for a validator to take it for one. The real thing would copy every entry and file. */
const asForm = (entries: Entry[]): Iterable<Entry> & Pick<FormData, 'getAll'> => ({
  [Symbol.iterator]: () => entries.values(),
  getAll: (name) => entries.filter((entry) => entry[0] === name).map(([, value]) => value),
});

/** Laravel's middleware trims the strings of a JSON body as it does a form's. */
function cleanJson(branch: Record<string, unknown>, depth = 0): void {
  for (const key of Object.keys(branch)) {
    const value = branch[key];
    if (typeof value === 'string') put(branch, key, cleanText(value, depth ? '' : key));
    else if (isBranch(value)) cleanJson(value, depth + 1);
  }
}

const contentTypeOf = (request: Request): ReturnType<typeof parseHeader> =>
  parseHeader(request.headers.get('content-type') ?? '');

export async function readJson(request: Request, maxBytes: number): Promise<unknown> {
  return parseJson(await readBytes(request, maxBytes), contentTypeOf(request).parameters.get('charset'));
}

/** What a request sends, as a validator takes it: its body, or with none its query. */
export async function readInput(request: Request, maxBytes: number): Promise<unknown> {
  const { value: type, parameters } = contentTypeOf(request);
  const bytes = await readBytes(request, maxBytes);
  if (!request.body || (!type && !bytes.length)) {
    return asForm(parseUrlEncoded(new TextEncoder().encode(new URL(request.url).search.slice(1))));
  }
  if (type === 'application/x-www-form-urlencoded') return asForm(parseUrlEncoded(bytes, parameters.get('charset')));
  if (type === 'multipart/form-data') return asForm(parseMultipart(bytes, parameters));
  if (!/^application\/(?:.+\+)?json$/.test(type))
    throw new Refusal(415, 'The body must be urlencoded, multipart or JSON.');
  const data = parseJson(bytes, parameters.get('charset'));
  if (!isBranch(data)) throw new Refusal(400, 'The body must be a JSON object.');
  cleanJson(data);
  return data;
}
