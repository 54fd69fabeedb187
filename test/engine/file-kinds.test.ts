import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createValidator } from '../../src/engine.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const utf32 = (text) => new Uint8Array(Uint32Array.from(`\ufeff${text}`, (one) => one.codePointAt(0)).buffer);
const ID3 = 'ID3\x04\0\0\0\0\0\x05\0\0\0\0\0';
const UNKNOWN = bytes('\x01\x02\x03\0 of no known kind');

const passes = async (rule, name, content, type = '') =>
  (await createValidator({ rules: { f: rule } }).validate({ f: new File([content], name, { type }) })).valid;

describe('the kind of a file', () => {
  const ORDINARY = [
    ['csv', 'with a link in a value', 'id,note\n1,"<a href=""/x"">x</a>"\n'],
    ['csv', 'with a table in a value', 'id,note\r\n1,<table></table>\r\n'],
    ['json', 'with markup in a value', '{"note":"<table><a href=\\"/\\">"}'],
    ['ico', 'of one icon', bytes('\0\0\x01\0\x01\0\x10\x10\0\0')],
    ['psd', 'of version 1', bytes('8BPS\0\x01\0\0')],
    ['xml', 'in UTF-16', utf16('<?xml version="1.0"?><a>é</a>')],
    ['svg', 'in UTF-16, high byte first', utf16('<?xml version="1.0"?><svg></svg>').swap16()],
    ['txt', 'in UTF-32', utf32('Some words')],
    ['mov', 'that starts with moov', bytes('\0\0\0\x6cmoov\0\0\0\x6cmvhd')],
    ['mov', 'that starts with wide', bytes('\0\0\0\x08wide\0\0\0\x10mdat')],
    ['m4v', 'by its brand', bytes('\0\0\0\x1cftypM4V \0\0\0\x01')],
    [
      'odp',
      'by its first entry',
      bytes(`PK\x03\x04${'\0'.repeat(26)}mimetypeapplication/vnd.oasis.opendocument.presentation`),
    ],
    ['flac', 'behind an ID3 tag', bytes(`${ID3}fLaC\0\0\0\x22`)],
    ['aac', 'behind an ID3 tag', bytes(`${ID3}\xff\xf1\x50\x80`)],
    ['mp3', 'behind an ID3 tag', bytes(`${ID3}\xff\xfb\x90\0`)],
  ];
  for (const [extension, how, content] of ORDINARY) {
    it(`is known from its content: ${extension} ${how}`, async () => {
      assert.equal(await passes(`mimes:${extension}`, 'upload', content), true);
      assert.equal(await passes('mimes:html,png', 'upload', content), false);
    });
  }

  it('is HTML for a page, whatever its name', async () => {
    assert.equal(await passes('mimes:csv,txt', 'a.csv', '<html><table>a,b\nc,d</table>', 'text/csv'), false);
  });

  it('is never a known kind that it only claims to be', async () => {
    for (const extension of ['ico', 'psd', 'mov', 'm4v', 'odp', 'flac', 'aac', 'csv', 'svg', 'pdf', 'docx'])
      assert.equal(await passes(`mimes:${extension}`, `a.${extension}`, UNKNOWN), false, extension);
    assert.equal(await passes('mimetypes:audio/flac', 'a', UNKNOWN, 'audio/flac'), false);
    assert.equal(await passes('mimetypes:image/*', 'a.xyz', UNKNOWN, 'image/xyz'), false);
  });

  it('is taken at its word for a binary format that has no signature here', async () => {
    assert.equal(await passes('mimes:dwg', 'a.dwg', UNKNOWN), true);
  });
});
