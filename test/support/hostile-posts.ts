// Posts within `maxBytes` that ask for as much work as they can. Each is judged in a process of its own.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';

const MEBIBYTE = 1_048_576;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const columns = (count, rule) => Object.fromEntries(times(count, (index) => [`rows.*.f${index}`, rule]));
const json = (data) => ({
  headers: { 'Content-Type': 'application/json' },
  body: typeof data === 'string' ? data : JSON.stringify(data),
});
const form = (pairs) => ({ headers: { 'Content-Type': 'application/x-www-form-urlencoded' }, body: pairs.join('&') });
const multipart = (parts) => ({
  headers: { 'Content-Type': 'multipart/form-data; boundary=b' },
  body: `${parts.map((part) => `--b\r\nContent-Disposition: form-data; ${part}\r\n`).join('')}--b--\r\n`,
});
const wrongRows = (count) => form(times(count * 10, (index) => `rows[${Math.floor(index / 10)}][f${index % 10}]=x`));
const FOUNDING = { 'document_num.*': 'matches_record:users,document_num,fullname=fullname.*' };

/** By name: the status that it must get, the definition, and a function that makes the request. */
export const HOSTILE_POSTS = {
  '1,000 rows of ten wrong fields': [422, { rules: columns(10, 'required|integer') }, () => wrongRows(1000)],
  '10,000 rows of ten wrong fields': [422, { rules: columns(10, 'required|integer') }, () => wrongRows(10_000)],
  'a long name that 10,000 checks would carry': [
    413,
    { rules: FOUNDING },
    () => json({ fullname: ['n'.repeat(100_000)], document_num: [times(10_000, (index) => index)] }),
  ],
  '249,000 empty rows under five required fields': [
    413,
    { rules: columns(5, 'required') },
    () => json({ rows: times(249_000, () => ({})) }),
  ],
  '100,000 empty rows under 200 optional fields': [
    413,
    { rules: columns(200, 'string') },
    () => json({ rows: times(100_000, () => ({})) }),
  ],
  '10 MiB of {} in one list': [413, { rules: { a: 'array' } }, () => json(`[${'{},'.repeat(3_490_000)}{}]`)],
  '10 MiB of [': [413, { rules: { a: 'array' } }, () => json('['.repeat(10 * MEBIBYTE))],
  '10 MiB of &': [413, { rules: { a: 'array' } }, () => form(['&'.repeat(10 * MEBIBYTE)])],
  '100,000 names, each 32 deep': [
    413,
    { rules: { a: 'array' } },
    () => form(times(100_000, (index) => `n${index}${'[a]'.repeat(31)}=`)),
  ],
  '50,000 unknown words under date': [
    422,
    { rules: { 'd.*': 'date' } },
    () => json({ d: times(50_000, (index) => `n/a${'b'.repeat(index % 50)}`) }),
  ],
  '50,000 dates in a time zone': [
    200,
    { rules: { 'd.*': 'date|after:1990-01-01' }, timeZone: 'Europe/Paris' },
    () => json({ d: times(50_000, (index) => new Date(1e12 + index * 4e7).toISOString().slice(0, 16)) }),
  ],
  '240,000 values under distinct': [
    200,
    { rules: { 'n.*': 'distinct:ignore_case' } },
    () => json({ n: times(240_000, (index) => `v${index}`) }),
  ],
  '240,000 values to look up': [
    413,
    { rules: { 'n.*': 'exists:users,id' } },
    () => json({ n: times(240_000, (index) => index) }),
  ],
  'a 5 MB value that 100,000 rows compare with': [
    413,
    { rules: { 'n.*': 'same:other' } },
    () => json({ other: 'o'.repeat(5e6), n: times(100_000, () => 'x') }),
  ],
  'keys of 255 characters in 30,000 wrong rows': [
    413,
    { rules: columns(10, 'required') },
    () => json({ rows: Object.fromEntries(times(30_000, (index) => [`${index}`.padEnd(255, 'k'), {}])) }),
  ],
  '100,000 files': [
    413,
    { rules: { 'f.*': 'mimes:pdf' } },
    () => multipart(times(100_000, () => 'name="f[]"; filename="a"\r\n\r\nx')),
  ],
  '10,000 files to read': [
    422,
    { rules: { 'f.*': 'mimes:pdf' } },
    () => multipart(times(10_000, () => `name="f[]"; filename="a"\r\n\r\n${'<'.repeat(900)}`)),
  ],
  '100 MiB of zeros, gzipped': [
    413,
    { rules: { a: 'string' } },
    () => ({
      headers: { 'Content-Type': 'application/json', 'Content-Encoding': 'gzip' },
      body: Buffer.concat(Array(100).fill(gzipSync(Buffer.alloc(MEBIBYTE)))),
    }),
  ],
  'to the lookup handler, 1 MiB of {}': [
    413,
    { rules: FOUNDING, isLookup: true },
    () => json(`{"checks":[${'{},'.repeat(349_000)}{}]}`),
  ],
  'to the lookup handler, one check with 70,000 columns': [
    403,
    { rules: FOUNDING, isLookup: true },
    () => {
      const match = Object.fromEntries(times(70_000, (index) => [`c${index}`, '']));
      return json({ checks: [{ rule: 'matches_record', table: 'users', column: 'document_num', value: '1', match }] });
    },
  ],
};

/** The status and message that a post gets in a new process with a 512 MB heap, and what that took. */
export async function judgeApart(name) {
  const options = ['--max-old-space-size=512', '--import=tsx', 'test/support/judge-post.ts', name];
  return JSON.parse((await promisify(execFile)(process.execPath, options)).stdout);
}
