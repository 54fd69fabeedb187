import { cleanText } from '../engine/form-tree.js';
import { limitDepth, limitEntries } from '../engine/basics/limits.js';
import { isBranch, put } from '../engine/basics/tree.js';
import type { Errors } from '../engine/definition/types.js';
import type { Validator } from '../engine/validator.js';
import { json, parseJson, readBody, Refusal, refusalOf } from './http.js';

/** Either the validated data, or the answer to send. `errors` is for drawing the page again in place of a 422. */
export type Submission<Data> =
  | { valid: true; data: Data; response?: undefined; errors?: undefined }
  | { valid: false; data?: undefined; response: Response; errors: Errors };

/** The most fields that a 422 names, so that a small post cannot ask for a huge answer. */
const MAX_REPORTED = 10_000;

/** Laravel's middleware trims the strings of a JSON body as it does a form's. */
function cleanJson(branch: Record<string, unknown>, depth = 1, counter = { entries: 0 }): unknown {
  limitDepth(depth);
  for (const [key, value] of Object.entries(branch)) {
    limitEntries(++counter.entries);
    if (typeof value === 'string') put(branch, key, cleanText(value, depth > 1 ? '' : key));
    else if (isBranch(value)) cleanJson(value, depth + 1, counter);
  }
  return branch;
}

async function readInput(request: Request, maxBytes: number): Promise<unknown> {
  const header = request.headers.get('content-type') ?? '';
  const isBodiless = !request.body || (!header && !(await readBody(request, maxBytes)).size);
  if (isBodiless) return new URL(request.url).searchParams;
  const type = header.split(';')[0]!.trim().toLowerCase();
  if (/^application\/(?:.+\+)?json$/.test(type)) {
    const data = await parseJson(await readBody(request, maxBytes));
    if (!isBranch(data)) throw new Refusal(400, 'The body must be a JSON object.');
    return cleanJson(data);
  }
  if (type === 'application/x-www-form-urlencoded') {
    const text = await (await readBody(request, maxBytes)).text();
    for (let count = 1, index = 0; (index = text.indexOf('&', index) + 1);) limitEntries(++count);
    return new URLSearchParams(text);
  }
  if (type !== 'multipart/form-data') throw new Refusal(415, 'The body must be urlencoded, multipart or JSON.');
  const body = await readBody(request, maxBytes);
  return new Response(body, { headers: { 'Content-Type': header } }).formData().catch(() => {
    throw new Refusal(400, 'The body is not valid multipart data.');
  });
}

/**
 * Validates a request's body. The answer for a failure is 422 in Laravel's shape, 503 when a lookup went unanswered,
 * or 400, 413 or 415 for a body that cannot be read. `maxBytes` is 10 MiB unless given. Rejects if a rule throws.
 */
export async function validateSubmission<Data>(
  request: Request,
  validator: Validator<Data>,
  { maxBytes = 10 * 1_048_576 }: { maxBytes?: number } = {},
): Promise<Submission<Data>> {
  try {
    const result = await validator.validate(await readInput(request, maxBytes), { form: true, signal: request.signal });
    if (result.valid) return { valid: true, data: result.data };
    const { errors, unchecked } = result;
    const message = Object.values(errors)[0]?.[0];
    const response =
      message === undefined
        ? json(503, { message: 'Some fields could not be checked. Nothing was saved.', unchecked })
        : json(422, { message, errors: Object.fromEntries(Object.entries(errors).slice(0, MAX_REPORTED)) });
    return { valid: false, response, errors };
  } catch (error) {
    const response = refusalOf(error);
    if (!response) throw error;
    return { valid: false, response, errors: {} };
  }
}
