import type { IncomingMessage, ServerResponse } from 'node:http';
import { bodyLeftBy } from './body/already-read.js';
import { refusalOf } from './http.js';

/** Milliseconds for which the rest of a refused body is thrown away, so that its sender gets to read the answer. */
const LINGER = 2000;

/** The body as a stream. Cancelling it leaves the connection open for the answer, unlike Node's own adapter. */
function streamOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  let onData: (chunk: Uint8Array) => void;
  let open = true;
  return new ReadableStream(
    {
      start(controller) {
        onData = (chunk) => {
          incoming.pause();
          controller.enqueue(chunk);
        };
        incoming.pause().on('data', onData);
        incoming.on('end', () => open && controller.close()).on('error', (error) => controller.error(error));
      },
      pull: () => void incoming.resume(),
      cancel() {
        open = false;
        incoming.off('data', onData);
      },
    },
    { highWaterMark: 0 },
  );
}

function toRequest(incoming: IncomingMessage & { body?: unknown; originalUrl?: string }, signal: AbortSignal): Request {
  const { method = 'GET', rawHeaders } = incoming;
  const headers = new Headers();
  for (let index = 0; index < rawHeaders.length; index += 2) {
    if (!rawHeaders[index]!.startsWith(':')) headers.append(rawHeaders[index]!, rawHeaders[index + 1]!);
  }
  const wasSent =
    Number(headers.get('content-length')) > 0 || headers.has('transfer-encoding') || incoming.readableDidRead;
  let body: BodyInit | undefined;
  if (method === 'GET' || method === 'HEAD') body = undefined;
  else if (!incoming.readableEnded && !incoming.readableDidRead) body = streamOf(incoming);
  else if (wasSent) body = bodyLeftBy(incoming.body, headers);
  const origin = `${'encrypted' in incoming.socket ? 'https' : 'http'}://${headers.get('host')}`;
  const url = new URL(incoming.originalUrl ?? incoming.url!, URL.canParse(origin) ? origin : 'http://localhost');
  return new Request(url, { method, headers, body, signal, duplex: 'half' } as RequestInit);
}

/** Mounts a `Request` to `Response` function in node:http or Express. Its second argument is Node's own request. */
export function toNodeListener<Incoming extends IncomingMessage>(
  handler: (request: Request, incoming: Incoming) => Response | Promise<Response>,
): (incoming: Incoming, outgoing: ServerResponse) => Promise<void> {
  function answer(incoming: Incoming, signal: AbortSignal): Response | Promise<Response> {
    let request: Request;
    try {
      request = toRequest(incoming, signal);
    } catch (error) {
      const refusal = refusalOf(error);
      if (!refusal) throw error;
      return refusal;
    }
    return handler(request, incoming);
  }

  return async (incoming, outgoing) => {
    const connection = new AbortController();
    outgoing.on('close', () => outgoing.writableEnded || connection.abort());
    try {
      const response = await answer(incoming, connection.signal);
      const body = new Uint8Array(await response.arrayBuffer());
      outgoing.statusCode = response.status;
      response.headers.forEach((value, name) => outgoing.appendHeader(name, value));
      outgoing.end(body);
    } catch (error) {
      if (!connection.signal.aborted) console.error(error);
      if (!outgoing.headersSent) outgoing.writeHead(500, { 'Content-Type': 'application/json' });
      outgoing.end('{"message":"The server failed."}');
    }
    if (incoming.readableEnded) return;
    incoming.removeAllListeners('data').resume();
    const timer = setTimeout(() => incoming.complete || incoming.destroy(), LINGER).unref();
    incoming.on('close', () => clearTimeout(timer));
  };
}
