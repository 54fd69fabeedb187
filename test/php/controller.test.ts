import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe } from 'node:test';
import { connect, prepare } from '../../demo/server/database.js';
import { protocolSuite } from '../support/protocol-suite.js';

describe('the PHP controller', () => {
  const folder = mkdtempSync(join(tmpdir(), 'lookup-'));
  let php;
  let url;

  before(async () => {
    const DATABASE_FILE = join(folder, 'users.sqlite');
    const db = await connect(`sqlite:${DATABASE_FILE}`);
    await prepare(db);
    await db.destroy();
    php = spawn('php', ['-S', '127.0.0.1:0', 'test/php/router.php'], { env: { ...process.env, DATABASE_FILE } });
    url = await new Promise((resolve, reject) => {
      php.on('error', reject).stderr.on('data', (line) => {
        const found = /http:\/\/[\d.:]+/.exec(line);
        if (found) resolve(found[0]);
        if (/PHP (?:Fatal|Warning)/.test(line)) console.error(`${line}`);
      });
    });
  });
  after(() => {
    php?.kill();
    rmSync(folder, { recursive: true });
  });

  protocolSuite(() => `${url}/lookup`);
});
