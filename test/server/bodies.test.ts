import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { createValidator } from '../../src/engine.js';
import { toNodeListener, validateSubmission } from '../../src/server/index.js';
import { serve } from '../support/http.js';

const validator = createValidator({ rules: { name: 'string' } });
const server = await serve(
  toNodeListener(async (request) => {
    const { data, response } = await validateSubmission(request, validator, { maxBytes: 10_000 });
    return response ?? Response.json(data);
  }),
);
after(server.close);

const FORM = 'application/x-www-form-urlencoded';
const JSON_TYPE = 'application/json';
const PARTS = 'multipart/form-data; boundary=b';
const latin = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const part = (head, content) => `--b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n`;
const parts = (...all) => latin(`${all.join('')}--b--\r\n`);

async function post(type, body, encoding = 'identity') {
  const headers = { 'Content-Type': type, 'Content-Encoding': encoding };
  const response = await fetch(server.url, { method: 'POST', headers, body });
  return { status: response.status, ...(await response.json()) };
}

describe('a body that says how to read it', () => {
  const BODIES = {
    'urlencoded Latin-1': [`${FORM}; charset=ISO-8859-1`, 'name=Jos%E9'],
    'urlencoded with a _charset_ field': [FORM, '_charset_=windows-1252&name=Jos%E9'],
    'urlencoded with a byte-order mark': [FORM, '\ufeffname=José'],
    'JSON in Latin-1': [`${JSON_TYPE}; charset="latin1"`, latin('{"name":"José"}')],
    'JSON in UTF-16 with a mark': [JSON_TYPE, utf16('\ufeff{"name":"José"}')],
    "a part's own charset": [PARTS, parts(part('name="name"\r\nContent-Type: text/plain; charset=latin1', 'José'))],
    'parts with a _charset_ field': [PARTS, parts(part('name="_charset_"', 'latin1'), part('name="name"', 'José'))],
    'unquoted names and a quoted boundary': ['multipart/form-data; boundary="b"', parts(part('name=name', 'JosÃ©'))],
    'a part in base64': [PARTS, parts(part('name="name"\r\nContent-Transfer-Encoding: base64', 'Sm9zw6k='))],
    gzip: [FORM, gzipSync('name=José'), 'gzip'],
    deflate: [JSON_TYPE, deflateSync('{"name":"José"}'), 'deflate'],
  };
  for (const [name, request] of Object.entries(BODIES)) {
    it(`is read: ${name}`, async () => assert.deepEqual(await post(...request), { status: 200, name: 'José' }));
  }

  it('keeps the euro sign of Windows-1252', async () => {
    assert.equal((await post(`${FORM}; charset=windows-1252`, 'name=%80')).name, '€');
  });
});

describe('a body that cannot be read rightly', () => {
  const BODIES = {
    'urlencoded Latin-1, unstated': [400, /"name" is not valid UTF-8/, FORM, 'name=Jos%E9'],
    'JSON in Latin-1, unstated': [400, /not valid UTF-8/, JSON_TYPE, latin('{"name":"José"}')],
    'a part in Latin-1, unstated': [400, /"name" is not valid UTF-8/, PARTS, parts(part('name="name"', 'José'))],
    'UTF-16, unstated': [400, /UTF-16/, FORM, utf16('name=Jose')],
    'an unknown charset': [415, /"elvish" is not known/, `${FORM}; charset=elvish`, 'name=a'],
    'JSON under the type of a form': [400, /is JSON/, FORM, '{"name":5}'],
    'parts that end early': [400, /ends early/, PARTS, part('name="name"', 'a')],
    'gzip, unstated': [400, /zero bytes/, FORM, gzipSync('name=a')],
    'gzip that is cut short': [400, /not valid gzip/, FORM, gzipSync('name=a').subarray(0, 15), 'gzip'],
    'gzip that inflates past the limit': [413, /larger than 10000/, FORM, gzipSync('a'.repeat(10_001)), 'gzip'],
    Brotli: [415, /Content-Encoding/, FORM, brotliCompressSync('name=a'), 'br'],
  };
  for (const [name, [expected, cause, ...request]] of Object.entries(BODIES)) {
    it(`is refused with its cause: ${name}`, async () => {
      const { status, message } = await post(...request);
      assert.equal(status, expected);
      assert.match(message, cause);
    });
  }

  it('is an error of the application when something has read it', async () => {
    const request = new Request(server.url, { method: 'POST', body: new URLSearchParams('name=a') });
    await request.text();
    await assert.rejects(validateSubmission(request, validator), /has read the body/);
  });
});
