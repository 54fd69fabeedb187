// Builds the Composer package as an archive that holds what an application needs, its scripts included.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const ROOT = resolve(import.meta.dirname, '..');
const CONTENTS = ['LICENSE', 'laravel/config', 'laravel/resources', 'laravel/routes', 'laravel/src', 'dist/auto'];

const read = (file: string): Record<string, unknown> => JSON.parse(readFileSync(join(ROOT, file), 'utf8'));

/** Gives the archive's path. */
export function packLaravel(folder: string): string {
  const { version } = read('package.json');
  const archive = resolve(folder, `validated-form-kit-laravel-${version}.tar.gz`);
  const stage = mkdtempSync(join(tmpdir(), 'pack-laravel-'));
  try {
    for (const path of CONTENTS)
      cpSync(join(ROOT, path), join(stage, path), { recursive: true, filter: (file) => !file.endsWith('.map') });
    // Composer can learn an archive's version from nowhere else.
    writeFileSync(join(stage, 'composer.json'), `${JSON.stringify({ ...read('composer.json'), version }, null, 2)}\n`);
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['--format=ustar', '-czf', archive, ...readdirSync(stage)], { cwd: stage });
  } finally {
    rmSync(stage, { recursive: true });
  }
  return archive;
}

if (process.argv[1] === import.meta.filename) console.log(packLaravel(process.argv[2] ?? 'build'));
