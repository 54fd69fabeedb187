import { Refusal } from './refusal.js';

function refuseInexact(_key: string, value: unknown): unknown {
  if (typeof value !== 'number' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  throw new Refusal(400, 'A number in the body is too large to have been read exactly. Send it as a string.');
}

function toJson(parsed: unknown): string {
  try {
    return JSON.stringify(parsed, refuseInexact);
  } catch (error) {
    throw error instanceof RangeError ? new Refusal(413, 'The input has too many levels of nesting.') : error;
  }
}

/**
 * The body of a request that a parser such as `express.json()` has read, from what that left in `body`. It has been
 * inflated and decoded, so the headers are changed to say so.
 */
export function bodyLeftBy(parsed: unknown, headers: Headers): BodyInit {
  const type = headers.get('content-type') ?? '';
  if (parsed === undefined) {
    throw new Error(
      'The framework has read the body of this request, and did not pass it on. In Fastify, give these routes a ' +
        'content type parser that reads nothing.',
    );
  }
  const isRaw = parsed instanceof Uint8Array || (typeof parsed === 'string' && !/^multipart/i.test(type));
  if (!isRaw && !/json/i.test(type)) {
    throw new Error(
      'A body parser has read this form, and names such as a[5] may have changed. Mount the handler before it.',
    );
  }
  headers.delete('content-encoding');
  headers.delete('content-length');
  if (parsed instanceof Uint8Array) return parsed as BodyInit;
  // The escapes in a urlencoded text are still in the stated charset.
  if (/json/i.test(type)) headers.set('content-type', type.split(';')[0]!);
  return typeof parsed === 'string' ? parsed : toJson(parsed);
}
