import type { IncomingMessage, ServerResponse } from 'node:http';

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
  let body: BodyInit | undefined;
  if (method === 'GET' || method === 'HEAD') body = undefined;
  else if (!incoming.readableEnded) body = streamOf(incoming);
  // A body parser such as express.json() has read the stream already.
  else if (typeof incoming.body === 'string' || incoming.body instanceof Uint8Array) body = incoming.body as BodyInit;
  else if (/json/i.test(headers.get('content-type') ?? '')) body = JSON.stringify(incoming.body);
  else
    throw new Error(
      'A body parser has read this form, and names such as a[5] may have changed. Mount the handler before it.',
    );
  const origin = `${'encrypted' in incoming.socket ? 'https' : 'http'}://${headers.get('host')}`;
  const url = new URL(incoming.originalUrl ?? incoming.url!, URL.canParse(origin) ? origin : 'http://localhost');
  return new Request(url, { method, headers, body, signal, duplex: 'half' } as RequestInit);
}

/** Mounts a `Request` to `Response` function in node:http or Express. Its second argument is Node's own request. */
export function toNodeListener<Incoming extends IncomingMessage>(
  handler: (request: Request, incoming: Incoming) => Response | Promise<Response>,
): (incoming: Incoming, outgoing: ServerResponse) => Promise<void> {
  return async (incoming, outgoing) => {
    const connection = new AbortController();
    outgoing.on('close', () => outgoing.writableEnded || connection.abort());
    try {
      const response = await handler(toRequest(incoming, connection.signal), incoming);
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
