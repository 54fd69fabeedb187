import { buffer } from 'node:stream/consumers';

const USERS = { 111: 'John', 112: 'Jane' };

const verdictOf = ({ rule, value, match }) =>
  rule === 'matches_record'
    ? (USERS[value] ?? match.fullname) === match.fullname
    : rule === 'exists'
      ? value in USERS
      : !String(value).startsWith('taken');

/**
 * Real HTTP endpoints that a test scripts: PUT /scripted/<id>/script sets the replies to come, GET .../requests gives
 * what arrived, and POST .../release?n lets a held reply go. A reply is { status, headers, json | text, hold, cut }.
 * With none left, a lookup is answered from a small table and anything else with 200.
 */
export function scriptedServer() {
  const endpoints = new Map();
  return async (request, response) => {
    response.statusCode = 200;
    response.setHeader('Access-Control-Allow-Methods', '*');
    response.setHeader('Access-Control-Allow-Origin', '*');
    response.setHeader('Access-Control-Allow-Headers', '*');
    response.setHeader('Access-Control-Expose-Headers', '*');
    response.setHeader('Cache-Control', 'no-store');
    if (request.method === 'OPTIONS') return response.end();
    const url = new URL(request.url, 'http://127.0.0.1');
    const [, , id, action] = url.pathname.split('/');
    if (!endpoints.has(id)) endpoints.set(id, { replies: [], requests: [], held: [] });
    const endpoint = endpoints.get(id);
    const body = await buffer(request).then(String, () => '');
    if (action === 'script') endpoint.replies = JSON.parse(body);
    if (action === 'release') endpoint.held[url.search.slice(1)]();
    if (action) return response.end(JSON.stringify(endpoint.requests));

    const checks = body.startsWith('{"checks"') ? JSON.parse(body).checks : undefined;
    const seen = { method: request.method, query: url.search, headers: request.headers, body, checks, aborted: false };
    const index = endpoint.requests.push(seen) - 1;
    response.on('close', () => (seen.aborted = !response.writableEnded));
    const reply = (endpoint.replies[0]?.always ? endpoint.replies[0] : endpoint.replies.shift()) ?? {};
    if (reply.hold) await new Promise((resolve) => (endpoint.held[index] = resolve));
    if (reply.cut) return response.destroy();
    const json = reply.json ?? (checks ? { results: checks.map(verdictOf) } : {});
    const type = reply.text === undefined ? 'application/json' : 'text/html; charset=utf-8';
    response.writeHead(reply.status ?? 200, {
      ...(reply.status !== 204 && { 'Content-Type': type }),
      ...reply.headers,
    });
    response.end(reply.status === 204 ? undefined : (reply.text ?? JSON.stringify(json)));
  };
}
