import { LimitError } from '../engine/basics/errors.js';
import { parseExactJson } from '../engine/basics/json.js';

/** A request that is turned away. Its message is written for the caller. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const json = (status: number, body: unknown, headers?: Record<string, string>): Response =>
  Response.json(body, { status, headers: { 'Cache-Control': 'no-store', ...headers } });

/** The answer for an error that is the caller's doing, or nothing for any other. */
export function refusalOf(error: unknown): Response | undefined {
  const status = error instanceof Refusal ? error.status : error instanceof LimitError ? 413 : 0;
  return status ? json(status, { message: (error as Error).message }) : undefined;
}

/** Reads a body, and stops as soon as it is past the limit, whatever length it declared. */
export async function readBody(request: Request, maxBytes: number): Promise<Blob> {
  const tooLarge = (): Refusal => new Refusal(413, `The body is larger than ${maxBytes} bytes.`);
  if (Number(request.headers.get('content-length')) > maxBytes) throw tooLarge();
  const reader = request.body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; reader;) {
    const { done, value } = await reader.read().catch(() => {
      throw new Refusal(400, 'The body ended early.');
    });
    if (done) break;
    if ((size += value.length) > maxBytes) {
      reader.cancel().catch(() => {});
      throw tooLarge();
    }
    chunks.push(value);
  }
  return new Blob(chunks);
}

/** An integer that a float would round is kept whole, as a string. */
export async function parseJson(body: Blob): Promise<unknown> {
  try {
    return parseExactJson(await body.text());
  } catch {
    throw new Refusal(400, 'The body is not valid JSON.');
  }
}
